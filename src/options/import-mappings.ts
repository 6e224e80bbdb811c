// The `M` options: which module each file of a request is imported from.
import { nearest } from "./suggest.js";

/** Modules, by the name of a .proto file or by a pattern with one `*`. */
type Mappings = ReadonlyMap<string, string>;

export const IMPORT_MAPPING_FORMS = [
  {
    usage: "M<file.proto>=<module>",
    summary: "Imports the code for that file from this module, instead of generating it. A relative path starts at " +
      "the output root.",
  },
  {
    usage: "M<folder>/*=<module>/*",
    summary: "Maps each imported file that matches. The `*` stands for the rest of its path, without `.proto`. An " +
      "exact mapping wins, then the longest pattern. A pattern never maps a file that you ask protoc or buf to generate.",
  },
];

/** More edits than this turn many a file's name into another's. */
const MOST_TYPOS = 2;

/** This option's name contains a file's path, so it cannot be a key of the option table. */
export function isImportMapping(name: string): boolean {
  return /^M(?:.+\.proto(?:devel)?$|.*\*)/.test(name);
}

export function mappingProblem(name: string, module: string): string | undefined {
  const stars = (text: string): number => text.split("*").length - 1;
  if (module === "" || module === "true") {
    return `${name} needs a module, as in ${name}=./some/${isPattern(name) ? "folder/*" : "module"}.`;
  }
  if (stars(name) > 1 || stars(module) > 1) return `${name}=${module} may have only one * on each side.`;
  return stars(module) > stars(name) ? `${name}=${module} has a * in its module, but none in its name.` : undefined;
}

/** Replaces the patterns with an exact mapping for each of `importedFiles` that they match. */
export function expandPatterns(mappings: Mappings, importedFiles: readonly string[]): Mappings {
  const exact = new Map([...mappings].filter(([key]) => !isPattern(key)));
  const patterns = [...mappings.keys()].filter(isPattern).sort((a, b) =>
    withoutExtension(b).length - withoutExtension(a).length || b.indexOf("*") - a.indexOf("*")
  );
  for (const file of importedFiles.filter((each) => !exact.has(each))) {
    const pattern = patterns.find((each) => matchOf(each, file) !== undefined);
    if (pattern !== undefined) exact.set(file, mappings.get(pattern)!.replace("*", () => matchOf(pattern, file)!));
  }
  return exact;
}

/**
 * A warning for each mapping that matches none of the files, but nearly does. One that is far from all of them is no
 * mistake, since several runs often share one list of mappings.
 */
export function nearMisses(mappings: Mappings, files: readonly string[]): string[] {
  const unmapped = files.filter((file) => !mappings.has(file));
  return [...mappings.keys()].flatMap((key) => {
    if (files.some((file) => isPattern(key) ? matchOf(key, file) !== undefined : key === file)) return [];
    const meant = isPattern(key) ? nearPattern(key, unmapped) : nearFile(key, unmapped);
    return meant === undefined ? [] : `M${key} matches no file, so it has no effect; did you mean M${meant}?`;
  });
}

export function withoutExtension(file: string): string {
  return file.replace(/\.proto(?:devel)?$/, "");
}

function isPattern(key: string): boolean {
  return key.includes("*");
}

/** The part of a file's path that the pattern's `*` stands for. */
function matchOf(pattern: string, file: string): string | undefined {
  const [before = "", after = ""] = withoutExtension(pattern).split("*");
  const stem = withoutExtension(file);
  const matches = stem.length >= before.length + after.length && stem.startsWith(before) && stem.endsWith(after);
  return matches ? stem.slice(before.length, stem.length - after.length) : undefined;
}

function nearFile(name: string, files: readonly string[]): string | undefined {
  const stem = nearPath(withoutExtension(name), files.map(withoutExtension));
  return files.find((file) => withoutExtension(file) === stem);
}

/** The pattern with another folder before its `*`, if it then matches a file. */
function nearPattern(pattern: string, files: readonly string[]): string | undefined {
  const [, folder, rest] = /^([^*]*)[/\\](.*)$/.exec(pattern) ?? [];
  if (folder === undefined) return undefined;
  const fitting = files.flatMap((file) => foldersOf(file).filter((each) => matchOf(`${each}/${rest}`, file)));
  const meant = nearPath(folder, [...new Set(fitting)]);
  return meant && `${meant}/${rest}`;
}

/** `a` and `a/b`, for `a/b/c.proto`. */
function foldersOf(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
}

/** The candidate that a path names from another root, or that it misspells. */
function nearPath(given: string, candidates: readonly string[]): string | undefined {
  const path = given.replaceAll("\\", "/");
  const fromOtherRoot = candidates.find((each) => `/${each}`.endsWith(`/${path}`) || path.endsWith(`/${each}`));
  return fromOtherRoot ?? nearest(path, candidates, MOST_TYPOS);
}
