import { type Code, code } from "ts-poet";
import type { FileScope } from "../mapping/file-scope.js";
import { kindOf } from "../mapping/kinds/choose.js";
import { tagLiteral, tagOf, type ValueKind, WIRE } from "../mapping/kinds/kind.js";
import { hasJsonExtensions, hasMethod, holdsExtensions } from "../mapping/methods.js";
import { quote } from "../mapping/syntax.js";
import type { Options } from "../options/table.js";
import type { Field, Message } from "../schema/model.js";
import { extensionType } from "./common.js";
import { jsDoc } from "./docs.js";
import { listType } from "./messages/interface.js";
import { call, objectLiteral, PURE, withDoc } from "./syntax.js";
import { valueTypeOf } from "./tables/kinds.js";

/** An extension as an export of the file. */
export function emitExtension(scope: FileScope, field: Field): Code {
  const head = scope.declare("const", scope.names.of(field));
  const type = code`${extensionType(scope)}<${extensionValueType(scope, field)}>`;
  return withDoc(jsDoc(field, scope.options), code`${head}: ${type} = ${extensionDefinition(scope, field)};`);
}

export function hasExtensionTable(message: Message, options: Options): boolean {
  return holdsExtensions(message, options) && hasMethod(options, "decode");
}

/** The table in which the extensions of a message register, so that `decode` can check them and JSON can name them. */
export function emitExtensionTable(scope: FileScope, message: Message): Code {
  const head = scope.declare("const", scope.names.internal(message, "$extensions"));
  return code`${head}: ${scope.runtimeTypes.extensions.Extensions} = ${PURE} ${scope.runtime.extensions.table}();`;
}

export function extensionValueType(scope: FileScope, field: Field): Code {
  const kind = kindOf(scope, field);
  if (field.cardinality === "list") return listType(scope, kind);
  const type = kind.type();
  const { useOptionals, useNullAsOptional } = scope.options;
  const admitsUnset = field.type.kind === "message" && useOptionals !== "messages" && useOptionals !== "all";
  return admitsUnset ? code`${type} | ${useNullAsOptional ? "null" : "undefined"}` : type;
}

export function extensionDefinition(scope: FileScope, field: Field): Code {
  const { options } = scope;
  const kind = kindOf(scope, field);
  if (options.outputEncodeMethods.size === 0) return plainDefinition(field, kind);
  const inJson = hasJsonExtensions(field.owner, options);
  const decodes = hasMethod(options, "decode");
  const formatted = kind.nests ? "value, depth" : "value";
  // Each function is an arrow function, since what it calls may belong to a constant further down the file.
  const definition = objectLiteral([
    `name: ${quote(field.fullName)}`,
    `tag: ${tagLiteral(field.number, kind.wireType)}`,
    field.cardinality === "list" && "repeated: true",
    field.packed && "packed: true",
    field.owner.isMessageSet && "messageSet: true",
    inJson && kind.parsesNull === true && "nullable: true",
    decodes && kind.scalar?.closed && code`has: (value) => ${kind.scalar.closed.has()}(value)`,
    decodes && code`read: (${kind.scalar ? "reader" : "reader, into"}) => ${kind.read("into")}`,
    hasMethod(options, "encode") && code`write: (value, tag, writer) => ${kind.write("tag", "value")}`,
    inJson && hasMethod(options, "fromJSON") && code`fromJSON: (json, context) => ${kind.fromJSON()}(json, context)`,
    inJson && hasMethod(options, "toJSON") && code`toJSON: (${formatted}) => ${kind.toJSON()}(${formatted})`,
    options.outputReflection && code`type: () => ${valueTypeOf(scope, field, kind)}`,
  ]);
  const registers = hasExtensionTable(field.owner, options) && !scope.isForeign(field.owner);
  const table = registers ? scope.internal(field.owner, "$extensions") : undefined;
  return call(code`${scope.runtime.extensions.define}<${extensionValueType(scope, field)}>`, definition, table);
}

/** Without binary methods an extension is only its numbers, which need no support module at run time. */
function plainDefinition({ number, cardinality, packed }: Field, { wireType, scalar }: ValueKind): Code {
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
