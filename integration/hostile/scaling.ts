// npm run scaling -- [--megabytes 0.1] [--only <part of a name>]
// Shows how time and memory grow when hostile input gets ten times as large. Linear growth gives about 10.
import { parseArgs } from "node:util";
import { LOSSLESS } from "../properties/subject";
import { delimited, group, loadHostile, nest, numeric } from "./wire";

const { values: { megabytes, only } } = parseArgs({
  options: { megabytes: { type: "string", default: "0.1" }, only: { type: "string", default: "" } },
});
const SMALL = Number(megabytes) * 1e6;
const ROUNDS = 3;
/** Quadratic growth gives 100. Caches and garbage collection alone can take linear code well past 10. */
const WORST_RATIO = 40;

const code = loadHostile(LOSSLESS);
const { Tree, Open, Bag, fromJSONString, toJSONString } = code;
const longs = loadHostile("forceLong=long,esModuleInterop=true");

/** Builds an input of about `size` bytes, and gives the call to measure. */
type Case = (size: number) => () => unknown;

const repeated = (size: number, part: Uint8Array) => Buffer.alloc(size - size % part.length, part);
const numbered = <T>(count: number, part: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => part(index));
const entry = (key: string) => delimited(1, delimited(1, key), delimited(2, numeric(4, 1)));

function binary(build: (size: number) => Uint8Array, type = Tree): Case {
  return (size) => {
    const bytes = build(size);
    return () => {
      const message = type.decode(bytes);
      return [message, type.encode(message).finish()];
    };
  };
}

function binaryToJson(build: (size: number) => Uint8Array, type = Tree): Case {
  return (size) => {
    const bytes = build(size);
    return () => toJSONString(type, type.decode(bytes));
  };
}

/** Runs both JSON parsers, which must take the text or refuse it as stated. */
function json(verdict: "taken" | "refused", build: (size: number) => string): Case {
  return (size) => {
    const text = build(size);
    const parsers = [
      () => fromJSONString(Tree, text, { ignoreUnknownFields: true }),
      () => Tree.fromJSON(JSON.parse(text)),
    ];
    return () =>
      parsers.map((parse) => {
        let message;
        try {
          message = parse();
        } catch (error) {
          if (verdict === "taken") throw error;
          return error;
        }
        if (verdict === "refused") throw new Error(`${text.slice(0, 40)} was taken`);
        return message;
      });
  };
}

const ANY_URL = "a/google.protobuf.Any";
const numbers = (size: number) => delimited(4, Buffer.alloc(size, 1));

