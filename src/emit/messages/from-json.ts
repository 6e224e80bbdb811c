// The body of `$fromJSON(object, context)`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { type FieldPlan, isOneof, type MessagePlan } from "../../mapping/messages.js";
import { hasJsonExtensions } from "../../mapping/methods.js";
import { isInherited, member, propertyKey, quote } from "../../mapping/syntax.js";
import { camelCase } from "../../runtime/core/names.js";
import { call, objectLiteral, PURE } from "../syntax.js";
import { buildingType, caseLiteral, classCheck, defaultOf, messageLiteral, orUnset, ownMember } from "./access.js";
import { expectKeys } from "./json-keys.js";
import { exclusiveChecks } from "./oneofs.js";
import { fieldsFromOwnJson } from "./own-json.js";

/** With more fields, objects can have so many shapes that reading them is slow. json-padding.ts explains. */
const MAX_FIELDS_WITHOUT_PADDING = 24;

export function fromJsonBody(scope: FileScope, plan: MessagePlan): Code[] {
  const { extensions, parse } = scope.runtime;
  const ownForm = fieldsFromOwnJson(scope, plan);
  // The reply of a call that returns nothing often has no body.
  const allowNothing = plan.fields.length === 0 ? "if (!context.strict) object ??= {};\n" : "";
  const enter = code`context = ${parse.begin}(object, context);
    if (context.strict) ${expectKeys(scope, plan.fields)}
    else ${classCheck(scope, "object")}`;
  const start = ownForm ?? code`${allowNothing}${enter}${padding(scope, plan)}`;
  const literal = messageLiteral(
    scope,
    plan,
    (property) => isOneof(property) ? undefined : parseField(scope, property),
    "fromJSON",
  );
  const rest = [
    ...plan.fields.filter(({ shape }) => shape === "case").map((field) => parseCase(scope, field)),
    ...ownForm ? [] : exclusiveChecks(scope, plan, "object"),
  ];
  if (hasJsonExtensions(plan.message, scope.options)) {
    rest.push(code`${extensions.fromJSON}(object, message, ${scope.internal(plan.message, "$extensions")}, context);`);
  }
  if (rest.length === 0) return [start, code`return ${literal};`];
  return [start, code`const message: ${buildingType(scope, plan)} = ${literal};`, ...rest, code`return message;`];
}

/** For a wide message, a further line that gives `object` all the keys. */
function padding(scope: FileScope, { message, fields }: MessagePlan): Snippet {
  if (fields.length <= MAX_FIELDS_WITHOUT_PADDING) return "";
  const pad = scope.helper(`${scope.names.of(message).name}$pad_json`, (name) => {
    const keys = new Set(fields.map(({ jsonKeys }) => jsonKeys[0]).filter((key) => !isInherited(key)));
    const blank = objectLiteral(Array.from(keys, (key) => `${propertyKey(key)}: undefined`));
    return code`const ${name} = ${PURE} ${scope.runtime.jsonPadding.padder}(() => (${blank}));`;
  });
  return code`\nobject = ${pad}(object);`;
}

/** The JSON of a field, under either of its names. */
function jsonOf(scope: FileScope, { jsonKeys: [key, otherKey], field, kind }: FieldPlan): Snippet {
  const json = ownMember(scope, "object", key);
  if (otherKey === undefined) return json;
  const other = ownMember(scope, "object", otherKey);
  // `??` is not enough where `null` is a value. Nor is it for a custom JSON name behind a hand-written `fromJSON`:
  // strict parsing then finds a field that is given under both names by converting one name to the other.
  const needsCheck = kind.parsesNull === true || key !== camelCase(field.name);
  return needsCheck ? code`${scope.runtime.parse.either}(${json}, ${other}, context)` : code`${json} ?? ${other}`;
}

/** The value of a singular field, or `undefined`. */
function parseOptional(scope: FileScope, plan: FieldPlan): Code {
  const { parse } = scope.runtime;
  const { kind } = plan;
  const json = jsonOf(scope, plan);
  return kind.parseIfSet?.(json) ??
    code`${kind.parsesNull ? parse.nullable : parse.optional}(${json}, ${kind.fromJSON()}, context)`;
}

function parseField(scope: FileScope, plan: FieldPlan): Code {
  const { kind, map, shape } = plan;
  const getsDefault = plan.initial.fromJSON === "default";
  if (map || shape === "list" || shape === "packed") {
    const json = jsonOf(scope, plan);
    const parseKey = map?.keyFromJSON();
    const parsed = (map ? undefined : kind.parseEach?.(json)) ??
      call(
        scope.runtime.parse[!map ? "list" : parseKey ? map.container : "dict"],
        json,
        kind.fromJSON(),
        "context",
        parseKey,
      );
    return getsDefault ? parsed : code`(${json}) == null ? undefined : ${parsed}`;
  }
  if (!getsDefault) return orUnset(plan, "fromJSON", parseOptional(scope, plan));
  // A declared default bypasses the parser, which would refuse a 64-bit default that a number cannot hold exactly.
  if (kind.mayIgnore || plan.defaultValue !== undefined) {
    return code`${parseOptional(scope, plan)} ?? ${defaultOf(plan)}`;
  }
  return code`${kind.fromJSON()}(${jsonOf(scope, plan)} ?? ${defaultOf(plan)}, context)`;
}

function parseCase(scope: FileScope, plan: FieldPlan): Code {
  const { key, oneof } = plan.oneof!;
  const union = member("message", key);
  const checked = code`${scope.runtime.parse.member}(${union}, value, ${quote(oneof.name)})`;
  return code`{
    const value = ${parseOptional(scope, plan)};
    if (value !== undefined) ${union} = ${caseLiteral(plan, checked)};
  }`;
}
