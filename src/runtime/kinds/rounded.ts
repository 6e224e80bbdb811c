// 64-bit integers as numbers, in a field whose declared default is beyond 2^53. A number can hold that default only
// rounded, so the rounded number stands for it. Each function takes the default's digits, and makes the field's function.
import { unsafeInteger } from "../binary/read.js";
import type { Formatter, Input, Parser, WriteField } from "../core/codec.js";

/** `readDigits` reads the field's type as a decimal string. */
export function reader(digits: string, readDigits: (reader: Input) => string): (reader: Input) => number {
  return (input) => {
    const text = readDigits(input);
    if (text !== digits && !Number.isSafeInteger(Number(text))) throw unsafeInteger(text);
    return Number(text);
  };
}

export function writer(
  digits: string,
  writeNumber: WriteField<number>,
  writeDigits: WriteField<string>,
): WriteField<number> {
  return (value, tag, output) =>
    value === Number(digits) ? writeDigits(digits, tag, output) : writeNumber(value, tag, output);
}

export function parser(digits: string, parseNumber: Parser<number>): Parser<number> {
  return (json, context) => json === digits || json === Number(digits) ? Number(digits) : parseNumber(json, context);
}

/** The default is a string in JSON, which keeps it exact. */
export function formatter(digits: string, formatNumber: Formatter<number>): (value: number) => unknown {
  return (value) => value === Number(digits) ? digits : formatNumber(value, 0);
}
