// A value kind as the object that a field table holds.
import { type Code, code } from "ts-poet";
import type { Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { customConverter, customTypeOf } from "../../mapping/kinds/custom.js";
import type { ValueKind } from "../../mapping/kinds/kind.js";
import { nativeParts } from "../../mapping/kinds/well-known.js";
import { codecFunctions, hasMethod } from "../../mapping/methods.js";
import { quote, uncapitalize } from "../../mapping/syntax.js";
import type { Enum, Field, Message } from "../../schema/model.js";
import { converterOf, exportsConverter } from "../enums.js";
import { objectLiteral } from "../syntax.js";

/** The members of a kind that an enum may have of its own too. */
const MEMBERS = {
  write: (kind: ValueKind): Code => code`write: (value, tag, writer) => ${kind.write("tag", "value")}`,
  zero: (kind: ValueKind): Code => code`zero: () => ${kind.zero()}`,
  nonZero: (kind: ValueKind): Code => code`nonZero: (value) => ${kind.scalar!.differs("value")}`,
};

/** The `ValueType` of a row. For a map, it is the message of the entries. */
export function valueTypeOf(scope: FileScope, field: Field, kind: ValueKind): Code {
  const { type } = field;
  const shared = scope.runtime.kind;
  if (type.kind === "enum") return enumKindOf(scope, type, kind);
  if (type.kind === "message" && nativeParts(scope, type) === undefined) {
    const constant = messageConstant(scope, type);
    const own = field.delimited ? code`${shared.group}(${constant})` : constant;
    const customType = customTypeOf(scope, type);
    return customType ? code`${scope.runtime.customKind.of}(${own}, ${customConverter(scope, customType)})` : own;
  }
  return kind.shared?.() ?? ownKind(scope, field, kind);
}

function enumKindOf(scope: FileScope, type: Enum, kind: ValueKind): Code {
  const usual = code`${scope.runtime.kind.enumOf}(${enumConverter(scope, type)})`;
  if (kind.enumOverrides === undefined) return usual;
  const overrides = kind.enumOverrides.map((name) => MEMBERS[name](kind));
  return kindHelper(scope, type.name, `kind ${type.fullName}`, [code`...${usual}`, ...overrides]);
}

/** A call of the file's function that returns a kind with these members. There is one function for each `key`. */
function kindHelper(scope: FileScope, typeName: string, key: string, members: Snippets): Code {
  const helper = scope.helper(
    `${uncapitalize(typeName)}Kind`,
    (name) =>
      code`function ${name}(): ${scope.runtimeTypes.table.Kind} {
      return ${objectLiteral(members)};
    }`,
    key,
  );
  return code`${helper}()`;
}

function enumConverter(scope: FileScope, type: Enum): Code {
  if (exportsConverter(type, scope.options)) return scope.internal(type, "$enum");
  const name = scope.project.names(type.file).internal(type, "$converter").name;
  const helper = scope.helper(
    name,
    (name) =>
      code`function ${name}(): ${scope.runtimeTypes.enums.EnumType}<${scope.type(type)}> {
      return ${converterOf(scope, type)};
    }`,
    `converter ${type.fullName}`,
  );
  return code`${helper}()`;
}

/** The message's constant, or an object of its functions if they are standalone or come from another generator. */
function messageConstant(scope: FileScope, message: Message): Code {
  const hasConstant = !scope.options.outputStandaloneFunctions;
  if (hasConstant && !scope.isForeign(message)) return scope.value(message);
  // A map's row needs the table of its entries, which are in the same file.
  if (message.isMapEntry) return scope.internal(message, "$codec");
  const functions = codecFunctions(scope.options).map((name) => code`${name}: ${scope.codecFunction(message, name)}`);
  const literal = objectLiteral([
    hasConstant && code`...${scope.value(message)}`,
    `$name: ${quote(message.fullName)}`,
    ...functions,
  ]);
  return code`${literal} as ${scope.runtimeTypes.table.MessageConstant}`;
}

/** A kind that the support modules lack is a helper of the file, with the expressions that generated code would have. */
function ownKind(scope: FileScope, { type }: Field, kind: ValueKind): Code {
  const name = type.kind === "scalar" ? type.name : type.fullName;
  return kindHelper(scope, type.name, `kind ${name} ${kind.variant}`, [
    `name: ${quote(name)}`,
    `wireType: ${kind.wireType}`,
    code`read: (${kind.scalar ? "reader" : "reader, into"}) => ${kind.read("into")}`,
    MEMBERS.write(kind),
    code`parse: ${kind.fromJSON()}`,
    code`format: ${kind.toJSON()}`,
    MEMBERS.zero(kind),
    kind.scalar && MEMBERS.nonZero(kind),
    kind.entryFromPartial && code`copyEntry: ${kind.entryFromPartial()}`,
    kind.fromPartial && code`copy: ${kind.fromPartial()}`,
    kind.setEntry && hasMethod(scope.options, "decode") && code`setEntry: ${kind.setEntry()}`,
    kind.holdsNull && "holdsNull: true",
    kind.parsesNull && "parsesNull: true",
    kind.alwaysNullable && "alwaysNullable: true",
  ]);
}
