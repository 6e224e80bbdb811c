// Every kind of JavaScript value, with what it could clearly mean in a message.
import Long from "long";
import { runInNewContext } from "node:vm";

export interface JsValue {
  label: string;
  make(): unknown;
  /** The ProtoJSON that holds the whole value, for whichever types can hold it. A value without any must be refused. */
  meanings: unknown[];
  /** What else it means under `looseValues`, as it does to ts-proto. */
  looseMeanings: unknown[];
}

const MILLIS = 1709209845678;

const LOOSE_MEANINGS: Record<string, unknown[]> = {
  "1.5": [2],
  true: [1, "1"],
  false: [0, "0"],
  '""': [0, false],
  '"0"': ["MA=="],
  '"12"': ["MTI="],
  '"hi!"': ["aGkh"],
  '["a"]': [["YQ=="]],
  "a Map": [{ 1: "Mg==" }, { true: "2" }],
  "a Map of another realm": [{ 1: "Mg==" }, { true: "2" }],
  "an object": [{ name: "bg==" }],
  "an object without a prototype": [{ name: "bg==" }],
  "an instance": [{ name: "bg==" }],
  "a Date": [MILLIS],
  "a Long": [{ low: 7, high: 0, unsigned: 0 }],
  "a cloned Long": [{ low: 7, high: 0, unsigned: 0 }],
  "a sparse array": [[null]],
};

function value(label: string, make: () => unknown, ...meanings: unknown[]): JsValue {
  return { label, make, meanings, looseMeanings: LOOSE_MEANINGS[label] ?? [] };
}

class Named {
  name = "n";
}

class Money {
  readonly cents = 150;
  toJSON(): string {
    return "1.50";
  }
}

const HALVES = [{ low: 7, high: 0, unsigned: false }, { low: "7", high: "0", unsigned: "false" }];
const ISO = "2024-02-29T12:30:45.678Z";

export const JS_VALUES: JsValue[] = [
  value("0", () => 0, 0, "0", false),
  value("1", () => 1, 1, "1", true),
  value("-1", () => -1, -1, "-1"),
  value("1.5", () => 1.5, 1.5, "1.5"),
  value("NaN", () => NaN, "NaN"),
  value("2^40", () => 2 ** 40, 2 ** 40, String(2 ** 40)),
  value("0n", () => 0n, 0, "0"),
  value("7n", () => 7n, 7, "7"),
  value("true", () => true, true, "true"),
  value("false", () => false, false, "false"),
  value('""', () => "", ""),
  value('"0"', () => "0", "0", 0),
  value('"12"', () => "12", "12", 12),
  value('"hi!"', () => "hi!", "hi!"),
  value("a symbol", () => Symbol("s")),
  value("a function", () => () => 1),
  value("a class", () => Named),
  value("a Promise", () => Promise.resolve({ name: "n" })),
  value("a thenable", () => ({ __proto__: class Later {}.prototype, then() {} })),
  value("[]", () => [], [], "", {}),
  value("[1]", () => [1], [1], ["1"], [true], "AQ==", "1", { 0: 1 }, { 0: "1" }),
  value('["a"]', () => ["a"], ["a"], "a", { 0: "a" }),
  value("a sparse array", () => new Array(1), {}),
  value("a Set", () => new Set(["a"]), ["a"]),
  value("a Map", () => new Map([["1", "2"]]), { 1: "2" }, { 1: 2 }),
  value("a Map with an object as its key", () => new Map([[{}, "2"]])),
  value("a Map of another realm", () => runInNewContext('new Map([["1", "2"]])'), { 1: "2" }, { 1: 2 }),
  value("a WeakMap", () => new WeakMap()),
  value("an iterator", () => ["a"].values()),
  value("a generator", () => (function* () {})()),
  value("a Date", () => new Date(ISO), ISO),
  value("an invalid Date", () => new Date(NaN)),
  value("a RegExp", () => /a/),
  value("a boxed string", () => Object("hi"), "hi"),
  value("a boxed number", () => Object(5), 5),
  value("a Uint8Array", () => Uint8Array.of(1), "AQ==", [1], ["1"], [true]),
  value("a Buffer", () => Buffer.from([1]), "AQ==", [1], ["1"], [true]),
  value("a Float64Array", () => Float64Array.of(1), [1], ["1"], [true]),
  value("an ArrayBuffer", () => Uint8Array.of(1).buffer, "AQ=="),
  value("a DataView", () => new DataView(Uint8Array.of(1).buffer), "AQ=="),
  value("a Blob", () => new Blob(["a"])),
  value("a Response", () => new Response("{}")),
  value("an object", () => ({ name: "n" }), { name: "n" }),
  value("an object without a prototype", () => ({ __proto__: null, name: "n" }), { name: "n" }),
  value("an instance", () => new Named(), { name: "n" }),
  value("an instance with toJSON", () => new Money(), "1.50", { cents: 150 }, { cents: "150" }),
  value("a Long", () => Long.fromNumber(7), 7, "7", ...HALVES),
  value("a cloned Long", () => ({ ...Long.fromNumber(7) }), 7, "7", ...HALVES),
];
