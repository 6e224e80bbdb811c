// Runs the plugin under protoc, for tests that need options or schemas of their own. in-process.ts is quicker.
import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { protocCommand, ROOT } from "../../scripts/tools.cjs";
import { scratchFolder } from "./scratch";

export { scratchFolder };

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): string {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Some .proto files, and the folders that their names start at. */
export interface Schema {
  include: string[];
  files: string[];
}

export function inlineSchema(sources: Record<string, string>): Schema {
  return { include: [writeFiles(scratchFolder(), sources)], files: Object.keys(sources) };
}

/** The .proto files of a folder in integration/. */
export function topicSchema(topic: string): Schema {
  const folder = join(ROOT, "integration", topic);
  return { include: [folder], files: listFiles(folder).filter((name) => name.endsWith(".proto")) };
}

export function protocArguments({ include, files }: Schema): string[] {
  return [...include.map((folder) => `-I${folder}`), ...files];
}

function listFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .sort();
}

export class Output {
  constructor(readonly folder: string) {}

  files(): string[] {
    return listFiles(this.folder);
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** Runs some of the files, named without `.ts` or `.js`, and gives all their exports in one object. */
  load(...modules: string[]): any {
    const outfile = join(scratchFolder(), "bundle.js");
    const fileOf = (name: string) => `./${name}${existsSync(join(this.folder, `${name}.ts`)) ? ".ts" : ".js"}`;
    const contents = modules.map((name) => `export * from ${JSON.stringify(fileOf(name))};`).join("\n");
    const stdin = { contents, resolveDir: this.folder };
    buildSync({ stdin, outfile, bundle: true, platform: "node", packages: "external", logLevel: "silent" });
    return require(outfile);
  }
}

/** Throws protoc's error text if it fails. `plugin` is the path of another plugin than ours. */
export function generate(
  schema: Schema,
  options = "",
  { out = scratchFolder(), plugin }: { out?: string; plugin?: string } = {},
): Output {
  const [file, args] = protocCommand({ out, options, args: protocArguments(schema), plugin }) as [string, string[]];
  const { status, stderr } = spawnSync(file, args, { encoding: "utf8", cwd: ROOT });
  if (status !== 0) throw new Error(stderr.trim());
  return new Output(out);
}
