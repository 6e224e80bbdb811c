// `outputDescriptors`: a file's descriptor as bytes, linked to those of its imports.
import { type Code, code } from "ts-poet";
import { FileDescriptorProto } from "../../../protos/google/protobuf/descriptor.js";
import { descriptorExport } from "../../mapping/added-names.js";
import { join } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { nativeParts } from "../../mapping/kinds/well-known.js";
import { quote } from "../../mapping/syntax.js";
import * as write from "../../runtime/binary/write.js";
import type { File } from "../../schema/model.js";
import { optionImportsOf } from "../../schema/option-values.js";
import { braces } from "../syntax.js";

/**
 * The file's `protoDescriptor`. It refers to that of each import that is sure to have one, and holds a copy of the
 * others. Copies are listed flat, each after those that it needs.
 */
export function emitDescriptor(scope: FileScope): Code {
  const { file, project } = scope;
  // No generated file imports this module, which reads the descriptors.
  if (scope.options.outputValidation) project.supportModules.add("validate");
  const isLinked = linkTest(scope);
  const importsOf = (each: File): File[] => [...each.imports, ...optionImportsOf(project.schema, each)];
  const reached = new Set<File>();
  const markReached = (each: File): void => {
    if (reached.size < reached.add(each).size) importsOf(each).forEach(markReached);
  };
  const entries: Code[] = [];
  const addImportsOf = (importer: File): void => {
    // A linked descriptor leads to all that its file imports, so links go first and spare those a copy.
    for (const linked of importsOf(importer).filter((each) => isLinked(each) && !reached.has(each))) {
      entries.push(scope.valueOfExport(descriptorExport(project, linked)));
      markReached(linked);
    }
    for (const copied of importsOf(importer)) {
      if (reached.has(copied)) continue;
      reached.add(copied);
      addImportsOf(copied);
      entries.push(literal(copied, []));
    }
  };
  addImportsOf(file);
  const head = scope.declare("const", descriptorExport(project, file));
  return code`${head}: ${scope.runtimeTypes.descriptors.FileDescriptor} = ${literal(file, entries)};`;
}

/**
 * Tells whether a file is sure to export `protoDescriptor`. One that is mapped to another module may come from
 * elsewhere. Unless `emitImportedFiles` is `true`, one whose types no field uses, such as a file of options, is often
 * not generated at all.
 */
function linkTest(scope: FileScope): (file: File) => boolean {
  const { emitImportedFiles, importMappings } = scope.options;
  const inUse = emitImportedFiles === true ? undefined : filesOfFieldTypes(scope);
  return (file) => !importMappings.has(file.name) && (inUse?.has(file) ?? true);
}

function literal(file: File, imports: readonly Code[]): Code {
  const list = imports.length > 1 ? code`[\n${join(imports, ",\n")},\n]` : code`[${imports[0] ?? ""}]`;
  return braces([`name: ${quote(file.name)},`, `base64: "${encoded(file)}",`, code`imports: ${list},`]);
}

/** The files that declare the types which this file's interfaces name. */
function filesOfFieldTypes(scope: FileScope): Set<File> {
  const files = new Set<File>();
  for (const { type } of scope.file.types.flatMap((each) => each.kind === "message" ? each.fields : [])) {
    if (type.kind === "enum" || (type.kind === "message" && !nativeParts(scope, type))) files.add(type.file);
  }
  return files;
}

function encoded({ proto }: File): string {
  const bytes = write.collect((writer) => FileDescriptorProto.$write({ ...proto, sourceCodeInfo: undefined }, writer));
  return Buffer.from(bytes).toString("base64");
}
