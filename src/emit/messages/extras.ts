// The methods that only some messages have: `wrap` and `unwrap`, and those for extensions.
import type { FileScope } from "../../mapping/file-scope.js";
import { wellKnownName } from "../../mapping/kinds/well-known.js";
import { type FieldPlan, isOneof, type MessagePlan } from "../../mapping/messages.js";
import { type ExtraMethod, hasMethod, holdsExtensions } from "../../mapping/methods.js";
import type { CommonName } from "../../mapping/names.js";
import { commonType } from "../common.js";
import { withNestWrappers } from "../services/nest-wrappers.js";
import { block, type Lines } from "../syntax.js";
import { caseLiteral, isSet, messageLiteral, valueOf } from "./access.js";
import type { Signature } from "./signatures.js";

export interface Extra extends Signature {
  readonly name: ExtraMethod;
  /** It imports what it needs, so it is called only when it is used. */
  body(): Lines;
}

export interface ExtraGroup {
  /** The interface that declares these methods. */
  type(): string;
  readonly methods: readonly Extra[];
}

export function extraGroups(scope: FileScope, plan: MessagePlan): ExtraGroup[] {
  return [wrapperGroup(scope, plan), extensionGroup(scope, plan)].filter((group) => group !== undefined);
}

function declareMethods(head: string, methods: readonly Extra[]): string {
  return block(head, methods.map(({ name, parameters, result }) => `${name}${parameters}: ${result};`));
}

function wrapperGroup(scope: FileScope, plan: MessagePlan): ExtraGroup | undefined {
  const found = wrapperMethods(scope, plan);
  if (found === undefined) return undefined;
  const [name, plain] = found;
  const methods = withNestWrappers(scope, plan.message, plain);
  return { methods, type: () => commonType(scope, name, (local) => declareMethods(`interface ${local}`, methods)) };
}

function wrapperMethods(scope: FileScope, plan: MessagePlan): [CommonName, Extra[]] | undefined {
  const { useReadonlyTypes } = scope.options;
  const self = scope.type(plan.message);
  const readonly = useReadonlyTypes ? "readonly " : "";
  const only = plan.fields[0]!;
  const taken = useReadonlyTypes ? "any" : self;
  const pair = (parameter: string, wrapped: () => string, result: string, unwrapped: () => string): Extra[] => [
    {
      name: "wrap",
      parameters: `(${parameter})`,
      result: self,
      body: () => [`return ${messageLiteral(scope, plan, wrapped)};`],
    },
    { name: "unwrap", parameters: `(message: ${taken})`, result, body: () => [`return ${unwrapped()};`] },
  ];
  const copy = (container: string, value: string) => (): string => `${scope.support("partial", container)}(${value})`;
  switch (wellKnownName(plan.message)) {
    case "Struct": {
      const object = "{ [key: string]: any }";
      const methods = pair(
        `object: ${object} | undefined`,
        copy(only.map!.container, "object"),
        object,
        copy("record", valueOf(scope, only)),
      );
      return ["StructWrapperFns", methods];
    }
    case "ListValue":
      return [
        "ListValueWrapperFns",
        pair(
          `array: ${readonly}any[] | undefined`,
          copy("list", "array"),
          "any[]",
          copy("list", valueOf(scope, only)),
        ),
      ];
    case "FieldMask":
      return [
        "FieldMaskWrapperFns",
        pair(
          `paths: ${readonly}string[]`,
          copy("list", "paths"),
          `string[]${only.optional ? " | undefined" : ""}`,
          copy("list", valueOf(scope, only)),
        ),
      ];
    case "Value":
      return ["AnyValueWrapperFns", valueMethods(scope, plan)];
    default:
      return undefined;
  }
}

function valueMethods(scope: FileScope, plan: MessagePlan): Extra[] {
  const isNull = ({ kind }: FieldPlan): boolean => kind.parsesNull === true;
  const wrapAs = (member: FieldPlan): string => {
    const value = isNull(member) ? member.kind.zero() : "value";
    const literal = messageLiteral(scope, plan, (property) => {
      return isOneof(property) ? caseLiteral(member, value) : property === member ? value : undefined;
    });
    return `case "${member.field.name}":\nreturn ${literal};`;
  };
  const wrap = (): Lines => [
    block("if (value === undefined)", [`return ${messageLiteral(scope, plan)};`]),
    block(`switch (${scope.support("struct", "kindOf")}(value))`, plan.fields.map(wrapAs)),
  ];
  const unwrap = (): Lines =>
    plan.fields.map((member) =>
      `if (${isSet(scope, member)}) return ${isNull(member) ? "null" : valueOf(scope, member)};`
    );
  const unwrapped = `string | number | boolean | ${scope.globalType("Object")} | null | any[] | undefined`;
  return [
    { name: "wrap", parameters: "(value: any)", result: scope.type(plan.message), body: wrap },
    { name: "unwrap", parameters: "(message: any)", result: unwrapped, body: () => [...unwrap(), "return undefined;"] },
  ];
}

/** The name that the file has for the interface of an extension. */
export function extensionType(scope: FileScope): string {
  return commonType(
    scope,
    "Extension",
    (name) => `type ${name}<T> = ${scope.supportType("extensions", "Extension", "AnyExtension")}<T>;`,
  );
}

function extensionGroup(scope: FileScope, { message }: MessagePlan): ExtraGroup | undefined {
  if (!holdsExtensions(message, scope.options)) return undefined;
  const methodsFor = (type: string): Extra[] => {
    const value = type === "E" ? "V" : "E";
    const start = `<${value}>(message: ${type}, extension: ${extensionType(scope)}<${value}>`;
    const set: Extra = {
      name: "setExtension",
      parameters: `${start}, value: ${value})`,
      result: "void",
      body: () => [`${scope.support("extensions", "set")}(message, extension, value);`],
    };
    const get: Extra = {
      name: "getExtension",
      parameters: `${start})`,
      result: `${value} | undefined`,
      body: () => [`return ${scope.support("extensions", "get")}(message, extension);`],
    };
    return [...hasMethod(scope.options, "encode") ? [set] : [], ...hasMethod(scope.options, "decode") ? [get] : []];
  };
  const self = scope.type(message);
  return {
    methods: methodsFor(self),
    type: () =>
      `${
        commonType(scope, "ExtensionFns", (name) => declareMethods(`interface ${name}<T>`, methodsFor("T")))
      }<${self}>`,
  };
}
