// A user's project with the package installed. freeze.ts and the test use it alike, each with its own build.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import ts from "typescript";
import { packageFolder, ROOT } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { generate, type Schema, scratchFolder, writeFiles } from "../support/generate";
import { hex, protocEncode } from "../support/protoc";

export const RELEASES = join(ROOT, "integration", "released");
export const RUNTIME = "protoc-gen-ts-proto/runtime";

/** An entry of a release's sets.json. Its options are in sets/<name>/options.jsonc. */
export interface OptionSet {
  name: string;
  folder: string;
  moduleType: "commonjs" | "module";
  /** Each names a file proto/<name>.txtpb, and starts with the name of its type. */
  messages: string[];
  /** The formats that are stored besides bytes and JSON. */
  formats?: ("text" | "delimited")[];
  /** The function of services.mjs that calls the service. The default is `client`. */
  service?: string;
  schema: Schema;
}

export function readJson(...path: string[]): any {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}

export function optionSetsOf(release: string): OptionSet[] {
  return Object.entries<any>(readJson(release, "sets.json")).map(([name, { files, ...rest }]) => ({
    ...rest,
    name,
    folder: join(release, "sets", name),
    schema: { include: [join(release, "proto"), packageFolder("google-proto-files")], files },
  }));
}

/** The bytes that protoc writes for one of the set's messages, in hex. */
export function protocBytes({ schema }: OptionSet, name: string): string {
  const text = readFileSync(join(schema.include[0], `${name}.txtpb`), "utf8");
  return hex(protocEncode(schema, `ledger.${name.split(".")[0]}`, text));
}

/** Generates with the set's options file. `extra` options win over those in it. */
export function generateSet(set: OptionSet, settings: Parameters<typeof generate>[2], extra = "") {
  return generate(set.schema, `optionsFile=${join(set.folder, "options.jsonc")},${extra}`, settings);
}

/** The files that the set gets in _ts_proto/ when it does not import the runtime from the package. */
export function emittedSupportModules(set: OptionSet, plugin?: string): string[] {
  return readdirSync(join(generateSet(set, { plugin }, "runtimeImport=,format=false").folder, "_ts_proto")).sort();
}

/** The paths of the TypeScript modules below a folder, without their extension. */
export function modulesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"))
    .map((path) => path.replaceAll(sep, "/").replace(/(?:\.d)?\.ts$/, "")).sort();
}

export interface ModuleExports {
  values: string[];
  /** A generic type has a `<>` after its name. */
  types: string[];
}

export class UserProject {
  readonly folder = writeFiles(scratchFolder(), { "package.json": "{}" });

  /** Installs the build in a checkout, so that imports of the runtime go through the package's `exports`. */
  constructor(checkout: string) {
    for (const name of ["package.json", "dist"]) {
      cpSync(join(checkout, name), join(this.folder, "node_modules", "protoc-gen-ts-proto", name), { recursive: true });
    }
    for (const name of ["program.mjs", "services.mjs"]) cpSync(join(RELEASES, name), join(this.folder, name));
  }

  /** A new folder for a set's generated code, in which Node and TypeScript use the set's kind of modules. */
  folderFor(set: OptionSet, name: string): string {
    return writeFiles(join(this.folder, name, set.name), { "package.json": JSON.stringify({ type: set.moduleType }) });
  }

  /** Type-checks a folder under the strictest settings, writes JavaScript beside the sources, and gives the errors. */
  compile(name: string): string[] {
    return typeErrors(join(this.folder, name), {
      module: "nodenext",
      moduleResolution: "nodenext",
      types: ["node"],
      noEmit: false,
      declaration: false,
      isolatedDeclarations: false,
      verbatimModuleSyntax: false,
    });
  }

  /** Runs program.mjs on the compiled code of a set. */
  run(set: OptionSet, name: string, stored: Record<string, { bytes: string; json?: string }>): any {
    const modules = set.schema.files.map((file) => file.replace(/\.proto$/, ""));
    const { formats, service } = set;
    const input = JSON.stringify({ folder: join(this.folder, name, set.name), modules, stored, formats, service });
    return JSON.parse(this.node(["program.mjs"], input));
  }

  node(args: string[], input = ""): string {
    return execFileSync(process.execPath, args, { cwd: this.folder, input, encoding: "utf8", stdio: "pipe" });
  }

  /** What the compiler finds in each module, when a file of this kind imports it from the project's root. */
  exportsOf(specifiers: string[], extension: "cts" | "mts"): ModuleExports[] {
    const name = `exports.${extension}`;
    const entry = join(
      writeFiles(this.folder, { [name]: specifiers.map((each) => `import {} from "${each}";`).join("\n") }),
      name,
    );
    const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    return program.getSourceFile(entry)!.statements.map((statement) => {
      const module = checker.getSymbolAtLocation((statement as ts.ImportDeclaration).moduleSpecifier);
      const found: ModuleExports = { values: [], types: [] };
      for (const exported of module ? checker.getExportsOfModule(module) : []) {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const isGeneric = symbol.declarations?.some((each) => !ts.isFunctionLike(each) && (each as any).typeParameters);
        const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
        if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly) found.values.push(exported.name);
        if (symbol.flags & ts.SymbolFlags.Type) found.types.push(exported.name + (isGeneric ? "<>" : ""));
      }
      return { values: found.values.sort(), types: found.types.sort() };
    });
  }
}
