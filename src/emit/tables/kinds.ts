// A value kind as the object that a field table holds.
import { type Code, code } from "ts-poet";
import { type Snippets, textOf } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { ValueKind } from "../../mapping/kinds/kind.js";
import { JSON_TYPES } from "../../mapping/kinds/scalars.js";
import { nativeParts } from "../../mapping/kinds/well-known.js";
import { codecFunctions, hasMethod } from "../../mapping/methods.js";
import { quote, uncapitalize } from "../../mapping/syntax.js";
import type { Enum, Field, Message } from "../../schema/model.js";
import { converterOf, exportsConverter } from "../enums.js";
import { objectLiteral } from "../syntax.js";

/** The `ValueType` of a row. For a map, it is the message of the entries. */
export function valueTypeOf(scope: FileScope, field: Field, kind: ValueKind): Code {
  const { type } = field;
  const shared = scope.runtime.kind;
  if (type.kind === "enum") return enumKindOf(scope, type, kind);
  if (type.kind === "message" && nativeParts(scope, type) === undefined) {
    const constant = messageConstant(scope, type);
    return field.delimited ? code`${shared.group}(${constant})` : constant;
  }
  return sharedKind(scope, field, kind) ?? ownKind(scope, field, kind);
}

function enumKindOf(scope: FileScope, type: Enum, kind: ValueKind): Code {
  const { looseEnums, looseValues, openEnums, stringEnums } = scope.options;
  const usual = code`${scope.runtime.kind.enumOf}(${enumConverter(scope, type)})`;
  if (!looseEnums && !looseValues && !openEnums) return usual;
  return kindHelper(scope, type.name, `kind ${type.fullName}`, [
    code`...${usual}`,
    looseValues && !stringEnums && code`write: (value, tag, writer) => ${kind.write("tag", "value")}`,
    code`zero: () => ${kind.zero()}`,
    code`nonZero: (value) => ${kind.scalar!.differs("value")}`,
  ]);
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
  const helper = scope.helper(name, (name) =>
    code`function ${name}(): ${scope.runtimeTypes.enums.EnumType}<any> {
      return ${converterOf(scope, type)};
    }`, `converter ${type.fullName}`);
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

/** The support modules have the kinds that the default options use. One applies if it has the field's own functions. */
function sharedKind(scope: FileScope, { type, delimited }: Field, kind: ValueKind): Code | undefined {
  const { fieldMask, format, kind: shared, parse, read, struct, timestamp, write } = scope.runtime;
  if (kind.fromPartial || delimited || type.kind === "enum") return undefined;
  const functionsOf = (...functions: Code[]): string => functions.map(textOf).join();
  if (type.kind === "scalar") {
    const { name } = type;
    const json = JSON_TYPES[name];
    const usual = [code`${read[name]}(reader)`, code`${write[name]}(value, tag, writer)`, parse[json], format[json]];
    const own = functionsOf(kind.read(), kind.write("tag", "value"), kind.fromJSON(), kind.toJSON());
    return own === functionsOf(...usual) ? shared[name] : undefined;
  }
  const parts = nativeParts(scope, type)!;
  const own = functionsOf(parts.readBody(), parts.writeBody(), parts.fromJSON(), parts.toJSON());
  const candidates: [Code, ...Code[]][] = [
    [shared.date, timestamp.readDate, timestamp.writeDate, timestamp.parseDate, timestamp.formatDate],
    [shared.paths, fieldMask.readPaths, fieldMask.writePaths, fieldMask.parsePaths, fieldMask.formatPaths],
    [shared.struct, struct.readStruct, struct.writeStruct, struct.parseStruct, struct.formatStruct],
    [shared.listValue, struct.readList, struct.writeList, struct.parseList, struct.formatList],
    [shared.value, struct.readValue, struct.writeValue, struct.parseValue, struct.formatValue],
  ];
  return candidates.find(([, ...usual]) => own === functionsOf(...usual))?.[0];
}

/** Any other kind is a helper of the file, made of the very expressions that code for each field would contain. */
function ownKind(scope: FileScope, { type }: Field, kind: ValueKind): Code {
  const name = type.kind === "scalar" ? type.name : type.fullName;
  const hasLongs = name.endsWith("64") && scope.options.forceLong === "long" && kind.fromPartial !== undefined;
  return kindHelper(scope, type.name, `kind ${name} ${textOf(kind.read())}`, [
    `name: ${quote(name)}`,
    `wireType: ${kind.wireType}`,
    code`read: (${kind.scalar ? "reader" : "reader, into"}) => ${kind.read("into")}`,
    code`write: (value, tag, writer) => ${kind.write("tag", "value")}`,
    code`parse: ${kind.fromJSON()}`,
    code`format: ${kind.toJSON()}`,
    code`zero: () => ${kind.zero()}`,
    kind.scalar && code`nonZero: (value) => ${kind.scalar.differs("value")}`,
    kind.entryFromPartial && code`copyEntry: ${kind.entryFromPartial()}`,
    kind.fromPartial && code`copy: ${kind.fromPartial()}`,
    hasLongs && hasMethod(scope.options, "decode") && code`setEntry: ${scope.runtime.long.setEntry}`,
    kind.holdsNull && "holdsNull: true",
    kind.parsesNull && "parsesNull: true",
    kind.alwaysNullable && "alwaysNullable: true",
  ]);
}
