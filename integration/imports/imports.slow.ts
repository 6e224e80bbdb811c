// Each package that generated code imports, at its oldest and newest supported version. tsc compiles the code, and Node
// loads it as CommonJS and as ES modules. There is no bundler, since one finds exports that Node does not.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { packageFolder, ROOT } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { USES } from "./uses";

const VERSIONS = ["oldest", "newest"];

function node(cwd: string, ...args: string[]): string {
  return execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

/** A folder from which the packages of one of the `VERSIONS` resolve. */
function projectWith(versions: string, type: string): string {
  const cwd = join(__dirname, versions);
  if (!existsSync(join(cwd, "node_modules"))) execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd });
  const project = writeFiles(scratchFolder(), { "package.json": JSON.stringify({ type }) });
  symlinkSync(join(cwd, "node_modules"), join(project, "node_modules"), "junction");
  return project;
}

describe.each(VERSIONS)("the %s versions", (versions) => {
  describe.each([["commonjs", "cjs"], ["module", "esm"]])("in a project of type %s", (type, build) => {
    const folderOf = (name: string) => name.replace(/\W+/g, "_");
    let project: string;
    let errors: string[];

    beforeAll(async () => {
      project = projectWith(versions, type);
      for (const [name, { schema, options, program }] of Object.entries(USES)) {
        const folder = join(project, folderOf(name));
        await generateInProcess(schema, `importSuffix=.js,format=false,${options}`, folder);
        writeFiles(folder, { "main.ts": program });
      }
      // protovalidate needs a later @bufbuild/protobuf than the wire does.
      if (versions === "oldest") {
        const scope = join(project, folderOf("@bufbuild/protobuf"), "node_modules", "@bufbuild");
        mkdirSync(scope, { recursive: true });
        symlinkSync(packageFolder("bufbuild2.0"), join(scope, "protobuf"), "junction");
      }
      const modules = { module: "nodenext", moduleResolution: "nodenext", verbatimModuleSyntax: false };
      errors = typeErrors(project, { ...modules, types: ["node"], declaration: true, noEmit: false, rootDir: "." });
    });

    test("the code type-checks", () => expect(errors).toEqual([]));

    test.each(Object.entries(USES))("%s works", (name, { prints }) => {
      expect(node(project, join(folderOf(name), "main.js"))).toBe(prints);
    });

    test("every prebuilt support module loads", () => {
      const runtime = join(projectWith(versions, type), "runtime");
      cpSync(join(ROOT, "dist", build), runtime, { recursive: true });
      const modules = readdirSync(runtime).filter((file) => file.endsWith(".js"));
      const load = (file: string) => type === "module" ? `import "./${file}";` : `require("./${file}");`;
      writeFiles(runtime, { "all.js": `${modules.map(load).join("\n")}\nconsole.log("loaded");` });
      expect(node(runtime, "all.js")).toBe("loaded");
    });
  });
});

test("the docs state the oldest versions that are tested", () => {
  const page = readFileSync(join(ROOT, "docs/runtime-package.md"), "utf8");
  const stated = [...page.matchAll(/^\| `([^`]+)` \| (\d+\.\d+)(\.\d+)?/gm)]
    .map(([, name, minor, patch = ".0"]) => [name, minor + patch]);
  const tested = { ...require("./oldest/package.json").devDependencies, "@bufbuild/protobuf": "2.0.0" };
  expect(stated.length).toBeGreaterThan(10);
  expect(tested).toMatchObject(Object.fromEntries(stated));
});
