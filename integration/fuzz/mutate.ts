// Small random changes to valid binary and JSON.
import { delimited } from "../hostile/wire";
import { fromHex } from "../support/protoc";
import { splitFields } from "./fields";

export class Random {
  constructor(private state: number) {}

  /** An integer from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    let bits = this.state = this.state + 0x9e3779b9 | 0;
    bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
    bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
    return ((bits ^ bits >>> 16) >>> 0) % bound;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

const ODD_BYTES = [
  ...["00", "01", "7f", "80", "ff", "8000", "8080808000", "808080808000", "ffffffff07", "ffffffff0f", "8080808010"],
  ...["ffffffffffffffffff01", "ffffffffffffffffff7f", "ffffffffffffffffffff01", "0b", "0c", "0b0c", "0a00", "0800"],
  ...["c080", "eda080", "efbbbf", "efbfbd", "f09f9880", "0000c07f", "00000080"],
].map(fromHex);

/** `other` is a second valid message, from which parts are taken. */
export function mutateBinary(random: Random, bytes: Uint8Array, other: Uint8Array): Uint8Array {
  const at = random.below(bytes.length + 1);
  const splice = (start: number, count: number, ...parts: Uint8Array[]) =>
    Buffer.concat([bytes.subarray(0, start), ...parts, bytes.subarray(start + count)]);
  const fields = splitFields(bytes).fields;
  const choice = random.below(fields.length === 0 ? 6 : 14);
  switch (choice) {
    case 0:
      return splice(at, 1, Uint8Array.of(bytes[at] ^ 1 << random.below(8)));
    case 1:
      return splice(at, 1, Uint8Array.of(random.below(256)));
    case 2:
      return splice(at, random.below(2), random.pick(ODD_BYTES));
    case 3:
      return splice(at, random.below(2) ? 1 : bytes.length);
    case 4:
      return splice(at, 0, other.subarray(random.below(other.length + 1)));
    case 5:
      return Buffer.concat([bytes, other]);
  }
  // The rest keep the framing intact, so that the change reaches the code behind it.
  const { number, wireType, start, valueStart, end } = random.pick(fields);
  if (choice === 6) return splice(start, end - start);
  if (choice === 7) return splice(random.pick(fields).end, 0, bytes.subarray(start, end));
  if (choice === 8) return splice(start, 1, Uint8Array.of(bytes[start] ^ 8 << random.below(4)));
  const value = bytes.subarray(valueStart, end);
  if (wireType === 2) return splice(start, end - start, delimited(number, mutateBinary(random, value, value)));
  if (wireType === 0) return splice(valueStart, value.length, random.pick(ODD_BYTES));
  return splice(valueStart + random.below(value.length), 1, Uint8Array.of(random.below(256)));
}

const NUMBERS = `0 -0 1 -1 2 5 1.0 1.5 1e2 1E+2 10e-1 1e-400 1e39 1e999 3.4028235e38 3.4028236e38 01 +1 .5 1. 0x10
  2147483647 2147483648 -2147483649 4294967295 4294967296 9007199254740993 9223372036854775807 9223372036854775808
  -9223372036854775808 -9223372036854775809 18446744073709551615 18446744073709551616 1.0000000000000000001
  NaN Infinity -Infinity true false null`.split(/\s+/);

const STRINGS = String
  .raw`| | 1|1 |__proto__|constructor|@type|value|\ud800|\ud83d\ude00|\u0000|YQ|YQ=|YQ==|YR==|Y Q==|-_8=|Y|
COLOR_CRIMSON|SIZE_NONE|NULL_VALUE|CLOSED_ONE|UNRECOGNIZED|a_b|aB,c.dE|a,,b|1s|-0.5s|+1s|.5s|1.s|1.0000000001s|315576000001s|
0000-12-31T23:59:59Z|0001-01-01T00:00:00+00:01|9999-12-31T23:59:59.999999999Z|2024-02-29T00:00:00-08:00|2023-02-29T00:00:00Z|
2030-01-01T24:00:00Z|2016-12-31T23:59:60Z|2030-01-01t00:00:00z|/shapes.Child|shapes.Child|a/google.protobuf.Value|
[shapes.extra_number]|[shapes.extra_texts]|[shapes.extra_size]`.split(/\|\n?/);

const ODD_VALUES = [
  ...NUMBERS,
  ...[...NUMBERS, ...STRINGS].map((text) => `"${text}"`),
  "{}",
  "[]",
  "[null]",
  "[[]]",
  '{"value":1}',
];
const ODD_CHARACTERS = [...'{}[]:,"\\ \n\t019-+.eEsZT_=/aAé'];
const TOKEN = /"(?:[^"\\]|\\.)*"|[-+.\w]+|[^]/g;
const MEMBER = /"[^"\\]*":(?:"[^"\\]*"|[-+.\w]+|\[[^[\]{}]*\]|\{[^[\]{}]*\})/g;

export function mutateJson(random: Random, text: string, other: string): string {
  const splice = (start: number, count: number, part: string) =>
    text.slice(0, start) + part + text.slice(start + count);
  const choice = random.below(10);
  const tokens = Array.from(text.matchAll(TOKEN)).filter(([token]) => /^["\w-]/.test(token));
  if (choice < 2 || tokens.length === 0) {
    return splice(random.below(text.length + 1), random.below(2), choice === 0 ? "" : random.pick(ODD_CHARACTERS));
  }
  const { 0: token, index } = random.pick(tokens);
  const isKey = text[index + token.length] === ":";
  if (choice === 2) return splice(index + random.below(token.length), 1, String(random.below(10)));
  if (choice === 3) return splice(index, token.length, token[0] === '"' ? token.slice(1, -1) : `"${token}"`);
  if (isKey && choice < 6) {
    return splice(
      index,
      token.length,
      token.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    );
  }
  if (isKey && choice < 8) {
    return splice(index, 0, `${random.pick((choice === 6 ? text : other).match(MEMBER) ?? [""])},`);
  }
  if (isKey && choice === 8) {
    const member = random.pick(Array.from(text.matchAll(MEMBER)));
    if (member) {
      return splice(member.index, member[0].length, member[0].replace(/":.*/, `":${random.pick(ODD_VALUES)}`));
    }
  }
  return splice(index, token.length, random.pick(ODD_VALUES));
}
