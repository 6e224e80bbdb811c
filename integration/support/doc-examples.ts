// Compiles the examples of a page in docs/, and runs them as native ES modules. The page's first `proto` block is their
// schema, each may start with `// Options: ...`, and a comment after a `console.log` says what that prints.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { runTsc } from "./compile";
import { inlineSchema, type Schema, scratchFolder, writeFiles } from "./generate";
import { generateInProcess } from "./in-process";
import { codeBlocks } from "./markdown";

export interface Example {
  code: string;
  options: string;
  folder: string;
  /** The lines that its comments promise. */
  promised: string[];
}

export class DocExamples {
  readonly schema: Schema;
  readonly examples: Example[];
  private readonly folder = scratchFolder();
  private readonly protos: Record<string, string>;

  /** `include` has the folders of what the schema imports. */
  constructor(page: string, protoName: string, include: string[] = []) {
    const written = (language: string) => codeBlocks(`docs/${page}`, language);
    this.protos = { [protoName]: written("proto")[0] };
    const own = inlineSchema(this.protos);
    this.schema = { files: own.files, include: [...own.include, ...include] };
    this.examples = written("ts").map((code, index) => ({
      code,
      options: /^\/\/ Options: (.*)/.exec(code)?.[1] ?? "",
      folder: join(this.folder, String(index)),
      promised: [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => line),
    }));
  }

  /** Gives the compiler's complaints. The examples may use these variables, which `run` gives their values. */
  async compile(variables: string[]): Promise<string[]> {
    const prelude = `const { ${variables.map((name) => `${name} = ""`)} } = process.env;`;
    for (const { code, options, folder } of this.examples) {
      await generateInProcess(this.schema, `${options},importSuffix=.js,esModuleInterop=true`, folder);
      writeFiles(folder, { ...this.protos, "main.ts": `${prelude}\n${code}` });
    }
    const checks = { strict: true, skipLibCheck: true, experimentalDecorators: true };
    const compilerOptions = { target: "es2022", module: "nodenext", types: ["node"], ...checks };
    const project = { "package.json": '{ "type": "module" }', "tsconfig.json": JSON.stringify({ compilerOptions }) };
    return runTsc(writeFiles(this.folder, project));
  }

  /** Gives the lines that the example prints. */
  async run({ folder }: Example, env: Record<string, string>): Promise<string[]> {
    const { stdout } = await promisify(execFile)(process.execPath, ["main.js"], { cwd: folder, env });
    return stdout.trim().split("\n");
  }
}
