// Generates a schema with ts-proto and with this plugin, and compares what the two export.
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../../scripts/tools.cjs";
import { runTsc } from "./compile";
import { generate, Output, type Schema, scratchFolder, writeFiles } from "./generate";
import { generateInProcess } from "./in-process";
import { descriptorSet } from "./protoc";

const PEER_PLUGIN = join(ROOT, "integration", "peer", "node_modules", ".bin", "protoc-gen-ts_proto");

/** The two outputs for one set of options. They are the folders `ours` and `peer` in `folder`. */
export interface Pair {
  options: string;
  folder: string;
  ours: Output;
  peer: Output;
}

export interface Comparison {
  folder: string;
  pairs: Pair[];
}

/** ts-proto's output is kept between runs, since it changes only with the schema, the options and its version. */
export function generatePeer(schema: Schema, options: string, out = scratchFolder()): Output {
  const lockfile = readFileSync(join(ROOT, "integration", "peer", "package-lock.json"));
  const key = createHash("sha256").update(lockfile).update(descriptorSet(schema)).update(`${schema.files} ${options}`);
  const cache = join(ROOT, ".tmp", "peer");
  const kept = join(cache, key.digest("hex"));
  if (!existsSync(kept)) {
    mkdirSync(cache, { recursive: true });
    const fresh = generate(schema, options, { plugin: PEER_PLUGIN }).folder;
    if (!existsSync(kept)) renameSync(fresh, kept);
  }
  cpSync(kept, out, { recursive: true });
  return new Output(out);
}

export async function generatePairs(schema: Schema, optionSets: readonly string[]): Promise<Comparison> {
  const comparison: Comparison = { folder: scratchFolder(), pairs: [] };
  for (const [index, options] of optionSets.entries()) {
    const folder = join(comparison.folder, String(index));
    const ours = await generateInProcess(schema, `${options},format=false`, join(folder, "ours"));
    const peer = generatePeer(schema, options, join(folder, "peer"));
    comparison.pairs.push({ options, folder, ours, peer });
  }
  return comparison;
}

export interface Exported {
  name: string;
  meaning: "type" | "value";
  /** For a type, how many parameters it has. */
  parameters: number;
  /** The members of an enum, as `NAME = value`. */
  members: string[];
}

/** What a module exports by name. A class or an enum is both a type and a value. */
export function exportsOf(text: string): Exported[] {
  const { statements } = ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest, true);
  const declared = statements.flatMap((statement) => declarationsIn(statement).map((each) => ({ statement, each })));
  const direct = declared.filter(({ statement }) =>
    ts.getModifiers(statement as ts.HasModifiers)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
  );
  const renamed = statements.filter(ts.isExportDeclaration).flatMap(({ exportClause: clause }): Exported[] => {
    if (clause === undefined) return [];
    if (ts.isNamespaceExport(clause)) return [{ name: clause.name.text, meaning: "value", parameters: 0, members: [] }];
    return clause.elements.flatMap(({ name, propertyName = name }) =>
      declared.filter(({ each }) => each.name === propertyName.text).map(({ each }) => ({ ...each, name: name.text }))
    );
  });
  return [...direct.map(({ each }) => each), ...renamed];
}

function declarationsIn(statement: ts.Statement): Exported[] {
  const as = (meaning: Exported["meaning"], name: ts.Node): Exported => ({
    name: name.getText(),
    meaning,
    parameters: (statement as ts.InterfaceDeclaration).typeParameters?.length ?? 0,
    members: ts.isEnumDeclaration(statement) ? statement.members.map((member) => member.getText()) : [],
  });
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.map(({ name }) => as("value", name));
  }
  if (ts.isFunctionDeclaration(statement)) return [as("value", statement.name!)];
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return [as("type", statement.name)];
  if (ts.isEnumDeclaration(statement) || ts.isClassDeclaration(statement)) {
    return [as("type", statement.name!), as("value", statement.name!)];
  }
  return [];
}

/** The files, exports and enum members that ts-proto has and we lack, such as `foo.ts: value Foo`. */
export function missingExports({ ours, peer }: Pick<Pair, "ours" | "peer">): string[] {
  const files = new Set(ours.files());
  const describe = (output: Output, file: string) =>
    exportsOf(output.read(file)).flatMap(({ name, meaning, members }) => [
      `${file}: ${meaning} ${name}`,
      ...meaning === "value" ? members.map((member) => `${file}: member ${name}.${member}`) : [],
    ]);
  return peer.files().flatMap((file) => {
    if (!files.has(file)) return [`${file}: file`];
    const present = new Set(describe(ours, file));
    return describe(peer, file).filter((each) => !present.has(each));
  });
}

