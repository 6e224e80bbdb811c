// The kinds of numbers, booleans, strings and bytes.
import { type Code, code } from "ts-poet";
import type { DefaultValue, Integer64, ScalarName } from "../../schema/model.js";
import type { Snippet } from "../code.js";
import type { FileScope } from "../file-scope.js";
import { capitalize, quote } from "../syntax.js";
import { WIRE, type WireType } from "./kind.js";
import { looseParts } from "./loose.js";
import type { ScalarChoice, ScalarKind, ScalarParts } from "./scalar-parts.js";

const WIRE_TYPES: Readonly<Partial<Record<ScalarName, WireType>>> = {
  double: WIRE.fixed64,
  fixed64: WIRE.fixed64,
  sfixed64: WIRE.fixed64,
  float: WIRE.fixed32,
  fixed32: WIRE.fixed32,
  sfixed32: WIRE.fixed32,
  string: WIRE.delimited,
  bytes: WIRE.delimited,
};

/** In JSON only the range of an integer matters, not its encoding. */
const JSON_TYPES = {
  int32: "int32",
  sint32: "int32",
  sfixed32: "int32",
  uint32: "uint32",
  fixed32: "uint32",
  int64: "int64",
  sint64: "int64",
  sfixed64: "int64",
  uint64: "uint64",
  fixed64: "uint64",
  float: "float",
  double: "double",
  bool: "bool",
  string: "string",
  bytes: "bytes",
} as const;

// The types for which the support modules have specialized functions, as long as 64-bit integers are numbers.
const WITH_PACKED_LOOP = [
  "int32",
  "uint32",
  "sint32",
  "int64",
  "sint64",
  "bool",
  "fixed32",
  "float",
  "double",
] as const;
const WITH_JSON_LOOP = ["string", "bool", "int32", "uint32", "float", "double"] as const;
const WITH_ZERO_TEST = ["string", "bytes", "bool", "int32", "int64", "float", "double"] as const;

function isOneOf<Name extends ScalarName>(name: ScalarName, names: readonly Name[]): name is Name {
  return (names as readonly ScalarName[]).includes(name);
}

export function isInteger64(name: ScalarName): name is Integer64 {
  return name.endsWith("64");
}

export function scalarKind(scope: FileScope, choice: ScalarChoice): ScalarKind {
  const { formatList, looseImplicit, looseWrite, pack, parseList, unpack } = scope.runtime;
  const isLoose = scope.options.looseValues;
  const { implicit, write } = isLoose ? { implicit: looseImplicit, write: looseWrite } : scope.runtime;
  const { name } = choice;
  const jsonType = JSON_TYPES[name];
  const usual = { ...partsOf(scope, choice), ...isLoose && looseParts(scope, choice) };
  const parts = isInteger64(name) && choice.roundedDefault !== undefined
    ? { ...usual, ...roundedParts(scope, name, choice.roundedDefault, usual) }
    : usual;
  const wireType = WIRE_TYPES[name] ?? WIRE.varint;
  const isPlain = !isInteger64(name) || choice.long === "number";
  const loop = isPlain && isOneOf(name, WITH_PACKED_LOOP) ? name : undefined;
  const width = wireType === WIRE.fixed64 ? 8 : wireType === WIRE.fixed32 ? 4 : 0;
  return {
    ...parts,
    wireType,
    variant: variantOf(choice),
    ...parts.isUsual && !isLoose && choice.roundedDefault === undefined && { shared: () => scope.runtime.kind[name] },
    zero: () => parts.literal(parts.zero),
    read: () => code`${parts.reader()}(reader)`,
    write: (tag, value) => code`${parts.writer()}(${value}, ${tag}, writer)`,
    ...isPlain && isOneOf(name, WITH_ZERO_TEST) &&
      { writeIfSet: (tag: string, value: Snippet) => code`${implicit[name]}(${value}, ${tag}, writer)` },
    ...name === "string" &&
      { writeEach: (tag: string, list: Snippet) => code`${write.strings}(${list}, ${tag}, writer)` },
    ...!isLoose && isOneOf(jsonType, WITH_JSON_LOOP) && {
      parseEach: (json: Snippet) => code`${parseList[jsonType]}(${json}, context)`,
      formatEach: (list: Snippet) => code`${formatList[jsonType]}(${list})`,
    },
    scalar: {
      literal: parts.literal,
      allocates: parts.allocates === true,
      differs(value, defaultValue): Code {
        if (defaultValue === undefined || Object.is(defaultValue, parts.zero)) {
          return parts.nonZero(value);
        }
        const other = parts.literal(defaultValue);
        return code`${value} != null && ${parts.differs?.(value, other) ?? code`${value} !== ${other}`}`;
      },
      ...isPlain && name !== "bytes" && {
        mayDiffer: (value: Snippet) =>
          name === "float" || name === "double"
            ? code`!${scope.globalValue("Object")}.is(${value}, 0)`
            : code`${value} !== ${parts.literal(parts.zero)}`,
      },
      unpack: (list) =>
        loop
          ? code`${unpack[loop]}(reader, ${list})`
          : code`${unpack.values}(reader, ${list}, ${width}, ${parts.reader()})`,
      pack(tag, list): Code {
        if (loop && isLoose) {
          return code`${looseWrite.packed}(${list}, ${pack[loop]}, ${parts.writer()}, ${tag}, writer)`;
        }
        const packer = loop ? pack[loop] : parts.packer?.();
        return packer
          ? code`${packer}(${list}, ${tag}, writer)`
          : code`${pack.values}(${list}, ${parts.writer()}, ${tag}, writer)`;
      },
    },
  };
}

