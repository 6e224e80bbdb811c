// Random valid messages of any type, built and encoded by protobuf-es.
import { create, type DescEnum, type DescField, type DescMessage, ScalarType, toBinary } from "@bufbuild/protobuf";
import { reflect, type ReflectMessage } from "@bufbuild/protobuf/reflect";
import fc from "fast-check";
import { registry } from "./subject";

/** What the types of an option set can hold. */
export interface Range {
  /** Integers beyond 2^53 - 1. */
  wideIntegers: boolean;
  nanoseconds: boolean;
  unknownEnums: boolean;
  /** An optional proto2 field that is set to its default. */
  proto2Defaults: boolean;
  any: boolean;
  /** Not a matter of types: whether some strings, bytes and lists are long. */
  longValues: boolean;
}

export const FULL_RANGE: Range = {
  wideIntegers: true,
  nanoseconds: true,
  unknownEnums: true,
  proto2Defaults: true,
  any: true,
  longValues: true,
};

const MAX_DEPTH = 4;

/** Integers of every width, and those next to each power of two. */
function integers(min: bigint, max: bigint): fc.Arbitrary<bigint> {
  const sized = fc.tuple(fc.bigInt(min, max), fc.nat(63)).map(([value, shift]) => value >> BigInt(shift));
  const edges = fc.tuple(fc.nat(64), fc.bigInt(-1n, 1n), fc.constantFrom(1n, -1n))
    .map(([bits, step, sign]) => sign * (1n << BigInt(bits)) + step)
    .map((value) => value < min ? min : value > max ? max : value);
  return fc.oneof(sized, edges, fc.constant(0n));
}

const LONG_LENGTHS = fc.oneof(
  fc.nat(300),
  fc.integer({ min: 4090, max: 4100 }),
  fc.integer({ min: 16380, max: 16390 }),
);

function strings({ longValues }: Range): fc.Arbitrary<string> {
  const short = fc.oneof(
    fc.string({ maxLength: 12 }),
    fc.string({ unit: "binary", maxLength: 6 }),
    fc.constantFrom("constructor", "toString", "\ufeffa", "\ufffd", "\\ud800", "0", "NaN"),
  );
  if (!longValues) return short;
  const long = fc.tuple(fc.constantFrom("a", "ab ", "é", "€", "😀"), LONG_LENGTHS, short, fc.boolean())
    .map(([unit, count, odd, first]) => first ? odd + unit.repeat(count) : unit.repeat(count) + odd);
  return fc.oneof({ arbitrary: short, weight: 6 }, long);
}

/** A short list, or now and then a long one that goes round a few values. */
function lists<T>(item: fc.Arbitrary<T>, mayBeLong: boolean): fc.Arbitrary<T[]> {
  const short = fc.array(item, { minLength: 1, maxLength: 4 });
  if (!mayBeLong) return short;
  const long = fc.tuple(short, fc.nat(300)).map(([items, length]) =>
    Array.from({ length }, (_, at) => items[at % items.length])
  );
  return fc.oneof({ arbitrary: short, weight: 6 }, long);
}

function scalars(type: ScalarType, range: Range): fc.Arbitrary<unknown> {
  const safe = BigInt(Number.MAX_SAFE_INTEGER);
  const special = fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 1.5);
  switch (type) {
    case ScalarType.DOUBLE:
      return fc.oneof(fc.double(), special);
    case ScalarType.FLOAT:
      return fc.oneof(fc.float(), special);
    case ScalarType.BOOL:
      return fc.boolean();
    case ScalarType.STRING:
      return strings(range);
    case ScalarType.BYTES:
      return fc.oneof(fc.constant([]), lists(fc.nat(255), range.longValues)).map((octets) => Uint8Array.from(octets));
    case ScalarType.UINT32:
    case ScalarType.FIXED32:
      return integers(0n, 2n ** 32n - 1n).map(Number);
    case ScalarType.INT32:
    case ScalarType.SINT32:
    case ScalarType.SFIXED32:
      return integers(-(2n ** 31n), 2n ** 31n - 1n).map(Number);
    case ScalarType.UINT64:
    case ScalarType.FIXED64:
      return integers(0n, range.wideIntegers ? 2n ** 64n - 1n : safe);
    default:
      return range.wideIntegers ? integers(-(2n ** 63n), 2n ** 63n - 1n) : integers(-safe, safe);
  }
}

function enums(type: DescEnum, range: Range): fc.Arbitrary<number> {
  const known = fc.constantFrom(...type.values.map(({ number }) => number));
  return type.open && range.unknownEnums && type.name !== "NullValue" ? fc.oneof(known, fc.integer()) : known;
}

