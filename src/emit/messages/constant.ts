// A message's methods as the members of one constant.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import { CODEC_FUNCTION, EXTRA_METHODS, PUBLIC_METHODS, publicMethods } from "../../mapping/methods.js";
import { keyName } from "../../mapping/names.js";
import { Namespace } from "../../mapping/namespace.js";
import { propertyKey, quote } from "../../mapping/syntax.js";
import { hasMethods, hasStaticType } from "../../options/rules.js";
import { hasNest } from "../../options/service-rules.js";
import type { Message } from "../../schema/model.js";
import { commonType, partialTypes } from "../common.js";
import { jsDoc } from "../docs.js";
import { extensionDefinition, extensionValueType } from "../extensions.js";
import { transforms } from "../services/transforms.js";
import { assignment, block, lines, PURE, statement } from "../syntax.js";
import { codecFunctions, codecParts } from "./codec.js";
import { extensionType, type ExtraGroup, extraGroups } from "./extras.js";
import { typeRegistry } from "./own-json.js";
import { methodMaker, signatureOf } from "./signatures.js";

export function emitConstant(scope: FileScope, plan: MessagePlan): Code[] {
  const { options } = scope;
  const { message } = plan;
  const typeName = quote(message.fullName);
  const typeArguments = `<${scope.type(message)}${hasStaticType(options) ? `, ${typeName}` : ""}>`;
  const ownType = (hasMethods(options) ? messageType(scope) : messageFns(scope)) + typeArguments;
  const types = [ownType];
  const groups = hasMethods(options) || hasNest(options) ? extraGroups(scope, plan) : [];
  const members = membersOf(groups);
  types.push(...groups.map((group) => group.type()));
  for (const { type, member } of nestedExtensions(scope, message)) {
    types.push(type);
    members.push(member);
  }
  let value = `{ $type: ${typeName} as const }`;
  if (hasMethods(options)) {
    const functions = codecParts(scope, plan).map(({ name, parameters, body }) =>
      block(`${name}(${parameters.join(", ")})`, body, ",")
    );
    // The factory takes its type from the constant's, unless that has more members.
    const factory = messageFactory(scope) + (members.length > 0 ? `<${ownType}>` : "");
    value = block(`${PURE} ${factory}(`, [`$name: ${typeName},`, functions.join("\n\n")], ")");
  }
  if (members.length > 0) {
    const more = block("", [members.join("\n\n")]);
    value = lines([`${PURE} ${scope.support("values", "withMembers")}(`, `${value},`, `${more},`, ")"]);
  }

  const constant = statement(
    "",
    assignment(`${scope.declare("const", scope.names.of(message))}: ${types.join(" & ")}`, value),
  );
  if (!options.outputTypeRegistry) return [constant];
  const self = scope.value(message);
  return [constant, statement("", `${typeRegistry(scope)}.set(${self}.$type, ${self});`)];
}

/** NestJS needs `wrap` and `unwrap` even where messages have no constant otherwise. */
export function emitWrapperConstant(scope: FileScope, plan: MessagePlan): Code[] {
  const groups = hasNest(scope.options) ? extraGroups(scope, plan) : [];
  if (groups.length === 0) return [];
  const head = `${scope.declare("const", scope.names.of(plan.message))}: ${
    groups.map((group) => group.type()).join(" & ")
  } =`;
  return [statement("", block(head, [membersOf(groups).join("\n\n")], ";"))];
}

function membersOf(groups: readonly ExtraGroup[]): string[] {
  return groups.flatMap(({ methods }) => methods).map(({ name, parameters, result, body }) => {
    return block(`${name}${parameters}: ${result}`, body(), ",");
  });
}

function nestedExtensions(scope: FileScope, message: Message): { type: string; member: string }[] {
  if (!scope.options.outputExtensions) return [];
  const keys = new Namespace((key) => key === "__proto__", [...PUBLIC_METHODS, ...EXTRA_METHODS])
    .claimAll(message.extensions, ({ name }) => keyName(name, scope.options));
  return message.extensions.map((field) => {
    const key = keys.get(field)!;
    const holder = commonType(scope, "ExtensionHolder", (name) => {
      return `type ${name}<K extends string, V> = { [Key in K]: ${extensionType(scope)}<V> };`;
    });
    return {
      type: `${holder}<${quote(key)}, ${extensionValueType(scope, field)}>`,
      member: lines([jsDoc(field, scope.options), `${propertyKey(key)}: ${extensionDefinition(scope, field)},`]),
    };
  });
}

function typeParameters(scope: FileScope): { declared: string; used: string } {
  return hasStaticType(scope.options)
    ? { declared: "<T, V extends string>", used: "<T, V>" }
    : { declared: "<T>", used: "<T>" };
}

/** The interface of the public methods. */
function messageFns(scope: FileScope): string {
  return commonType(scope, "MessageFns", (name) => {
    const methods = publicMethods(scope.options).map((method) => {
      const { parameters, result } = signatureOf(scope, method, "T", partialTypes(scope));
      return `${method}${parameters}: ${result};`;
    });
    methods.push(...transforms(scope, "T").map(({ name, parameters, result }) => `${name}${parameters}: ${result};`));
    const head = `interface ${name}${typeParameters(scope).declared.replace("T", methods.length > 0 ? "T" : "_T")}`;
    return block(head, [hasStaticType(scope.options) && "readonly $type: V;", ...methods]);
  });
}

/** The part of `Codec` that the options ask for. */
function codecType(scope: FileScope): string {
  const names = codecFunctions(scope.options);
  const whole = `${scope.supportType("codec", "Codec")}<T>`;
  if (names.length === new Set(Object.values(CODEC_FUNCTION)).size) return whole;
  return `${scope.globalType("Pick")}<${whole}, ${["$name", ...names].map(quote).join(" | ")}>`;
}

function messageType(scope: FileScope): string {
  const { declared, used } = typeParameters(scope);
  return scope.helper(
    "MessageType",
    (name) => `type ${name}${declared} = ${messageFns(scope)}${used} & ${codecType(scope)};`,
  );
}

/** The function that adds the public methods to a codec. */
function messageFactory(scope: FileScope): string {
  const isTyped = hasStaticType(scope.options);
  const isUsual = !isTyped && publicMethods(scope.options).length === PUBLIC_METHODS.length &&
    !scope.options.useAsyncIterable;
  if (isUsual) return scope.supportValue("message-type", "messageType");
  return scope.helper("messageType", (name) => {
    const methods = publicMethods(scope.options).map((method) => {
      const maker = methodMaker(scope, method, "codec.$name", (each) => `codec.${each}`);
      return `${method}: ${maker ?? `codec.${CODEC_FUNCTION[method]}`},`;
    });
    for (const { name, source, make } of transforms(scope, "T")) {
      methods.push(`${name}: ${make(methodMaker(scope, source, "codec.$name", (each) => `codec.${each}`)!)},`);
    }
    const anyMessage = `${messageType(scope)}<any${isTyped ? ", string" : ""}>`;
    const keys = ["$name", ...codecFunctions(scope.options)].map(quote).join(" | ");
    const head = `function ${name}<M extends ${anyMessage}>(\ncodec: ${scope.globalType("Pick")}<M, ${keys}>,\n): M`;
    return block(head, [
      block(`const type: ${anyMessage} =`, ["...codec,", isTyped && "$type: codec.$name,", ...methods], ";"),
      "return type as M;",
    ]);
  });
}