function variantOf({ name, long, verifiesUtf8, roundedDefault }: ScalarChoice): string {
  if (isInteger64(name)) return `${long} ${roundedDefault ?? ""}`;
  return name === "string" && !verifiesUtf8 ? "unchecked" : "";
}

function partsOf(scope: FileScope, { name, long, verifiesUtf8 }: ScalarChoice): ScalarParts {
  if (isInteger64(name) && long !== "number") return wideParts(scope, name, long);
  const { format, parse, read, values, write } = scope.runtime;
  const plain = {
    isUsual: name !== "string" || verifiesUtf8,
    reader: (): Code => name === "string" && !verifiesUtf8 ? read.uncheckedString : read[name],
    writer: (): Code => write[name],
    fromJSON: (): Code => parse[JSON_TYPES[name]],
    toJSON: (): Code => format[JSON_TYPES[name]],
  };
  switch (name) {
    case "string":
      return {
        ...plain,
        type: () => code`string`,
        zero: "",
        literal: (value) => code`${quote(value as string)}`,
        nonZero: (value) => code`${values.hasText}(${value})`,
      };
    case "bool":
      return {
        ...plain,
        type: () => code`boolean`,
        zero: false,
        literal: (value) => code`${value}`,
        nonZero: (value) => code`${values.isOn}(${value})`,
      };
    case "bytes":
      return { ...plain, ...bytesParts(scope) };
    case "float":
    case "double":
      return {
        ...plain,
        type: () => code`number`,
        zero: 0,
        // A float that was read from the wire has 32 bits, and must equal the default that it stands for.
        literal: (value) => floatLiteral(scope, name === "float" ? Math.fround(value as number) : value as number),
        nonZero: (value) => code`${values.nonZeroFloat}(${value})`,
        differs: (value, other) => code`${values.floatDiffers}(${value}, ${other})`,
      };
    default:
      return {
        ...plain,
        type: () => code`number`,
        zero: 0n,
        literal: (value) => code`${Number(value)}`,
        nonZero: (value) => code`${values.nonZero}(${value})`,
      };
  }
}

type Conversions = Pick<ScalarParts, "reader" | "writer" | "fromJSON" | "toJSON">;

