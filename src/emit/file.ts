// The module for one .proto file.
import { type Code, code } from "ts-poet";
import { FileScope } from "../mapping/file-scope.js";
import { type MessagePlan, planMessage } from "../mapping/messages.js";
import { hasConstant } from "../mapping/methods.js";
import type { Project } from "../mapping/project.js";
import type { File } from "../schema/model.js";
import { emitFileConstants } from "./common.js";
import { emitEnum } from "./enums.js";
import { emitExtension, emitExtensionTable, hasExtensionTable } from "./extensions.js";
import { emitEnumJsonType, emitJsonType } from "./json-types.js";
import { offerForeignEnumTables } from "./foreign-enums.js";
import { emitConstant, emitWrapperConstant } from "./messages/constant.js";
import { emitInterface } from "./messages/interface.js";
import { emitStandalone } from "./messages/standalone.js";
import { emitDescriptor } from "./metadata/embedded.js";
import { emitMetadata } from "./metadata/metadata.js";
import { buildModule, type Module } from "./module.js";
import { withReexports } from "./reexports.js";
import { emitServices } from "./services/services.js";
import { emitValidType } from "./valid-types.js";

export function emitFile(project: Project, file: File): Module {
  const scope = new FileScope(project, file);
  const module = buildModule(scope, declarationsOf(scope), file.name);
  project.exportedNames.set(file, new Map([...scope.exports].map(([{ name }, isType]) => [name, isType])));
  return withReexports(scope, module);
}

function* declarationsOf(scope: FileScope): Iterable<Code> {
  const { file, options } = scope;
  offerForeignEnumTables(scope);
  yield* emitFileConstants(scope);

  // Types come first, so that a reader finds them without scrolling past code.
  const plans: MessagePlan[] = [];
  for (const type of file.types) {
    if (type.kind === "enum") {
      yield* emitEnum(scope, type);
      if (options.outputJsonTypes) yield emitEnumJsonType(scope, type);
    } else {
      const plan = planMessage(scope, type);
      plans.push(plan);
      yield emitInterface(scope, plan);
      if (options.outputJsonTypes) yield emitJsonType(scope, plan);
      if (options.outputValidTypes) yield* emitValidType(scope, plan);
    }
  }

  if (options.outputDescriptors) yield emitDescriptor(scope);
  for (const { message } of plans) if (hasExtensionTable(message, options)) yield emitExtensionTable(scope, message);
  for (const plan of plans) {
    yield* hasConstant(options)
      ? emitConstant(scope, plan)
      : [...emitStandalone(scope, plan), ...emitWrapperConstant(scope, plan)];
  }
  if (options.outputExtensions) yield* file.extensions.map((field) => emitExtension(scope, field));
  yield* emitServices(scope);
  if (options.outputSchema.size > 0) yield* emitMetadata(scope);

  for (const [{ name, local }, isType] of scope.exports) {
    if (local !== name) yield code`export ${isType ? "type " : ""}{ ${local} as ${name} };`;
  }
}
