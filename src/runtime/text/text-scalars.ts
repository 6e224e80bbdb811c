// Scalars and enums, from the text format to the binary one and back.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Input, Output } from "../core/codec.js";
import { describe } from "../core/errors.js";
import * as decimal from "../kinds/decimal.js";
import { decodeValue } from "../reflect/kind-values.js";
import type { Kind } from "../reflect/table.js";
import { accept, advance, faultAt, isName, isNumber, type Scanner, takeString, unexpected } from "./text-scanner.js";
import { enumNumber } from "./text-schema.js";

export { bytesText, stringText, utf8Text } from "./text-quote.js";

/** An integer of any width, a bool or an enum, as the two halves of 64 bits. */
type Halves = [low: number, high: number];

/** A number is a float or a double, and bytes are also a string. */
export type Scalar = Halves | number | Uint8Array;

const TWO_TO_32 = 0x100000000;

export function takeScalar(scanner: Scanner, kind: Kind): Scalar {
  const { name } = kind;
  if (kind.enumType) return takeEnum(scanner, kind);
  if (name === "string" || name === "bytes") return takeBytes(scanner, kind);
  if (name === "float") return Math.fround(takeFloat(scanner));
  if (name === "double") return takeFloat(scanner);
  return name === "bool" ? takeBool(scanner) : takeInteger(scanner, name);
}

function takeBytes(scanner: Scanner, kind: Kind): Uint8Array {
  const { start } = scanner;
  const bytes = takeString(scanner, kind.name === "string");
  if (kind.name === "bytes" || bytes.every((byte) => byte < 128)) return bytes;
  try {
    // Only the kind knows whether the schema asks for valid UTF-8.
    decodeValue(kind, write.collect((writer) => write.bytes(bytes, 10, writer)));
  } catch {
    throw faultAt(scanner, start, "the string is not valid UTF-8");
  }
  return bytes;
}

function takeFloat(scanner: Scanner): number {
  const sign = accept(scanner, "-") ? -1 : 1;
  const { token } = scanner;
  const isInfinite = /^inf(?:inity)?$/i.test(token);
  const isDecimal = isNumber(token) && !/^0[\dx]/i.test(token);
  if (!isInfinite && !isDecimal && !/^nan$/i.test(token)) throw unexpected(scanner, "a decimal number");
  advance(scanner);
  return isInfinite ? sign * Infinity : isDecimal ? sign * parseFloat(token) : NaN;
}

function takeBool(scanner: Scanner): Halves {
  const isTrue = /^(?:true|True|t|(?:0[xX])?0*1)$/.test(scanner.token);
  if (!isTrue && !/^(?:false|False|f|(?:0[xX])?0+)$/.test(scanner.token)) throw unexpected(scanner, "true or false");
  advance(scanner);
  return [isTrue ? 1 : 0, 0];
}

function takeEnum(scanner: Scanner, kind: Kind): Halves {
  const { token, start } = scanner;
  const type = kind.enumType!;
  if (isName(token)) {
    const number = enumNumber(kind, token);
    if (number === undefined) throw new Error(`the enum ${kind.name} has no value ${describe(token)}`);
    advance(scanner);
    return [number, number >> 31];
  }
  if (token !== "-" && !isNumber(token)) throw unexpected(scanner, `a value of the enum ${kind.name}`);
  const halves = takeInteger(scanner, "int32");
  if (!type.closed || type.has(halves[0])) return halves;
  throw faultAt(scanner, start, `the enum ${kind.name} has no value ${halves[0]}`);
}

/** Moves past the value of an enum field if the enum lacks it, and tells whether it did. */
export function skipUnknownEnum(scanner: Scanner, kind: Kind): boolean {
  const { token, start } = scanner;
  if (isName(token)) {
    return kind.enumType !== undefined && enumNumber(kind, token) === undefined && accept(scanner, token);
  }
  if (!kind.enumType?.closed) return false;
  if (!kind.enumType.has(takeInteger(scanner, "int32")[0])) return true;
  advance(scanner, start);
  return false;
}