/** The fields of the well-known types that may not hold just any value. */
function restricted(type: DescMessage, range: Range, depth: number): fc.Arbitrary<Record<string, unknown>> | undefined {
  const nanos = fc.oneof(
    fc.constant(0),
    fc.nat(999).map((n) => n * 1e6),
    fc.nat(999999).map((n) => n * 1e3),
    fc.nat(999999999),
  );
  switch (type.typeName) {
    case "google.protobuf.Timestamp":
      return fc.record({
        seconds: fc.oneof(fc.bigInt(-62135596800n, 253402300799n), integers(-62135596800n, 253402300799n)),
        nanos: range.nanoseconds ? nanos : nanos.map((value) => value - value % 1e6),
      });
    case "google.protobuf.Duration":
      return fc.tuple(integers(0n, 315576000000n), nanos, fc.boolean())
        .map(([seconds, part, negative]) =>
          negative ? { seconds: -seconds, nanos: 0 - part } : { seconds, nanos: part }
        );
    case "google.protobuf.FieldMask":
      return fc.record({ paths: fc.array(fc.constantFrom("a", "foo_bar", "foo.bar_baz", "x1"), { maxLength: 3 }) });
    case "google.protobuf.Any": {
      if (!range.any || depth >= MAX_DEPTH) return fc.constant({});
      const own = ["Duration", "Value", "Struct", "Int64Value", "Any", "Empty"].map((name) =>
        `google.protobuf.${name}`
      );
      return fc.oneof(...["shapes.Child", "shapes.Singular", ...own].map((name) =>
        fc.record({
          typeUrl: fc.constant(`type.googleapis.com/${name}`),
          value: encoded(registry.getMessage(name)!, range, depth + 1),
        })
      ));
    }
    default:
      return undefined;
  }
}

type Setter = (message: ReflectMessage) => void;

function setters(field: DescField, range: Range, depth: number): fc.Arbitrary<Setter> {
  const value: fc.Arbitrary<unknown> = field.message
    ? messages(field.message, range, depth + 1)
    : field.enum
    ? enums(field.enum, range)
    : field.name === "number_value"
    ? fc.double({ noNaN: true, noDefaultInfinity: true })
    : scalars(field.scalar!, range);
  if (field.fieldKind === "list") {
    const mayBeLong = range.longValues && !field.message && field.scalar !== ScalarType.STRING;
    return lists(value, mayBeLong).map((items) => (message) => items.forEach((item) => message.get(field).add(item)));
  }
  if (field.fieldKind === "map") {
    return lists(fc.tuple(scalars(field.mapKey, range), value), false)
      .map((entries) => (message) => entries.forEach(([key, item]) => message.get(field).set(key, item)));
  }
  const dropsDefault = !range.proto2Defaults && field.parent.file.proto.syntax === "" && !field.oneof &&
    !isRequired(field);
  return value.map((item) => (message) => {
    const isDefault = !field.message && String(item) === String(reflect(field.parent).get(field));
    if (!(dropsDefault && isDefault)) message.set(field, item);
  });
}

function isRequired(field: DescField): boolean {
  return field.presence === 3;
}

const cache = new Map<Range, Map<string, fc.Arbitrary<ReflectMessage>>>();

function messages(type: DescMessage, range: Range, depth: number): fc.Arbitrary<ReflectMessage> {
  const known = cache.get(range) ?? cache.set(range, new Map()).get(range)!;
  const key = `${type.typeName} ${depth}`;
  if (!known.has(key)) known.set(key, newMessages(type, range, depth));
  return known.get(key)!;
}

function newMessages(type: DescMessage, range: Range, depth: number): fc.Arbitrary<ReflectMessage> {
  const fields = restricted(type, range, depth);
  if (fields) return fields.map((values) => reflect(type, create(type, values)));
  const always = type.fields.filter(isRequired).map((field) => setters(field, range, depth));
  const others = type.fields.filter((field) => !isRequired(field) && (depth < MAX_DEPTH || !field.message))
    .map((field) => setters(field, range, depth));
  // A Value must have a member.
  const minLength = type.typeName === "google.protobuf.Value" ? 1 : 0;
  const some = others.length === 0
    ? fc.constant([])
    : fc.array(fc.oneof(...others), { minLength, maxLength: depth === 0 ? Math.min(others.length + 1, 8) : 2 });
  return fc.tuple(fc.tuple(...always), some).map((groups) => {
    const message = reflect(type);
    for (const set of groups.flat()) set(message);
    return message;
  });
}

export function encoded(type: DescMessage, range: Range, depth = 0): fc.Arbitrary<Uint8Array> {
  return messages(type, range, depth).map(({ message }) => toBinary(type, message));
}
