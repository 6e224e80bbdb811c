// An index file for each package, which exports the package's files and the packages inside it.
import { addedNames } from "../mapping/added-names.js";
import { generatedModule, moduleOf, specifierFrom } from "../mapping/paths.js";
import type { Project } from "../mapping/project.js";
import { hasStreams } from "../mapping/services.js";
import { quote } from "../mapping/syntax.js";
import type { File } from "../schema/model.js";
import type { Module } from "./module.js";

interface Index {
  /** The last parts of the names of the packages inside it. */
  readonly packages: Set<string>;
  readonly files: File[];
}

/** The files must have been emitted. */
export function emitIndexFiles(project: Project, files: readonly File[]): Module[] {
  const indexes = new Map<string, Index>();
  const indexAt = (stem: string): Index => {
    if (!indexes.has(stem)) indexes.set(stem, { packages: new Set(), files: [] });
    return indexes.get(stem)!;
  };
  for (const file of files) {
    let stem = "index";
    for (const part of file.package.split(".").filter((name) => name !== "")) {
      indexAt(stem).packages.add(part);
      stem += `.${part}`;
    }
    indexAt(stem).files.push(file);
  }
  return [...indexes].map(([stem, index]) => ({
    path: `${stem}.ts`,
    source: undefined,
    imports: [],
    declarations: [indexLines(project, stem, index).join("\n")],
  }));
}

function indexLines(project: Project, stem: string, { packages, files }: Index): string[] {
  const { options } = project;
  const line = (what: string, module: string): string => `export ${what} from ${quote(specifierFrom(stem, module))};`;
  // `export *` fails on a name that two files have, such as `protoMetadata`, so one file's is exported by name.
  // A file with streams goes first, since its `GrpcWebImpl` serves the others too.
  const firstExports = new Map<string, string>();
  const disambiguations = new Set<string>();
  const exported = [...new Set([...files.filter(hasStreams), ...files])].flatMap((file) =>
    [...project.exportedNames.get(file)!].map(([name, isType]) => {
      return { file, name, isType, isAdded: addedNames(project, file).has(name) };
    })
  );
  // One file's `FooJson` must not take the place of another's message of that name.
  for (const { file, name, isType } of exported.sort((a, b) => Number(a.isAdded) - Number(b.isAdded))) {
    if (packages.has(name)) continue;
    if (firstExports.has(name)) disambiguations.add(firstExports.get(name)!);
    else firstExports.set(name, line(`${isType ? "type " : ""}{ ${name} }`, moduleOf(file, options)));
  }
  return [
    ...[...packages].map((part) => line(`* as ${part}`, generatedModule(`${stem}.${part}`, options))),
    ...files.map((file) => line("*", moduleOf(file, options))),
    ...disambiguations,
  ];
}
