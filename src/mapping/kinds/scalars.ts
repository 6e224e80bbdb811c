// The kinds of numbers, booleans, strings and bytes.
import type { Options } from "../../options/table.js";
import type { DefaultValue, Integer64, ScalarName } from "../../schema/model.js";
import type { FileScope } from "../file-scope.js";
import { capitalize, quote } from "../syntax.js";
import { type ScalarOperations, type ValueKind, WIRE, type WireType } from "./kind.js";

export interface ScalarKind extends ValueKind {
  readonly scalar: ScalarOperations;
  /** A function that reads one value. */
  reader(): string;
}

export interface ScalarChoice {
  readonly name: ScalarName;
  readonly long: Options["forceLong"];
  readonly verifiesUtf8: boolean;
}

/** The parts in which scalars differ. All but `zero` and `differs` have a counterpart in `ValueKind`. */
interface ScalarParts extends Pick<ScalarKind, "type" | "reader" | "fromJSON" | "toJSON" | "fromPartial"> {
  writer(): string;
  /** A function that writes a packed list, if this representation has one of its own. */
  packer?(): string;
  readonly zero: DefaultValue;
  literal(value: DefaultValue): string;
  /** Needed only if a truth test and `!==` will not do. */
  nonZero?(value: string): string;
  differs?(value: string, other: string): string;
}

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

// The types for which the support modules have functions of their own, in their plain representation.
const OWN_LOOPS: ReadonlySet<ScalarName> = new Set([
  "int32",
  "uint32",
  "sint32",
  "int64",
  "bool",
  "fixed32",
  "float",
  "double",
]);
const OWN_JSON_LOOPS: ReadonlySet<string> = new Set(["string", "bool", "int32", "uint32", "float", "double"]);
const OWN_ZERO_TESTS: ReadonlySet<ScalarName> = new Set(["string", "bool", "int32", "int64", "float", "double"]);

export function isInteger64(name: ScalarName): name is Integer64 {
  return name.endsWith("64");
}

export function scalarKind(scope: FileScope, choice: ScalarChoice): ScalarKind {
  const { name } = choice;
  const parts = partsOf(scope, choice);
  const wireType = WIRE_TYPES[name] ?? WIRE.varint;
  const isPlain = !isInteger64(name) || choice.long === "number";
  const hasOwnLoop = isPlain && OWN_LOOPS.has(name);
  const writing = (module: string, callee: string) => (tag: number, value: string): string =>
    `${scope.support(module, callee)}(${value}, ${tag}, writer)`;
  const width = wireType === WIRE.fixed64 ? 8 : wireType === WIRE.fixed32 ? 4 : 0;
  return {
    ...parts,
    wireType,
    zero: () => parts.literal(parts.zero),
    read: () => `${parts.reader()}(reader)`,
    write: (tag, value) => `${parts.writer()}(${value}, ${tag}, writer)`,
    ...isPlain && OWN_ZERO_TESTS.has(name) && { writeIfSet: writing("implicit", name) },
    ...name === "string" && { writeEach: writing("write", "strings") },
    ...OWN_JSON_LOOPS.has(rangeOf(name)) && {
      parseEach: (json: string) => `${scope.support("parse-list", rangeOf(name))}(${json}, context)`,
      formatEach: (list: string) => `${scope.support("format-list", rangeOf(name))}(${list})`,
    },
    scalar: {
      literal: parts.literal,
      differs(value, defaultValue): string {
        if (defaultValue === undefined || Object.is(defaultValue, parts.zero)) return parts.nonZero?.(value) ?? value;
        const other = parts.literal(defaultValue);
        return `${value} != null && ${parts.differs?.(value, other) ?? `${value} !== ${other}`}`;
      },
      unpack: (list) =>
        hasOwnLoop
          ? `${scope.support("unpack", name)}(reader, ${list})`
          : `${scope.support("unpack", "values")}(reader, ${list}, ${width}, ${parts.reader()})`,
      pack(tag, list): string {
        const loop = hasOwnLoop ? scope.support("pack", name) : parts.packer?.();
        return loop
          ? `${loop}(${list}, ${tag}, writer)`
          : `${scope.support("pack", "values")}(${list}, ${parts.writer()}, ${tag}, writer)`;
      },
    },
  };
}

/** In JSON only the range of an integer matters, not its encoding. */
function rangeOf(name: ScalarName): string {
  return name.replace(/^(?:sint|sfixed)/, "int").replace(/^fixed/, "uint");
}