function takeInteger(scanner: Scanner, type: string): Halves {
  const { start } = scanner;
  const isSigned = /^[is]/.test(type);
  const isNegative = accept(scanner, "-");
  const { token } = scanner;
  if (!/^(?:\d+$|0x)/i.test(token)) throw unexpected(scanner, "an integer");
  const base = /^0x/i.test(token) ? 16 : token[0] === "0" ? 8 : 10;
  let low = 0;
  let high = 0;
  for (let index = base === 16 ? 2 : 0; index < token.length && high < TWO_TO_32; index++) {
    const sum = low * base + parseInt(token[index]!, base);
    low = sum >>> 0;
    high = high * base + Math.floor(sum / TWO_TO_32);
  }
  const [top, rest] = type.endsWith("64") ? [high, low] : [high * TWO_TO_32 + low, 0];
  const limit = isSigned ? TWO_TO_32 / 2 : TWO_TO_32;
  if (isNegative ? !isSigned || top > limit || (top === limit && rest > 0) : top >= limit) {
    throw faultAt(scanner, start, `${describe((isNegative ? "-" : "") + token)} is out of the range of ${type}`);
  }
  advance(scanner);
  return isNegative ? [-low | 0, low === 0 ? -high | 0 : ~high] : [low | 0, high | 0];
}

export function isZero(value: Scalar): boolean {
  if (typeof value === "number") return Object.is(value, 0);
  return Array.isArray(value) ? value[0] === 0 && value[1] === 0 : value.length === 0;
}

export function writeScalar({ name, wireType, enumType }: Kind, value: Scalar, tag: number, writer: Output): void {
  if (typeof value === "number") return (wireType === 5 ? write.float : write.double)(value, tag, writer);
  if (!Array.isArray(value)) return write.bytes(value, tag, writer);
  if (wireType === 5) return write.sfixed32(value[0], tag, writer);
  const writeHalves = wireType === 1 ? write.bits64 : !enumType && /^sint/.test(name) ? write.zigzag64 : write.varint64;
  writeHalves(value[0], value[1], tag, writer);
}

/** Reads a value of any type but string and bytes, and returns its text. */
export function numberText(kind: Kind, reader: Input): string {
  if (kind.enumType) return enumText(kind, read.int32(reader));
  switch (kind.name) {
    case "double":
      return floatText(read.double(reader), 15, 17, Number);
    case "float": {
      const value = read.float(reader);
      // protoc gives a subnormal float all its digits.
      return floatText(value, Math.abs(value) < 2 ** -126 ? 9 : 6, 9, Math.fround);
    }
    case "int64":
      return decimal.readInt64(reader);
    case "uint64":
      return decimal.readUint64(reader);
    case "sint64":
      return decimal.readSint64(reader);
    case "fixed64":
      return decimal.readFixed64(reader);
    case "sfixed64":
      return decimal.readSfixed64(reader);
    default:
      // Every option holds a bool as a boolean, and 32 bits as a number.
      return String(kind.read(reader));
  }
}

const enumNames = /* @__PURE__ */ new WeakMap<object, Map<number, string>>();

function enumText({ enumType }: Kind, number: number): string {
  const { numbers } = enumType!;
  if (!enumNames.has(numbers)) {
    // Reversed, so that the first of several aliases stays.
    enumNames.set(numbers, new Map(Object.entries(numbers).reverse().map(([name, each]) => [each, name])));
  }
  return enumNames.get(numbers)!.get(number) ?? String(number);
}

/** As protoc does, this uses C's `%g` with the lower precision if that reads back the same, or else with the higher. */
function floatText(value: number, lower: number, higher: number, round: (value: number) => number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  if (value === 0) return Object.is(value, 0) ? "0" : "-0";
  const size = Math.abs(value);
  const precision = round(Number(size.toPrecision(lower))) === size ? lower : higher;
  const [rounded, power] = size.toExponential(precision - 1).replace(".", "").split("e") as [string, string];
  // JavaScript rounds a tie up, and C to the even digit.
  const exact = precision === higher ? size.toExponential(60).replace(".", "") : "";
  const digits = /^[02468]50*e/.test(exact.slice(precision - 1)) ? exact.slice(0, precision) : rounded;
  const exponent = Number(power);
  const sign = value < 0 ? "-" : "";
  if (exponent < -4 || exponent >= precision) {
    return `${sign}${withPoint(digits, 1)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
  }
  return sign + (exponent < 0 ? withPoint("0".repeat(-exponent) + digits, 1) : withPoint(digits, exponent + 1));
}

function withPoint(digits: string, at: number): string {
  return digits.slice(0, at) + `.${digits.slice(at)}`.replace(/\.?0*$/, "");
}