/** Assignments that compile if our types are the same as ts-proto's, and our values can stand in for its values. */
function assignments(pair: Pair, file: string): { label: string; code: string }[] {
  const module = JSON.stringify(`/${file.replace(/\.ts$/, "")}`).slice(1);
  const imports = `import type * as ours from "./ours${module}; import type * as peer from "./peer${module};`;
  const present = new Set(exportsOf(pair.ours.read(file)).map(({ name, meaning }) => `${meaning} ${name}`));
  const text = pair.peer.read(file);
  const checks = exportsOf(text).flatMap(({ name, meaning, parameters }) => {
    if (!present.has(`${meaning} ${name}`)) return [];
    const assign = (what: string, from: string, to: string) => ({
      label: `${file}: ${name} ${what}`,
      code: `(given: ${from}): ${to} => given;`,
    });
    if (meaning === "type") {
      if (parameters > 0) return [];
      return [assign("to ours", `peer.${name}`, `ours.${name}`), assign("from ours", `ours.${name}`, `peer.${name}`)];
    }
    return [assign("as a value", `Public<typeof ours.${name}>`, `Public<typeof peer.${name}>`)];
  });
  // Private members make a class nominal, so classes are compared by their constructors and public members.
  const helper = "type Public<T> = T extends new(...args: infer A) => infer I ? (...args: A) => Pick<I, keyof I> : T;";
  return [{ label: `${file}: imports`, code: imports + helper }, ...checks];
}

/** Only the declarations of an output matter here, and checking its code would take most of the time. */
function skipChecks(output: Output): void {
  for (const file of output.files()) writeFiles(output.folder, { [file]: `// @ts-nocheck\n${output.read(file)}` });
}

/**
 * Type-checks all pairs in one run, and gives for each the exports whose types differ, such as `foo.ts: Foo to ours`.
 * ts-proto's BinaryReader and BinaryWriter count as protobufjs's Reader and Writer. Type errors inside either output
 * are not reported.
 */
export function typeDifferences({ folder, pairs }: Comparison): string[][] {
  const labels = new Map<string, string[]>();
  for (const [index, pair] of pairs.entries()) {
    const ourFiles = new Set(pair.ours.files());
    for (const output of [pair.ours, pair.peer]) skipChecks(output);
    for (const [number, file] of pair.peer.files().filter((name) => ourFiles.has(name)).entries()) {
      const lines = assignments(pair, file);
      labels.set(`${index}/check${number}.ts`, lines.map(({ label }) => label));
      writeFiles(pair.folder, { [`check${number}.ts`]: lines.map(({ code }) => code).join("\n") });
    }
  }
  const compilerOptions = {
    target: "es2022",
    lib: ["es2023", "dom", "esnext.temporal"],
    module: "preserve",
    types: ["node"],
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    paths: {
      "@bufbuild/protobuf/wire": ["./wire.ts"],
      "ts-proto-descriptors": [join(ROOT, "integration/peer/node_modules/ts-proto-descriptors/dist/index.d.ts")],
    },
  };
  writeFiles(folder, {
    "wire.ts": 'export { Reader as BinaryReader, Writer as BinaryWriter } from "protobufjs/minimal";',
    // Under the usual name, esbuild would apply these paths when it loads ts-proto's output.
    "compare.json": JSON.stringify({ compilerOptions, include: ["*/check*.ts"] }),
  });
  const differences = pairs.map((): string[] => []);
  for (const line of runTsc(join(folder, "compare.json"))) {
    const [, index, file, row] = /(\d+)\/(check\d+\.ts)\((\d+),/.exec(line) ?? [];
    if (file) differences[Number(index)]!.push(labels.get(`${index}/${file}`)![Number(row) - 1]!);
    // After a syntax error, which has a code below 2000, tsc checks no types at all.
    else if (!/\/(?:peer|ours)\/[^(]*\(\d+,/.test(line) || /error TS1\d{3}:/.test(line)) throw new Error(line);
  }
  return differences;
}
