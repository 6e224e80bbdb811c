// A value kind as the object that a field table holds.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import type { ValueKind } from "../../mapping/kinds/kind.js";
import { isInteger64 } from "../../mapping/kinds/scalars.js";
import { nativeParts, wellKnownName } from "../../mapping/kinds/well-known.js";
import { hasMethod } from "../../mapping/methods.js";
import { quote, uncapitalize } from "../../mapping/syntax.js";
import type { Enum, Field, Message } from "../../schema/model.js";
import { converterOf, exportsConverter } from "../enums.js";
import { codecFunctions } from "../messages/codec.js";
import { objectLiteral } from "../syntax.js";

/** The `ValueType` of a row. For a map, it is the message of the entries. */
export function valueTypeOf(scope: FileScope, field: Field, kind: ValueKind): Code {
  const { type } = field;
  const shared = scope.runtime.kind;
  if (type.kind === "enum") return code`${shared.enumOf}(${enumConverter(scope, type)})`;
  if (type.kind === "message" && nativeParts(scope, type) === undefined) {
    const constant = messageConstant(scope, type);
    return field.delimited ? code`${shared.group}(${constant})` : constant;
  }
  return sharedKind(scope, field) ?? ownKind(scope, field, kind);
}

function enumConverter(scope: FileScope, type: Enum): Code {
  if (exportsConverter(type, scope.options)) return scope.internal(type, "$enum");
  const name = scope.project.names(type.file).internal(type, "$converter").name;
  const helper = scope.helper(name, (name) =>
    code`function ${name}(): ${scope.runtimeTypes.enums.EnumType}<any> {
      return ${converterOf(scope, type)};
    }`, `converter ${type.fullName}`);
  return code`${helper}()`;
}

/** The message's constant, or an object of its standalone functions. */
function messageConstant(scope: FileScope, message: Message): Code {
  if (!scope.options.outputStandaloneFunctions) return scope.value(message);
  // A map's row needs the table of its entries, which are in the same file.
  if (message.isMapEntry) return scope.internal(message, "$codec");
  const functions = codecFunctions(scope.options).map((name) => code`${name}: ${scope.codecFunction(message, name)}`);
  const literal = objectLiteral([`$name: ${quote(message.fullName)}`, ...functions]);
  return code`${literal} as ${scope.runtimeTypes.table.MessageConstant}`;
}

/** The support modules have the kinds that the default options use. */
function sharedKind(scope: FileScope, { type, delimited, verifiesUtf8, jsType }: Field): Code | undefined {
  const { options, runtime: { kind } } = scope;
  if (type.kind === "scalar") {
    const long = (options.useJsTypeOverride ? jsType : undefined) ?? options.forceLong;
    if (isInteger64(type.name) && long !== "number") return undefined;
    if ((type.name === "string" && !verifiesUtf8) || (type.name === "bytes" && options.env === "node")) {
      return undefined;
    }
    return kind[type.name];
  }
  switch (delimited || type.kind === "enum" ? undefined : wellKnownName(type)) {
    case "Timestamp":
      return options.useDate === "date" ? kind.date : undefined;
    case "FieldMask":
      return kind.paths;
    case "Struct":
      return kind.struct;
    case "ListValue":
      return kind.listValue;
    case "Value":
      return kind.value;
    default:
      return undefined;
  }
}

/** Any other kind is a helper of the file, made of the very expressions that code for each field would contain. */
function ownKind(scope: FileScope, { type, delimited, verifiesUtf8, jsType }: Field, kind: ValueKind): Code {
  const name = type.kind === "scalar" ? type.name : type.fullName;
  const hasLongs = name.endsWith("64") && scope.options.forceLong === "long" && kind.fromPartial !== undefined;
  const key = `kind ${name} ${delimited} ${verifiesUtf8} ${jsType}`;
  const helper = scope.helper(`${uncapitalize(type.name)}Kind`, (helper) => {
    const members = objectLiteral([
      `name: ${quote(name)}`,
      `wireType: ${kind.wireType}`,
      code`read: (${kind.scalar ? "reader" : "reader, into"}) => ${kind.read("into")}`,
      code`write: (value, tag, writer) => ${kind.write("tag", "value")}`,
      code`parse: ${kind.fromJSON()}`,
      code`format: ${kind.toJSON()}`,
      code`zero: () => ${kind.zero()}`,
      kind.scalar && code`nonZero: (value) => ${kind.scalar.differs("value")}`,
      kind.fromPartial && code`copy: ${kind.fromPartial()}`,
      hasLongs && hasMethod(scope.options, "decode") && code`setEntry: ${scope.runtime.long.setEntry}`,
      kind.holdsNull && "holdsNull: true",
      kind.parsesNull && "parsesNull: true",
      kind.alwaysNullable && "alwaysNullable: true",
    ]);
    return code`function ${helper}(): ${scope.runtimeTypes.table.Kind} {
      return ${members};
    }`;
  }, key);
  return code`${helper}()`;
}
