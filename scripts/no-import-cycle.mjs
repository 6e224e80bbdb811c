// An ESLint rule against import cycles. import-x/no-cycle skips imports of types, and has no setting to count them.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

/** The TypeScript files that a module imports by a relative path, each with the offset of its specifier. */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles
    .filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(file), fileName.replace(/(?:\.js)?$/, ".ts")), pos }))
    .filter(({ path }) => existsSync(path));
}

/** Keyed by the text too, since an editor keeps the rule loaded while files change. */
const parsed = new Map();

function importsOf(file) {
  const text = readFileSync(file, "utf8");
  if (parsed.get(file)?.text !== text) parsed.set(file, { text, imports: importsIn(file, text) });
  return parsed.get(file).imports;
}

/** A chain of imports that leads from one file to another, found depth first. */
function chainBetween(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const { path } of importsOf(from)) {
    const chain = chainBetween(path, to, visited);
    if (chain) return [from, ...chain];
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: "problem", schema: [], messages: { cycle: "Import cycle: {{chain}}" } },
  create: (context) => ({
    Program() {
      const { cwd, filename, sourceCode } = context;
      const visited = new Set();
      for (const { path, pos } of importsIn(filename, sourceCode.text)) {
        const files = chainBetween(path, filename, visited);
        if (files === undefined) continue;
        const chain = [filename, ...files].map((file) => relative(cwd, file)).join(" -> ");
        context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: "cycle", data: { chain } });
      }
    },
  }),
};
