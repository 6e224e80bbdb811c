// The module for one .proto file.
import type { Code } from "ts-poet";
import { FileScope } from "../mapping/file-scope.js";
import { planMessage } from "../mapping/messages.js";
import { hasConstant } from "../mapping/methods.js";
import type { Project } from "../mapping/project.js";
import type { File, Message } from "../schema/model.js";
import { emitFileConstants } from "./common.js";
import { emitEnum } from "./enums.js";
import { emitExtension, emitExtensionTable, hasExtensionTable } from "./extensions.js";
import { exportedNames } from "./index-files.js";
import { emitConstant, emitWrapperConstant } from "./messages/constant.js";
import { emitInterface } from "./messages/interface.js";
import { emitStandalone } from "./messages/standalone.js";
import { emitMetadata } from "./metadata/metadata.js";
import { finishModule, type Module } from "./module.js";
import { emitServices } from "./services/services.js";
import { statement } from "./syntax.js";

export function emitFile(project: Project, file: File): Module {
  const scope = new FileScope(project, file);
  const { options } = project;
  const extendable = file.types.filter((type): type is Message =>
    type.kind === "message" && hasExtensionTable(type, options)
  );
  // Types come first, so that a reader finds them without scrolling past code.
  const types: Code[] = [];
  const methods: Code[] = [];
  for (const type of file.types) {
    if (type.kind === "enum") {
      types.push(...emitEnum(scope, type));
      continue;
    }
    const plan = planMessage(scope, type);
    types.push(emitInterface(scope, plan));
    if (hasConstant(options)) methods.push(...emitConstant(scope, plan));
    else methods.push(...emitStandalone(scope, plan), ...emitWrapperConstant(scope, plan));
  }
  const declarations = [
    ...emitFileConstants(scope),
    ...types,
    ...extendable.map((message) => emitExtensionTable(scope, message)),
    ...methods,
    ...options.outputExtensions ? file.extensions.map((field) => emitExtension(scope, field)) : [],
    ...emitServices(scope),
    ...options.outputSchema.size > 0 ? emitMetadata(scope) : [],
  ];
  for (const [{ name, local }, isType] of scope.aliasedExports) {
    declarations.push(statement("", `export ${isType ? "type " : ""}{ ${local} as ${name} };`));
  }
  const module = finishModule(scope, declarations, file.name);
  if (options.outputIndex) project.exportedNames.set(file, exportedNames(module.declarations));
  return module;
}
