// Mutates messages in the text format, and compares `fromText` with `protoc --encode`.
import fc from "fast-check";
import { encoded, FULL_RANGE } from "../properties/arbitrary";
import { LOSSLESS, MESSAGES, SHAPES } from "../properties/subject";
import { loadShapes } from "../reflection/subjects";
import { protocEncode } from "../support/protoc";
import type { Tally } from "./fuzz";
import { Random } from "./mutate";

const TOKEN = /"(?:[^"\\]|\\.)*"|[\w.+]+|\S/g;

const ODD_TOKENS = String.raw`{ } < > [ ] [] {} : , ; - # " ' . 0 1 -0 00 08 017 0x 0x1F 1. .5 1e 1e2 1f 1.5F 1e39 1e999
  2147483648 -2147483649 4294967296 9223372036854775808 18446744073709551616 inf -Infinity NaN t True FALSE key value
  SIZE_NONE NULL_VALUE "" 'a' "\x" "\xff" "\400" "\18" "\u00e9" "\ud83d\ude00" "\U00110000" "é" [1,2] [{},<>] __proto__
  [shapes.extra_number]:1 [shapes.extragroup]{} [type.googleapis.com/shapes.Child]{} Part{} part{}`.split(/\s+/);

/** Text that protoc takes, but that the specification forbids, by our complaint about it. */
export const STRICTER: [rule: string, complaint: RegExp][] = [
  ["An escape stands for a byte or a character", /is more than a byte|is not a Unicode character/],
  ["A string is UTF-8 where the schema asks for that", /not valid UTF-8/],
];

function mutate(random: Random, text: string, other: string): string {
  const tokens = Array.from(text.matchAll(TOKEN));
  const choice = tokens.length === 0 ? 0 : random.below(7);
  if (choice === 0) return text + other;
  const { 0: token, index } = random.pick(tokens);
  const odd = random.pick(ODD_TOKENS);
  if (choice < 3) {
    const values = tokens.filter((_, at) => tokens[at - 1]?.[0] === ":");
    const value = random.pick(values.length > 0 ? values : tokens);
    return text.slice(0, value.index) + odd + text.slice(value.index + value[0].length);
  }
  const replacement = ["", odd, `${token} ${odd}`, token + odd][choice - 3];
  return text.slice(0, index) + replacement + text.slice(index + token.length);
}

function outcome<T>(run: () => T): T | Error {
  try {
    return run();
  } catch (error) {
    return Object.assign(new Error(String((error as any).stderr ?? (error as Error).message)), {
      name: (error as Error).name,
    });
  }
}

export function fuzzText(count: number, seed: number): Tally {
  const ours = loadShapes(`${LOSSLESS},optimizeFor=size`);
  const random = new Random(seed);
  const corpus = MESSAGES.filter(({ fields }) => fields.length > 1).map((desc) => {
    const type = ours[desc.name];
    const samples = fc.sample(encoded(desc, { ...FULL_RANGE, longValues: false }), { seed, numRuns: 40 });
    return { type, texts: samples.map((bytes): string => ours.toText(type, type.decode(bytes))) };
  });
  const tally: Tally = { accepted: 0, refused: 0, settled: new Map(), unsettled: [] };
  while (count-- > 0) {
    const { type, texts } = random.pick(corpus);
    const text = mutate(random, random.pick(texts), random.pick(texts));
    const mine = outcome(() => ours.fromText(type, text));
    const theirs = outcome(() => protocEncode(SHAPES, type.$name, text));
    const refuses = mine instanceof Error && mine.name === "TextError";
    const rule = refuses && STRICTER.find(([, complaint]) => complaint.test(mine.message))?.[0];
    const isSame = (message: unknown) => ours.equals(type, mine, message);
    const agrees = () => isSame(type.decode(theirs)) && isSame(ours.fromText(type, ours.toText(type, mine)));
    if (refuses && theirs instanceof Error) tally.refused++;
    else if (rule) tally.settled.set(rule, (tally.settled.get(rule) ?? 0) + 1);
    else if (!(mine instanceof Error) && !(theirs instanceof Error) && outcome(agrees) === true) tally.accepted++;
    else {
      const verdict = (result: unknown) => result instanceof Error ? result.message : "accepted";
      tally.unsettled.push(
        `parse text ${type.$name}\n  input: ${text}\n  ours: ${verdict(mine)}\n  protoc: ${verdict(theirs)}`,
      );
    }
  }
  return tally;
}
