// The kinds of disagreement with protobuf-es that the spec settles. A rule holds only where its cause is shown: either
// a check of its own finds the fault that we refused, or the two agree once the cause is taken out of the input.
import { isDeepStrictEqual } from "node:util";
import type { Subject } from "../properties/subject";
import { attempt, compare, type Disagreement, isCrash, Refusal } from "./compare";
import { type Finding, inspect } from "./inspect";

export interface Rule {
  name: string;
  /** A type in integration/shapes, and an input that falls under the rule: JSON, or bytes in hex. */
  example: [type: string, input: string];
}

/** What `inspect` finds in binary input, and why we are right or choose otherwise. */
export const BINARY_RULES: Record<Finding, Rule> = {
  "malformed": { name: "Malformed bytes are refused", example: ["Singular", "1d20"] },
  "malformed in an Any": {
    name: "An Any with malformed bytes has no JSON",
    example: ["KnownChoice", "42 14 0a0e612f7368617065732e4368696c64 12021520"],
  },
  "wrong wire type": { name: "A field with the wrong wire type is an unknown field", example: ["Optional", "0800"] },
  "unknown closed enum": {
    name: "A number that a closed enum lacks is an unknown field",
    example: ["Legacy", "6202 0542"],
  },
  "unknown null": { name: "A NullValue other than 0 is an unknown enum number", example: ["KnownChoice", "3807"] },
  "unknown field in a plain value": {
    name: "A plain value or a map entry has no place for unknown fields",
    example: ["KnownChoice", "1a02 1001"],
  },
  "empty Value": { name: "A Value without a member reads as null", example: ["KnownChoice", "2a00"] },
};

const JSON_NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/** The exact value of a JSON number, if that is an integer of a sane size. */
function integerOf(text: string): bigint | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] = JSON_NUMBER.exec(text) ?? [];
  if (whole === undefined || Math.abs(Number(exponent)) > 999) return undefined;
  const digits = BigInt(sign + whole + fraction);
  const shift = BigInt(exponent) - BigInt(fraction.length);
  if (shift >= 0n) return digits * 10n ** shift;
  return digits % 10n ** -shift === 0n ? digits / 10n ** -shift : undefined;
}

const unquoted = (token: string) => token.replace(/^"(.*)"$/s, "$1");

/** JSON that we take. `respell` writes a token in the form that protobuf-es gets right. */
export const SPELLING_RULES: (Rule & { respell(token: string): string | undefined; changesResult?: true })[] = [
  {
    name: "A 64-bit number is read without rounding",
    example: ["Singular", '{"aInt64":9007199254740993}'],
    respell: (token) => Math.abs(Number(token)) >= 2 ** 53 ? `"${integerOf(token) ?? token}"` : undefined,
  },
  {
    name: "An integer in quotes may have an exponent or a zero fraction",
    example: ["Singular", '{"aInt64":"1e2"}'],
    respell: (token) => /^"-?\d.*[.eE]/.test(token) ? `"${integerOf(unquoted(token))}"` : undefined,
  },
  {
    name: "An enum's number may stand in quotes, as any integer may",
    example: ["Singular", '{"aColor":"1"}'],
    respell: (token) => /^"-?\d{1,10}"$/.test(token) ? unquoted(token) : undefined,
  },
  {
    name: "A oneof member or an extension that is null is not set",
    example: ["Choice", '{"aFixed64":"0","aColor":null}'],
    respell: (token) => /":null,?$/.test(token) ? "" : undefined,
  },
  {
    name: "An Any keeps the host of its type URL",
    example: ["KnownChoice", '{"aAny":{"@type":"example.com/shapes.Child"}}'],
    respell: (token) => token.replace(/^".*\/(?=(?:shapes|google\.protobuf)\.\w+"$)/s, '"type.googleapis.com/'),
    changesResult: true,
  },
];

interface Complaint {
  message: string;
  /** The value that the message quotes, and the place that it names. */
  got: string;
  path: string;
  input: string;
}

function isRealTime(text: string): boolean {
  const local = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/.exec(text)?.[1];
  return local !== undefined && new Date(`${local}Z`).toJSON()?.startsWith(local);
}

