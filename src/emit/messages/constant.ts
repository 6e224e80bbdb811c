// A message's methods as the members of one constant.
import { type Code, code } from "ts-poet";
import { join, type Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import {
  CODEC_FUNCTION,
  type CodecFunction,
  codecFunctions,
  EXTRA_METHODS,
  isTableDriven,
  PUBLIC_METHODS,
  type PublicMethod,
  publicMethods,
} from "../../mapping/methods.js";
import { keyName } from "../../mapping/names.js";
import { Namespace } from "../../mapping/namespace.js";
import { propertyKey, quote } from "../../mapping/syntax.js";
import { wireOf } from "../../mapping/wire.js";
import { hasMethods, hasStaticType } from "../../options/rules.js";
import { hasNest } from "../../options/service-rules.js";
import type { Message } from "../../schema/model.js";
import { commonObjectType, commonType, extensionType, partialFns, partialTypes } from "../common.js";
import { jsDoc } from "../docs.js";
import { extensionDefinition, extensionValueType } from "../extensions.js";
import { jsonType, returnsJsonType } from "../json-types.js";
import { schemaMembers } from "../metadata/members.js";
import { transforms } from "../services/transforms.js";
import { assignment, braces, paragraphs, PURE, withDoc } from "../syntax.js";
import { rowsOf } from "../tables/rows.js";
import { codecParts } from "./codec.js";
import { type ExtraGroup, extraGroups } from "./extras.js";
import { typeRegistry } from "./own-json.js";
import { declareMethod, methodMaker, signatureOf } from "./signatures.js";

const PARTIAL_METHODS: readonly PublicMethod[] = ["create", "fromPartial"];

/** Some members of a constant beyond the usual methods, and the type that declares them. */
interface Addition {
  readonly type: Code;
  readonly members: readonly Code[];
}

export function emitConstant(scope: FileScope, plan: MessagePlan): Code[] {
  const { options } = scope;
  const { message } = plan;
  const typeName = quote(message.fullName);
  const generic = hasMethods(options) ? messageType(scope) : messageFns(scope);
  const json = returnsJsonType(options) && jsonType(scope, message);
  const ownType = code`${generic}<${join([scope.type(message), hasStaticType(options) && typeName, json], ", ")}>`;
  const additions = [
    ...hasMethods(options) || hasNest(options) ? extraGroups(scope, plan).map(additionOf) : [],
    ...nestedExtensions(scope, message),
    ...schemaMembers(scope, plan),
  ];

  let value = code`{ $type: ${typeName} as const }`;
  if (hasMethods(options) && isTableDriven(message, options)) {
    value = code`${PURE} ${tableFactory(scope)}(${typeName}, ${rowsOf(scope, plan)})`;
  } else if (hasMethods(options)) {
    // The factory infers its result from the constant's type, unless that type has further members.
    const factory = code`${messageFactory(scope)}${additions.length > 0 ? code`<${ownType}>` : ""}`;
    value = code`${PURE} ${factory}(${codecOf(scope, plan)})`;
  }
  if (additions.length > 0) {
    value = code`${PURE} ${scope.runtime.values.withMembers}(
      ${value},
      ${objectOf(additions)},
    )`;
  }

  const type = join([ownType, ...additions.map(({ type }) => type)], " & ");
  const constant = assignment(code`${scope.declare("const", scope.names.of(message))}: ${type}`, value);
  if (!options.outputTypeRegistry) return [constant];
  const self = scope.value(message);
  return [constant, code`${typeRegistry(scope)}.set(${self}.$type, ${self});`];
}

/** The object with a message's internal functions, and with its field table if it has one. */
function codecOf(scope: FileScope, plan: MessagePlan): Code {
  const functions = codecParts(scope, plan).map(({ name, parameters, body }) =>
    code`${name}(${parameters.join(", ")}) ${body},`
  );
  return code`{
    $name: ${quote(plan.message.fullName)},
    ${paragraphs([scope.options.outputReflection && code`$fields: ${rowsOf(scope, plan)},`, ...functions])}
  }`;
}

/** NestJS needs `wrap` and `unwrap` even where messages have no constant otherwise. */
export function emitWrapperConstant(scope: FileScope, plan: MessagePlan): Code[] {
  const additions = hasNest(scope.options) ? extraGroups(scope, plan).map(additionOf) : [];
  if (additions.length === 0) return [];
  const type = join(additions.map(({ type }) => type), " & ");
  return [code`${scope.declare("const", scope.names.of(plan.message))}: ${type} = ${objectOf(additions)};`];
}

function additionOf({ type, methods }: ExtraGroup): Addition {
  const members = methods.map(({ name, parameters, result, body }) =>
    code`${name}${parameters}: ${result} ${braces(body)},`
  );
  return { type, members };
}

function objectOf(additions: readonly Addition[]): Code {
  return braces([paragraphs(additions.flatMap(({ members }) => members))]);
}

function nestedExtensions(scope: FileScope, message: Message): Addition[] {
  if (!scope.options.outputExtensions) return [];
  const keys = new Namespace((key) => key === "__proto__", [...PUBLIC_METHODS, ...EXTRA_METHODS])
    .claimAll(message.extensions, ({ name }) => keyName(name, scope.options));
  return message.extensions.map((field) => {
    const key = keys.get(field)!;
    const holder = commonType(
      scope,
      "ExtensionHolder",
      (name) => code`type ${name}<K extends string, V> = { [Key in K]: ${extensionType(scope)}<V> };`,
    );
    const member = code`${propertyKey(key)}: ${extensionDefinition(scope, field)},`;
    return {
      type: code`${holder}<${quote(key)}, ${extensionValueType(scope, field)}>`,
      members: [withDoc(jsDoc(field, scope.options), member)],
    };
  });
}

function typeParameters(scope: FileScope): { declared: string; used: string } {
  const [isTyped, hasJson] = [hasStaticType(scope.options), returnsJsonType(scope.options)];
  return {
    declared: `<T${isTyped ? ", V extends string" : ""}${hasJson ? ", J = unknown" : ""}>`,
    used: `<T${isTyped ? ", V" : ""}${hasJson ? ", J" : ""}>`,
  };
}

/** The interface of the public methods. */
function messageFns(scope: FileScope): Code {
  return commonType(scope, "MessageFns", (name) => {
    const json = returnsJsonType(scope.options) ? "J" : undefined;
    const all = publicMethods(scope.options);
    const base = scope.options.useExactTypes && PARTIAL_METHODS.every((method) => all.includes(method))
      ? partialFns(scope)
      : undefined;
    const own = all.filter((method) => base === undefined || !PARTIAL_METHODS.includes(method));
    const methods = [
      ...own.map((method) => signatureOf(scope, method, "T", partialTypes(scope), json)),
      ...transforms(scope, "T"),
    ].map(declareMethod);
    const parameters = typeParameters(scope).declared.replace("T", base || methods.length > 0 ? "T" : "_T");
    const members = [hasStaticType(scope.options) && "readonly $type: V;", ...methods];
    return commonObjectType(scope, name + parameters, braces(members), base);
  });
}

/** `Pick<type, ...>` of the internal members that the options ask for. */
function pickCodec(scope: FileScope, type: Snippet): Code {
  const keys = ["$name", ...scope.options.outputReflection ? ["$fields"] : [], ...codecFunctions(scope.options)];
  return code`${scope.globalType("Pick")}<${type}, ${keys.map(quote).join(" | ")}>`;
}

/**
 * The members of the support modules' `Codec`. They name no type of those modules, so that a user's declaration file
 * can describe a constant from a package that hides them.
 */
const CODEC_SIGNATURES: Readonly<Record<CodecFunction, string>> = {
  $write: "(message: T, writer: any) => void",
  $read: "(reader: any, into?: T) => T",
  $fromJSON: "(object: any, context: any) => T",
  $toJSON: "(message: T, depth: number) => unknown",
  $fromPartial: "(object: any) => T",
};

/** The type of a message's constant: the public methods, and the functions that other messages call. */
function messageType(scope: FileScope): Code {
  return scope.helper("MessageType", (name) => {
    const { declared, used } = typeParameters(scope);
    const functions = codecFunctions(scope.options).map((name) => `readonly ${name}: ${CODEC_SIGNATURES[name]};`);
    const parts = [
      code`${messageFns(scope)}${used}`,
      scope.options.outputReflection && code`${scope.runtimeTypes.table.Reflected}<T>`,
      braces(["readonly $name: string;", ...functions]),
    ];
    return code`type ${name}${declared} = ${join(parts, " & ")};`;
  });
}

/** The function that makes a message's constant from its table. Its result is `any`, which is quickest to check. */
function tableFactory(scope: FileScope): Code {
  const { runtime: { table }, runtimeTypes } = scope;
  return scope.helper("tableType", (name) =>
    code`
    function ${name}(name: string, rows: () => ${runtimeTypes.table.Row}[]): any {
      return ${messageFactory(scope)}(${table.codec}(name, rows));
    }`);
}

/** The function that adds the public methods to a codec. */
function messageFactory(scope: FileScope): Code {
  const isTyped = hasStaticType(scope.options);
  const isUsual = !isTyped && publicMethods(scope.options).length === PUBLIC_METHODS.length &&
    !scope.options.useAsyncIterable;
  if (isUsual) return wireOf(scope).factory.messageType;
  return scope.helper("messageType", (name) => {
    const made = (method: PublicMethod): Code =>
      methodMaker(scope, method, "codec.$name", code`codec.${CODEC_FUNCTION[method]}`);
    const members = [
      "...codec,",
      isTyped && "$type: codec.$name,",
      ...publicMethods(scope.options).map((method) => code`${method}: ${made(method)},`),
      ...transforms(scope, "T").map(({ name, source, make }) => code`${name}: ${make(made(source))},`),
    ];
    const anyMessage = code`${messageType(scope)}<any${isTyped ? ", string" : ""}>`;
    return code`
      function ${name}<M extends ${anyMessage}>(
        codec: ${pickCodec(scope, "M")},
      ): M {
        const type: ${anyMessage} = ${braces(members)};
        return type as M;
      }`;
  });
}
