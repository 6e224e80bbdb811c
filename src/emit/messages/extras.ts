// The methods that only some messages have: `wrap` and `unwrap`, and those for extensions.
import { type Code, code } from "ts-poet";
import { type Snippet, textOf } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { wellKnownName } from "../../mapping/kinds/well-known.js";
import { type FieldPlan, isOneof, type MessagePlan } from "../../mapping/messages.js";
import { hasMethod, holdsExtensions } from "../../mapping/methods.js";
import type { CommonName } from "../../mapping/names.js";
import { commonObjectType, commonType, extensionType } from "../common.js";
import { withNestWrappers } from "../services/nest-wrappers.js";
import { braces } from "../syntax.js";
import { caseLiteral, isWritten, messageLiteral, valueOf } from "./access.js";
import { declareMethod, type Extra } from "./signatures.js";

export interface ExtraGroup {
  /** The interface that declares these methods. */
  readonly type: Code;
  readonly methods: readonly Extra[];
}

export function extraGroups(scope: FileScope, plan: MessagePlan): ExtraGroup[] {
  return [wrapperGroup(scope, plan), extensionGroup(scope, plan)].filter((group) => group !== undefined);
}

function wrapperGroup(scope: FileScope, plan: MessagePlan): ExtraGroup | undefined {
  const found = wrapperMethods(scope, plan);
  if (found === undefined) return undefined;
  const [typeName, plain] = found;
  const methods = withNestWrappers(scope, plan.message, plain);
  const type = commonType(scope, typeName, (name) => commonObjectType(scope, name, braces(methods.map(declareMethod))));
  return { methods, type };
}

function wrapperMethods(scope: FileScope, plan: MessagePlan): [CommonName, Extra[]] | undefined {
  const { options: { useReadonlyTypes }, runtime: { partial } } = scope;
  const readonly = useReadonlyTypes ? "readonly " : "";
  const only = plan.fields[0]!;
  const wrap = (parameter: string, value: Code): Extra => ({
    name: "wrap",
    parameters: `(${parameter})`,
    result: scope.type(plan.message),
    body: [code`return ${messageLiteral(scope, plan, () => value)};`],
  });
  const unwrap = (result: string, copy: Code): Extra => ({
    name: "unwrap",
    parameters: code`(message: ${useReadonlyTypes ? "any" : scope.type(plan.message)})`,
    result,
    body: [code`return ${copy}(${valueOf(scope, only)});`],
  });
  switch (wellKnownName(plan.message)) {
    case "Struct":
      return ["StructWrapperFns", [
        wrap("object: { [key: string]: any } | undefined", code`${partial[only.map!.form]}(object)`),
        unwrap("{ [key: string]: any }", partial.dict),
      ]];
    case "ListValue":
      return ["ListValueWrapperFns", [
        wrap(`array: ${readonly}any[] | undefined`, code`${partial.list}(array)`),
        unwrap("any[]", partial.list),
      ]];
    case "FieldMask":
      return ["FieldMaskWrapperFns", [
        wrap(`paths: ${readonly}string[]`, code`${partial.list}(paths)`),
        unwrap(`string[]${only.optional ? " | undefined" : ""}`, partial.list),
      ]];
    case "Value":
      return ["AnyValueWrapperFns", valueMethods(scope, plan)];
    default:
      return undefined;
  }
}

function valueMethods(scope: FileScope, plan: MessagePlan): Extra[] {
  const isNull = ({ kind }: FieldPlan): boolean => kind.parsesNull === true;
  const wrapAs = (member: FieldPlan): Code => {
    const value = isNull(member) ? member.kind.zero() : "value";
    const literal = messageLiteral(scope, plan, (property) => {
      return isOneof(property) ? caseLiteral(member, value) : property === member ? value : undefined;
    });
    return code`case "${member.field.name}":
      return ${literal};`;
  };
  const wrap = code`if (value === undefined) {
      return ${messageLiteral(scope, plan)};
    }
    switch (${scope.runtime.struct.kindOf}(value)) ${braces(plan.fields.map(wrapAs))}`;
  const unwrap = plan.fields.map((member) =>
    code`if (${isWritten(scope, member)}) return ${isNull(member) ? "null" : valueOf(scope, member)};`
  );
  const unwrapped = `string | number | boolean | ${scope.globalType("Object")} | null | any[] | undefined`;
  return [
    { name: "wrap", parameters: "(value: any)", result: scope.type(plan.message), body: [wrap] },
    { name: "unwrap", parameters: "(message: any)", result: unwrapped, body: [...unwrap, "return undefined;"] },
  ];
}

function extensionGroup(scope: FileScope, { message }: MessagePlan): ExtraGroup | undefined {
  if (!holdsExtensions(message, scope.options)) return undefined;
  const { extensions } = scope.runtime;
  const methodsFor = (type: Snippet): Extra[] => {
    const value = textOf(type) === "E" ? "V" : "E";
    const extension = code`extension: ${extensionType(scope)}<${value}>`;
    const set: Extra = {
      name: "setExtension",
      parameters: code`<${value}>(message: ${type}, ${extension}, value: ${value})`,
      result: "void",
      body: [code`${extensions.set}(message, extension, value);`],
    };
    const get: Extra = {
      name: "getExtension",
      parameters: code`<${value}>(message: ${type}, ${extension})`,
      result: `${value} | undefined`,
      body: [code`return ${extensions.get}(message, extension);`],
    };
    return [...hasMethod(scope.options, "encode") ? [set] : [], ...hasMethod(scope.options, "decode") ? [get] : []];
  };
  const self = scope.type(message);
  const methods = methodsFor(self);
  const generic = commonType(
    scope,
    "ExtensionFns",
    (name) => commonObjectType(scope, `${name}<T>`, braces(methodsFor("T").map(declareMethod))),
  );
  return { methods, type: code`${generic}<${self}>` };
}
