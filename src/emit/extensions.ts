import type { Code } from "ts-poet";
import type { FileScope } from "../mapping/file-scope.js";
import { kindOf } from "../mapping/kinds/choose.js";
import { tagOf, type ValueKind, WIRE } from "../mapping/kinds/kind.js";
import { hasJsonExtensions, hasMethod, holdsExtensions } from "../mapping/methods.js";
import { quote } from "../mapping/syntax.js";
import type { Options } from "../options/table.js";
import type { Field, Message } from "../schema/model.js";
import { jsDoc } from "./docs.js";
import { extensionType } from "./messages/extras.js";
import { listType } from "./messages/interface.js";
import { call, objectLiteral, PURE, statement } from "./syntax.js";

/** An extension as an export of the file. */
export function emitExtension(scope: FileScope, field: Field): Code {
  const type = `${extensionType(scope)}<${extensionValueType(scope, field)}>`;
  const head = scope.declare("const", scope.names.of(field));
  return statement(jsDoc(field, scope.options), `${head}: ${type} = ${extensionDefinition(scope, field)};`);
}

export function hasExtensionTable(message: Message, options: Options): boolean {
  return holdsExtensions(message, options) && hasMethod(options, "decode");
}

/** The table in which the extensions of a message register, so that `decode` can check them and JSON can name them. */
export function emitExtensionTable(scope: FileScope, message: Message): Code {
  const head = scope.declare("const", scope.names.internal(message, "$extensions"));
  return statement(
    "",
    `${head}: ${scope.supportType("extensions", "Extensions")} = ${PURE} ${scope.support("extensions", "table")}();`,
  );
}

export function extensionValueType(scope: FileScope, field: Field): string {
  const type = kindOf(scope, field).type();
  if (field.cardinality === "list") return listType(scope, type);
  const { useOptionals, useNullAsOptional } = scope.options;
  const admitsUnset = field.type.kind === "message" && useOptionals !== "messages" && useOptionals !== "all";
  return admitsUnset ? `${type} | ${useNullAsOptional ? "null" : "undefined"}` : type;
}

export function extensionDefinition(scope: FileScope, field: Field): string {
  const { options } = scope;
  const kind = kindOf(scope, field);
  if (options.outputEncodeMethods.size === 0) return plainDefinition(field, kind);
  const inJson = hasJsonExtensions(field.owner, options);
  const decodes = hasMethod(options, "decode");
  // The functions are wrapped, since they may belong to a constant further down the file.
  const entries = [
    `name: ${quote(field.fullName)}`,
    `tag: ${tagOf(field.number, kind.wireType)}`,
    field.cardinality === "list" && "repeated: true",
    field.packed && "packed: true",
    field.owner.isMessageSet && "messageSet: true",
    inJson && kind.parsesNull === true && "nullable: true",
    decodes && kind.scalar?.closed !== undefined && `has: (value) => ${kind.scalar.closed.has()}(value)`,
    decodes && `read: (${kind.scalar ? "reader" : "reader, into"}) => ${kind.read("into")}`,
    hasMethod(options, "encode") && `write: (value, tag, writer) => ${kind.write("tag", "value")}`,
    inJson && hasMethod(options, "fromJSON") && `fromJSON: (json, context) => ${kind.fromJSON()}(json, context)`,
    inJson && hasMethod(options, "toJSON") &&
    (kind.nests
      ? `toJSON: (value, depth) => ${kind.toJSON()}(value, depth)`
      : `toJSON: (value) => ${kind.toJSON()}(value)`),
  ].filter((entry) => entry !== false);
  const define = `${scope.support("extensions", "define")}<${extensionValueType(scope, field)}>`;
  const table = hasExtensionTable(field.owner, options) ? scope.internal(field.owner, "$extensions") : undefined;
  return call(define, objectLiteral(entries), table);
}

/** Without binary methods an extension is only its numbers, which need no support module at run time. */
function plainDefinition({ number, cardinality, packed }: Field, { wireType, scalar }: ValueKind): string {
  const repeated = cardinality === "list";
  const [singularTag, packedTag] = [tagOf(number, wireType), tagOf(number, WIRE.delimited)];
  const entries = {
    number,
    tag: packed ? packedTag : singularTag,
    ...repeated && scalar && wireType !== WIRE.delimited && { singularTag, packedTag },
    repeated,
    packed,
  };
  return objectLiteral(Object.entries(entries).map(([key, value]) => `${key}: ${value}`));
}