/** What we refuse and protobuf-es takes. */
export const REFUSAL_RULES: (Rule & { holds(complaint: Complaint): boolean })[] = [
  {
    name: "A number in quotes must be a JSON number",
    example: ["Singular", '{"aInt32":"0x10"}'],
    holds: ({ message, got }) =>
      /expected an? (?:u?int|number)[^"]*, got "/.test(message) && !JSON_NUMBER.test(got) &&
      !/^(?:NaN|-?Infinity)$/.test(got),
  },
  {
    name: "An integer must be whole and in range before any rounding",
    example: ["Singular", '{"aInt32":1.0000000000000000001}'],
    holds: ({ message, got }) =>
      /expected an? u?int/.test(message) && JSON_NUMBER.test(got) && (integerOf(got) ?? -(2n ** 64n)) < -(2n ** 63n),
  },
  {
    name: "A number in a Value must fit a double",
    example: ["KnownChoice", '{"aValue":1e999}'],
    holds: ({ message, got }) => /range of a double/.test(message) && Math.abs(Number(got)) === Infinity,
  },
  {
    name: "Base64 has no stray padding",
    example: ["Singular", '{"aBytes":"YQ="}'],
    holds: ({ message, got }) =>
      /expected base64/.test(message) &&
      !/^(?:[\w+/-]{4})*(?:[\w+/-]{2}(?:==)?|[\w+/-]{3}=?)?$/.test(got.replace(/[ \t\r\n]/g, "")),
  },
  {
    name: "A Duration has up to nine decimals, and ends with its s",
    example: ["KnownChoice", '{"aDuration":"1ss"}'],
    holds: ({ message, got }) => /expected a Duration/.test(message) && !/^-?\d+(?:\.\d{1,9})?s$/.test(got),
  },
  {
    name: "A Timestamp names a day and a time that exist",
    example: ["KnownChoice", '{"aTimestamp":"2023-02-29T00:00:00Z"}'],
    holds: ({ message, got }) => /expected a Timestamp/.test(message) && !isRealTime(got),
  },
  {
    name: "No string holds half a surrogate pair",
    example: ["KnownChoice", '{"aValue":"\\ud800"}'],
    holds: ({ message, input }) =>
      /half a surrogate pair/.test(message) && /(?<!\\)(?:\\\\)*\\ud[89a-f]/.test(JSON.stringify(JSON.parse(input))),
  },
  {
    name: "An extension of another message is an unknown field",
    example: ["Singular", '{"[shapes.extra_size]":0}'],
    holds: ({ message, path }) => /unknown field$/.test(message) && /\["\[shapes\.[\w.]+\]"\]$/.test(path),
  },
  {
    name: 'An Any of a well-known type has a "value" of that type, and no other key',
    example: ["KnownChoice", '{"aAny":{"@type":"a/google.protobuf.Value","other":1}}'],
    holds: ({ message, path, input }) =>
      /has no "value"$|value: expected .*, got null$|unknown field$/.test(message) &&
      /^(?:aAny|a_any|toAny|to_any)\b/.test(path) &&
      /\/google\.protobuf\./.test(input),
  },
  {
    name: "A FieldMask path with a comma has no JSON",
    example: ["KnownChoice", "1a05 0a03612c62"],
    holds: ({ message }) => /the FieldMask path ".*,.*" is not snake_case/s.test(message),
  },
  {
    name: "An Any with content needs a type URL, which has a slash",
    example: ["KnownChoice", "4204 12020801"],
    holds: ({ message }) => /"[^/]*" is not a type URL$/.test(message),
  },
];

export const RULES: Rule[] = [...Object.values(BINARY_RULES), ...SPELLING_RULES, ...REFUSAL_RULES];

function settleRefusal({ error: { message, path } }: Refusal, input: unknown): Rule | undefined {
  const shown = /, got (.*)$/s.exec(message)?.[1] ?? "";
  const complaint = { message, path, got: shown.startsWith('"') ? JSON.parse(shown) : shown, input: String(input) };
  return REFUSAL_RULES.find((rule) => rule.holds(complaint));
}

function settleBinary(subject: Subject, { step, desc, ours }: Disagreement, input: Uint8Array): Rule | undefined {
  const { findings, cleaned } = inspect(desc, input);
  if (findings.has("malformed")) {
    return step === "decode" && ours instanceof Refusal ? BINARY_RULES.malformed : undefined;
  }
  if (ours instanceof Refusal) {
    if (step === "decode") return undefined;
    if (findings.has("malformed in an Any")) return BINARY_RULES["malformed in an Any"];
    if (findings.size === 0) return settleRefusal(ours, input);
  }
  const [first] = findings;
  if (first === undefined || !isAgreedOrRefused(subject, desc.typeName, cleaned)) return undefined;
  const type = subject.type(desc.typeName);
  const [before, after] = [input, cleaned].map((bytes) => attempt(() => type.toJSON(type.decode(bytes))));
  const isSame = before instanceof Refusal ? after instanceof Refusal : isDeepStrictEqual(before, after);
  return isSame || findings.has("unknown null") || findings.has("malformed in an Any")
    ? BINARY_RULES[first]
    : undefined;
}

function isAgreedOrRefused(subject: Subject, typeName: string, input: Uint8Array | string): boolean {
  const result = compare(subject, typeName, input);
  return typeof result === "string" ||
    (result.ours instanceof Refusal && settleRefusal(result.ours, input) !== undefined);
}

function settleSpelling(subject: Subject, { desc }: Disagreement, input: string): Rule | undefined {
  const type = subject.type(desc.typeName);
  const read = (text: string) => attempt(() => type.toJSON(subject.fromJSONString(type, text)));
  const expected = read(input);
  // A member that is null makes one token, with its comma.
  const tokens = input.match(/,"[^"\\]*":null|"[^"\\]*":null,?|"(?:[^"\\]|\\.)*"|[-+.\w]+|[^]/g)!;
  for (const rule of SPELLING_RULES) {
    tokens.forEach((token, index) => {
      tokens[index] = rule.respell(token) ?? token;
      if (tokens[index] === token || rule.changesResult) return;
      // In a string field, say, the new spelling means something else.
      if (!isDeepStrictEqual(read(tokens.join("")), expected)) tokens[index] = token;
    });
    if (compare(subject, desc.typeName, tokens.join("")) === "accepted") return rule;
  }
  return undefined;
}

/** The rule that explains a disagreement, if any does. */
export function settle(subject: Subject, disagreement: Disagreement): Rule | undefined {
  const { input, ours } = disagreement;
  if (isCrash(ours)) return undefined;
  if (typeof input !== "string") return settleBinary(subject, disagreement, input);
  return ours instanceof Refusal ? settleRefusal(ours, input) : settleSpelling(subject, disagreement, input);
}