const CASES: Record<string, Case> = {
  "A message field that merges over and over": binary((size) =>
    repeated(size, delimited(1, delimited(3), numeric(4, 1)))
  ),
  "The same, with unknown fields in it": binary((size) => repeated(size, delimited(1, numeric(99, 1)))),
  "A Struct that merges": binary((size) =>
    Buffer.concat(numbered(size / 20, (index) => delimited(9, entry(`k${index}`))))
  ),
  "A Value's list that merges": binary((size) =>
    repeated(size, delimited(10, delimited(6, delimited(1, numeric(4, 1)))))
  ),
  "A FieldMask that merges": binary((size) => repeated(size, delimited(13, delimited(1, "a")))),
  "Packed runs that merge": binary((size) =>
    repeated(size, Buffer.concat([numbers(2), delimited(5, Buffer.alloc(8))]))
  ),
  "Unknown fields with two tags in turn": binary((size) => repeated(size, Buffer.concat([numeric(99, 1), group(98)]))),
  "Unknown fields with a tag each": binary((size) =>
    Buffer.concat(numbered(size / 5, (index) => numeric(3e7 - index, 1)))
  ),
  "A map with Long keys": binary(
    (size) => Buffer.concat(numbered(size / 10, (index) => delimited(16, numeric(1, index * 4096)))),
    longs.Tree,
  ),
  "A list under 100 levels": binary((size) => nest(100, numbers(size), (inner) => delimited(1, inner))),
  "An extension that merges, to JSON": binaryToJson((size) => repeated(size, delimited(10, numeric(12, 1))), Open),
  "Items of a MessageSet, to JSON": binaryToJson(
    (size) => repeated(size, group(1, numeric(2, 1000), delimited(3, numeric(1, 1)))),
    Bag,
  ),
  "A list in 90 Anys, to JSON": binaryToJson((size) => {
    const packed = (url: string, value: Uint8Array) => Buffer.concat([delimited(1, url), delimited(2, value)]);
    return delimited(12, nest(89, packed("a/hostile.Tree", numbers(size)), (inner) => packed(ANY_URL, inner)));
  }),
  "JSON: a string in 90 Anys": json("taken", (size) => {
    const innermost = { "@type": "a/hostile.Tree", name: "x".repeat(size) };
    return JSON.stringify({ any: nest<object>(89, innermost, (value) => ({ "@type": ANY_URL, value })) });
  }),
  "JSON: empty messages": json("taken", (size) => `{"items":[${"{},".repeat(size / 3)}{}]}`),
  "JSON: empty messages, then a fault": json("refused", (size) => `{"items":[${"{},".repeat(size / 3)}1]}`),
  "JSON: unknown keys": json("taken", (size) => `{${numbered(size / 12, (index) => `"k_${index}":1`)}}`),
  "JSON: keys that look like second names": json(
    "taken",
    (size) => `{"items":[${numbered(size / 22, () => '{"count":1,"count_":1}')}]}`,
  ),
  "JSON: map keys with exponents": json(
    "taken",
    (size) => `{"byId":{${numbered(size / 12, (index) => `"${index}e0":1`)}}}`,
  ),
  "JSON: an integer with a long run of zeros": json("taken", (size) => `{"userId":"1.${"0".repeat(size)}"}`),
  "JSON: a double with many digits": json("taken", (size) => `{"ratio":0.${"9".repeat(size)}}`),
  "JSON: digits, then a letter": json(
    "refused",
    (size) => `{"userId":"${"1".repeat(size / 2)}.${"0".repeat(size / 2)}x"}`,
  ),
  "JSON: a long exponent": json("refused", (size) => `{"userId":"1e${"9".repeat(size)}"}`),
  "JSON: a Duration without its s": json("refused", (size) => `{"span":"${"1".repeat(size)}"}`),
  "JSON: a string of escapes": json("taken", (size) => `{"name":"${"\\\\\\u00e9".repeat(size / 8)}"}`),
  "JSON: base64 with a bad end": json("refused", (size) => `{"data":"${"A".repeat(size)}*"}`),
  "JSON: a FieldMask of capitals": json("taken", (size) => `{"mask":"${"aB,".repeat(size / 3)}a"}`),
  "JSON: a key of underscores": json("taken", (size) => `{"${"_".repeat(size)}":1}`),
};

function heldMemory(): number {
  // The memory of a typed array is only given back one collection later.
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The least CPU time of a few rounds in milliseconds, and the megabytes that the result holds. */
function measure(call: () => unknown): [time: number, memory: number] {
  const times = numbered(ROUNDS, () => {
    gc!();
    const start = process.cpuUsage();
    call();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  const held: unknown[] = [];
  // In a function of its own, so that no register of this one holds the result.
  (() => void held.push(call()))();
  const withResult = heldMemory();
  held.pop();
  return [Math.min(...times), Math.max(0, withResult - heldMemory()) / 1e6];
}

const [one, ten] = [SMALL, 10 * SMALL].map((size) => `at ${size / 1e6} MB`);
console.log(`| Input | ms ${one} | ms ${ten} | Ratio | MB held ${one} | MB held ${ten} |`);
console.log("| --- | ---: | ---: | ---: | ---: | ---: |");
for (const [name, build] of Object.entries(CASES).filter(([each]) => each.includes(only))) {
  // The large input goes first, so that the code is optimized for both.
  const [large, small] = [10 * SMALL, SMALL].map((size) => measure(build(size)));
  const ratio = large[0] / small[0];
  console.log(
    `| ${[name, ...[small[0], large[0], ratio, small[1], large[1]].map((figure) => figure.toFixed(1))].join(" | ")} |`,
  );
  if (ratio > WORST_RATIO) process.exitCode = 1;
}
