import { publicMethods, typeProperty } from "../mapping/methods.js";
import { ModuleScope } from "../mapping/module-scope.js";
import { TYPE_REGISTRY } from "../mapping/paths.js";
import type { Project } from "../mapping/project.js";
import { signatureOf } from "./messages/signatures.js";
import { finishModule, type Module } from "./module.js";
import { declaration, statement } from "./syntax.js";

const EXPORTS = ["MessageType", "UnknownMessage", "messageTypeRegistry", "DeepPartial"];

export function emitTypeRegistry(project: Project): Module {
  const { options } = project;
  const scope = new ModuleScope(project, TYPE_REGISTRY, (name) => EXPORTS.includes(name));
  const annotation = typeProperty(options);
  const methods = publicMethods(options).filter((method) => method !== "create").map((method) => {
    const { parameters, result } = signatureOf(scope, method, "Message", { deepPartial: () => "DeepPartial" });
    return `${method}${parameters}: ${result};`;
  });
  const parameter = methods.length > 0 || annotation === "required" ? "Message" : "_Message";
  const unknownMessage = annotation === undefined
    ? "unknown"
    : `{ $type${annotation === "optional" ? "?" : ""}: string }`;
  const declarations = [
    declaration("", `export interface MessageType<${parameter} extends UnknownMessage = UnknownMessage>`, [
      annotation === "required" ? '$type: Message["$type"];' : "$type: string;",
      ...methods,
    ]),
    statement("", `export type UnknownMessage = ${unknownMessage};`),
    statement(
      "/** Every message whose file has been loaded, by its full name. */",
      "export const messageTypeRegistry: Map<string, MessageType> = new Map();",
    ),
  ];
  if (options.outputPartialMethods) {
    const shared = scope.supportType("partial", "DeepPartial", "SharedDeepPartial");
    declarations.push(statement("", `export type DeepPartial<T> = ${shared}<T>;`));
  }
  return finishModule(scope, declarations);
}