function partsOf(scope: FileScope, { name, long, verifiesUtf8 }: ScalarChoice): ScalarParts {
  const range = rangeOf(name);
  if (isInteger64(name) && long !== "number") return wideParts(scope, name, range, long);
  const plain = {
    reader: (): string => scope.support("read", name === "string" && !verifiesUtf8 ? "uncheckedString" : name),
    writer: (): string => scope.support("write", name),
    fromJSON: (): string => scope.support("parse", range),
    toJSON: (): string => scope.support("format", range),
  };
  switch (name) {
    case "string":
      return { ...plain, type: () => "string", zero: "", literal: (value) => quote(value as string) };
    case "bool":
      return { ...plain, type: () => "boolean", zero: false, literal: (value) => value ? "true" : "false" };
    case "bytes":
      return { ...plain, ...bytesParts(scope) };
    case "float":
    case "double":
      return {
        ...plain,
        type: () => "number",
        zero: 0,
        // A float that was read from the wire has 32 bits, and must equal the default that it stands for.
        literal: (value) => floatLiteral(scope, name === "float" ? Math.fround(value as number) : value as number),
        nonZero: (value) => `${scope.support("values", "nonZeroFloat")}(${value})`,
        differs: (value, other) => `${scope.support("values", "floatDiffers")}(${value}, ${other})`,
      };
    default:
      return {
        ...plain,
        type: () => "number",
        zero: 0n,
        literal: (value) => String(Number(value)),
        nonZero: (value) => `${scope.support("values", "nonZero")}(${value})`,
      };
  }
}

export function floatLiteral(scope: FileScope, value: number): string {
  if (Number.isNaN(value)) return scope.globalValue("NaN");
  if (!Number.isFinite(value)) return (value < 0 ? "-" : "") + scope.globalValue("Infinity");
  return Object.is(value, -0) ? "-0" : String(value);
}

function bytesParts(scope: FileScope): Pick<ScalarParts, "type" | "zero" | "literal"> & Partial<ScalarParts> {
  const literal = (value: DefaultValue): string => {
    const bytes = value as Uint8Array;
    return bytes.length === 0
      ? scope.support("values", "NO_BYTES")
      : `${scope.globalValue("Uint8Array")}.of(${bytes.join(", ")})`;
  };
  const common = {
    zero: new Uint8Array(0),
    nonZero: (value: string): string => `${value}?.length`,
    differs: (value: string, other: string): string => `${scope.support("values", "bytesDiffer")}(${value}, ${other})`,
  };
  if (scope.options.useJsonWireFormat) {
    return {
      ...common,
      type: () => "string",
      literal: (value) => quote(Buffer.from(value as Uint8Array).toString("base64")),
    };
  }
  if (scope.options.env !== "node") return { ...common, type: () => scope.globalType("Uint8Array"), literal };
  return {
    ...common,
    type: () => scope.globalType("Buffer"),
    literal: (value) => `${scope.support("buffer", "of")}(${literal(value)})`,
    reader: () => scope.support("buffer", "readBytes"),
    fromJSON: () => scope.support("buffer", "parseBytes"),
  };
}

/** 64-bit integers that are not numbers. Each representation has a support module with the same functions. */
function wideParts(scope: FileScope, name: Integer64, range: string, long: "string" | "bigint" | "long"): ScalarParts {
  const module = long === "string" ? "decimal" : long;
  const common = {
    zero: 0n,
    reader: (): string => scope.support(module, `read${capitalize(name)}`),
    writer: (): string => scope.support(module, `write${capitalize(name)}`),
    fromJSON: (): string => scope.support(module, `parse${capitalize(range)}`),
    toJSON: (): string => scope.support(module, `format${capitalize(range)}`),
  };
  const digits = (value: DefaultValue): string => (value as bigint).toString();
  const coerce = (): string => scope.support(module, `to${capitalize(range)}`);
  switch (long) {
    case "string":
      return {
        ...common,
        type: () => "string",
        literal: (value) => quote(digits(value)),
        nonZero: (value) => `${value} != null && ${value} !== "0"`,
      };
    case "bigint":
      return {
        ...common,
        type: () => "bigint",
        literal: (value) =>
          scope.options.bigIntLiteral ? `${digits(value)}n` : `${scope.support(module, "of")}("${digits(value)}")`,
        fromPartial: coerce,
        ...name === "int64" && { packer: () => scope.support(module, "packInt64") },
      };
    case "long":
      return {
        ...common,
        type: () => scope.importType("long", "default", "Long"),
        literal: (value) =>
          value === 0n ? `${scope.support(module, "zero")}(${range === "uint64"})` : `${coerce()}("${digits(value)}")`,
        fromPartial: coerce,
        nonZero: (value) => `${scope.support(module, "nonZero")}(${value})`,
        differs: (value, other) => `!${other}.equals(${value})`,
      };
  }
}
