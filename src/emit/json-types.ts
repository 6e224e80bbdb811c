// `outputJsonTypes`: the type of what `toJSON` returns. These are aliases, since unlike an interface an alias of an
// object type is assignable to a general type of JSON.
import { type Code, code } from "ts-poet";
import { addedType } from "../mapping/added-names.js";
import { type Snippet, textOf } from "../mapping/code.js";
import { isClosed, planEnum } from "../mapping/enums.js";
import type { FileScope } from "../mapping/file-scope.js";
import { longFormOf } from "../mapping/kinds/choose.js";
import { isInteger64 } from "../mapping/kinds/scalars.js";
import { isWrapper, nativeParts, wellKnownName } from "../mapping/kinds/well-known.js";
import type { FieldPlan, MessagePlan } from "../mapping/messages.js";
import { hasJsonExtensions, hasMethod, unpacksAny } from "../mapping/methods.js";
import { isInherited, propertyKey, quote } from "../mapping/syntax.js";
import type { Options } from "../options/table.js";
import type { Enum, Field, Message, Scalar, ScalarName } from "../schema/model.js";
import { jsDoc } from "./docs.js";
import { ownJsonFromFields } from "./messages/own-json.js";
import { braces, withDoc } from "./syntax.js";

/** `{}` would admit any value. */
const EMPTY_OBJECT = "{ [key: string]: never }";

/** Whether messages have a `toJSON` that returns their `FooJson`. */
export function returnsJsonType(options: Options): boolean {
  return options.outputJsonTypes && hasMethod(options, "toJSON");
}

/** Refers to `FooJson`. */
export function jsonType(scope: FileScope, type: Message | Enum): Code {
  return scope.typeOfExport(addedType(scope.project, type, "Json"));
}

export function emitJsonType(scope: FileScope, plan: MessagePlan): Code {
  const { message } = plan;
  if (wellKnownName(message) === "Any") return declaration(scope, message, anyForms(scope, plan));
  const hasOwnForm = ownJsonFromFields(scope, plan) !== undefined;
  return declaration(scope, message, hasOwnForm ? ownForm(scope, message) : objectOf(properties(scope, plan)));
}

export function emitEnumJsonType(scope: FileScope, type: Enum): Code {
  const { keepUnknownEnums, looseEnums, stringEnums, useNumericEnumForJson } = scope.options;
  // A number enum writes the first of the aliases of a number.
  const firsts = new Map(type.values.toReversed().map((value) => [value.number, value]));
  const written = type.values.filter((value) => stringEnums || firsts.get(value.number) === value);
  const known = written.map(({ number, jsonName }) =>
    type.fullName === "google.protobuf.NullValue" ? "null" : useNumericEnumForJson ? String(number) : quote(jsonName)
  );
  // A value that the schema does not know is written as its number. `looseEnums` names the member for such values.
  const { unrecognized } = planEnum(type, scope.options);
  const isNamed = looseEnums && !keepUnknownEnums && !useNumericEnumForJson;
  if (unrecognized && !firsts.has(unrecognized.number)) {
    known.push(isNamed ? quote(unrecognized.name) : String(unrecognized.number));
  }
  const holdsAnyNumber = !isClosed(type, scope.options) && !stringEnums;
  const members = holdsAnyNumber ? [...known.filter((member) => !/^-?\d/.test(member)), "number"] : known;
  return declaration(scope, type, [...new Set(members)].join(" | "));
}

function declaration(scope: FileScope, type: Message | Enum, definition: Snippet): Code {
  const head = scope.declare("type", addedType(scope.project, type, "Json"));
  return withDoc(
    jsDoc(type, scope.options),
    code`${head} =${textOf(definition).startsWith("| ") ? "\n" : " "}${definition};`,
  );
}

/** The JSON of a message that is a native value, or that is not written as an object of its fields. */
function ownForm(scope: FileScope, message: Message): Snippet {
  const { jsonTypes } = scope.runtimeTypes;
  if (isWrapper(message)) return valueType(scope, message.fields[0]!);
  switch (wellKnownName(message)) {
    case "Struct":
      return jsonTypes.JsonObject;
    case "ListValue":
      return code`${jsonTypes.JsonValue}[]`;
    case "Value":
      return jsonTypes.JsonValue;
    default:
      return "string";
  }
}

/** An Any is written as the message in it if that is known. Otherwise it is empty, or has its two fields. */
function anyForms(scope: FileScope, plan: MessagePlan): Code {
  const rest = unpacksAny(scope.options) ? EMPTY_OBJECT : objectOf(properties(scope, plan));
  return code`| { "@type": string; [key: string]: ${scope.runtimeTypes.jsonTypes.JsonValue} }\n| ${rest}`;
}

function objectOf(members: readonly Snippet[]): Snippet {
  return members.length > 0 ? braces(members) : EMPTY_OBJECT;
}

function properties(scope: FileScope, { message, fields }: MessagePlan): Code[] {
  const members = fields.map((plan) => withDoc(jsDoc(plan.field, scope.options), property(scope, plan)));
  if (hasJsonExtensions(message, scope.options)) {
    members.push(code`[extension: ${"`[${string}]`"}]: ${scope.runtimeTypes.jsonTypes.JsonValue};`);
  }
  return members;
}

function property(scope: FileScope, plan: FieldPlan): Code {
  const [key] = plan.jsonKeys;
  if (isAlwaysWritten(plan)) return code`${propertyKey(key)}: ${fieldType(scope, plan)};`;
  // An object without a key such as `toString` still has the inherited member, and TypeScript knows that.
  const inherited = isInherited(key) && !key.startsWith("__") ? ` | ${scope.globalType("Object")}[${quote(key)}]` : "";
  return code`${propertyKey(key)}?: ${fieldType(scope, plan)}${inherited};`;
}

/** The field always has a value, and JSON has it even at its default. */
function isAlwaysWritten({ initial, optional, written }: FieldPlan): boolean {
  return !optional && initial.decode === "default" && written.json === "ifPresent";
}

function fieldType(scope: FileScope, { field, map }: FieldPlan): Snippet {
  if (map === undefined) {
    const type = valueType(scope, field);
    if (field.cardinality !== "list") return type;
    return textOf(type).includes(" | ") ? code`(${type})[]` : code`${type}[]`;
  }
  const [key, value] = map.entry.fields as [Field, Field];
  const { name } = key.type as Scalar;
  const type = valueType(scope, value);
  if (name === "bool") return code`{ true?: ${type}; false?: ${type} }`;
  // TypeScript does not take the digits of a large 64-bit key for a number.
  return code`{ [key: ${name === "string" || isInteger64(name) ? "string" : "number"}]: ${type} }`;
}

/** The JSON of one value of a field. */
function valueType(scope: FileScope, field: Field): Snippet {
  const { type } = field;
  if (type.kind === "scalar") return scalarType(scope, type.name, field);
  if (type.kind === "enum" || nativeParts(scope, type) === undefined) return jsonType(scope, type);
  // The code for a native value does not import its message's file, which may not be generated.
  return ownForm(scope, type);
}

function scalarType({ options, runtimeTypes }: FileScope, name: ScalarName, field: Field): Snippet {
  if (isInteger64(name)) return longFormOf(field, options) === "number" ? "number" : "string";
  if (name === "float" || name === "double") return runtimeTypes.jsonTypes.JsonFloat;
  return name === "bool" ? "boolean" : name === "string" || name === "bytes" ? "string" : "number";
}