function roundedParts(scope: FileScope, name: Integer64, defaultValue: bigint, plain: Conversions): Conversions {
  const { decimal, rounded } = scope.runtime;
  const digits = `"${defaultValue}"`;
  return {
    reader: () => code`${rounded.reader}(${digits}, ${decimal[`read${capitalize(name)}`]})`,
    writer: () => code`${rounded.writer}(${digits}, ${plain.writer()}, ${decimal[`write${capitalize(name)}`]})`,
    fromJSON: () => code`${rounded.parser}(${digits}, ${plain.fromJSON()})`,
    toJSON: () => code`${rounded.formatter}(${digits}, ${plain.toJSON()})`,
  };
}

export function floatLiteral(scope: FileScope, value: number): Code {
  if (Number.isNaN(value)) return code`${scope.globalValue("NaN")}`;
  if (!Number.isFinite(value)) return code`${value < 0 ? "-" : ""}${scope.globalValue("Infinity")}`;
  return Object.is(value, -0) ? code`-0` : code`${value}`;
}

function bytesParts(
  scope: FileScope,
): Pick<ScalarParts, "type" | "zero" | "literal" | "nonZero"> & Partial<ScalarParts> {
  const { buffer, values } = scope.runtime;
  const literal = (value: DefaultValue): Code => {
    const bytes = value as Uint8Array;
    return bytes.length === 0
      ? code`${values.noBytes}()`
      : code`${scope.globalValue("Uint8Array")}.of(${bytes.join(", ")})`;
  };
  const common = {
    zero: new Uint8Array(0),
    nonZero: (value: Snippet): Code => code`${values.hasBytes}(${value})`,
    allocates: true,
    differs: (value: Snippet, other: Code): Code => code`${values.bytesDiffer}(${value}, ${other})`,
  };
  if (scope.options.useJsonWireFormat) {
    return {
      ...common,
      type: () => code`string`,
      literal: (value) => code`${quote(Buffer.from(value as Uint8Array).toString("base64"))}`,
    };
  }
  if (scope.options.env !== "node") return { ...common, type: () => code`${scope.globalType("Uint8Array")}`, literal };
  return {
    ...common,
    type: () => code`${scope.globalType("Buffer")}`,
    literal: (value) => code`${buffer.of}(${literal(value)})`,
    isUsual: false,
    reader: () => buffer.readBytes,
    fromJSON: () => buffer.parseBytes,
  };
}

/** 64-bit integers that are not numbers. Each representation has a support module with the same functions. */
function wideParts(scope: FileScope, name: Integer64, representation: "string" | "bigint" | "long"): ScalarParts {
  const { bigint, decimal, long } = scope.runtime;
  const module = { string: decimal, bigint, long }[representation];
  const range = capitalize(JSON_TYPES[name]);
  const common = {
    zero: 0n,
    reader: (): Code => module[`read${capitalize(name)}`],
    writer: (): Code => module[`write${capitalize(name)}`],
    fromJSON: (): Code => module[`parse${range}`],
    toJSON: (): Code => module[`format${range}`],
  };
  switch (representation) {
    case "string":
      return {
        ...common,
        type: () => code`string`,
        literal: (value) => code`"${value}"`,
        nonZero: (value) => code`${value} != null && ${value} !== "0"`,
      };
    case "bigint":
      return {
        ...common,
        type: () => code`bigint`,
        literal: (value) => scope.options.bigIntLiteral ? code`${value}n` : code`${bigint.of}("${value}")`,
        nonZero: (value) => code`${bigint.nonZero}(${value})`,
        fromPartial: () => bigint[`to${range}`],
        ...name === "int64" && { packer: () => bigint.packInt64 },
      };
    case "long":
      return {
        ...common,
        type: () => scope.importType("long", "default", "Long"),
        literal: (value) =>
          value === 0n ? code`${long.zero}(${range === "Uint64"})` : code`${long[`to${range}`]}("${value}")`,
        fromPartial: () => long[`to${range}`],
        setEntry: () => long.setEntry,
        nonZero: (value) => code`${long.nonZero}(${value})`,
        differs: (value, other) => code`${long.differs}(${value}, ${other})`,
      };
  }
}
