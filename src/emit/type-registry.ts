import { code } from "ts-poet";
import { publicMethods, typeProperty } from "../mapping/methods.js";
import { ModuleScope } from "../mapping/module-scope.js";
import { TYPE_REGISTRY } from "../mapping/paths.js";
import type { Project } from "../mapping/project.js";
import { declareMethod, signatureOf } from "./messages/signatures.js";
import { buildModule, type Module } from "./module.js";
import { braces } from "./syntax.js";

const EXPORTS = ["MessageType", "UnknownMessage", "messageTypeRegistry", "DeepPartial"];

export function emitTypeRegistry(project: Project): Module {
  const { options } = project;
  const scope = new ModuleScope(project, TYPE_REGISTRY, (name) => EXPORTS.includes(name));
  const annotation = typeProperty(options);
  const methods = publicMethods(options).filter((method) => method !== "create").map((method) =>
    declareMethod(signatureOf(scope, method, "Message", { deepPartial: "DeepPartial" }))
  );
  const members = [annotation === "required" ? '$type: Message["$type"];' : "$type: string;", ...methods];
  const parameter = methods.length > 0 || annotation === "required" ? "Message" : "_Message";
  const unknownMessage = annotation === undefined
    ? "unknown"
    : `{ $type${annotation === "optional" ? "?" : ""}: string }`;
  const declarations = [
    code`export interface MessageType<${parameter} extends UnknownMessage = UnknownMessage> ${braces(members)}`,
    code`export type UnknownMessage = ${unknownMessage};`,
    code`
      /** Every message whose file has been loaded, by its full name. */
      export const messageTypeRegistry: Map<string, MessageType> = new Map();`,
  ];
  if (options.outputPartialMethods) {
    declarations.push(code`export type DeepPartial<T> = ${scope.runtimeTypes.partial.DeepPartial}<T>;`);
  }
  return buildModule(scope, declarations);
}
