// The schemas of integration/shapes, generated with field tables under options that differ in every representation.
import { type DescMessage, fromBinary, toJson } from "@bufbuild/protobuf";
import fc from "fast-check";
import { encoded, FULL_RANGE, type Range } from "../properties/arbitrary";
import { LOSSLESS, MESSAGES, registry, SHAPES } from "../properties/subject";
import { generate, type Schema } from "../support/generate";

const NO_ANY = { ...FULL_RANGE, any: false, longValues: false };

export const CASES: [options: string, range: Range][] = [
  ["outputReflection=true", { ...NO_ANY, wideIntegers: false, nanoseconds: false, proto2Defaults: false }],
  [`${LOSSLESS},optimizeFor=size,useMapType=true`, { ...NO_ANY, any: true }],
  [
    "outputReflection=true,forceLong=long,esModuleInterop=true,useMapType=true,oneof=unions-value,useDate=string-nano," +
    "proto2Presence=exact,useNullAsOptional=true,usePrototypeForDefaults=true,snakeToCamel=false",
    NO_ANY,
  ],
  [
    "optimizeFor=size,forceLong=string,env=node,useOptionals=all,initializeFieldsAsUndefined=false,stringEnums=true," +
    "useDate=false,proto2Presence=exact",
    { ...NO_ANY, unknownEnums: false },
  ],
];

/** The exports of the index and of the schema's files. */
export function loadAll(schema: Schema, options: string): any {
  return generate(schema, options).load("_ts_proto/index", ...schema.files.map((name) => name.replace(".proto", "")));
}

const loaded = new Map<string, any>();

export function loadShapes(options: string): any {
  if (!loaded.has(options)) loaded.set(options, loadAll(SHAPES, options));
  return loaded.get(options);
}

/** What protobuf-es finds in some bytes. Its JSON tells -0 from 0, and does not depend on the order of a map. */
export function content(desc: DescMessage, bytes: Uint8Array) {
  return toJson(desc, fromBinary(desc, new Uint8Array(bytes)), { registry });
}

/** Under `useNullAsOptional`, a Value field that holds `null` is unset, so such a type cannot hold every message. */
export function messagesFor(options: string): DescMessage[] {
  return MESSAGES.filter(({ name }) =>
    !options.includes("useNullAsOptional") || !/^Known(?:Singular|Choice)/.test(name)
  );
}

/** Checks a property on pairs of random messages of every type. */
export function forAllPairs(options: string, check: (desc: DescMessage, a: Uint8Array, b: Uint8Array) => void) {
  const range = new Map(CASES).get(options)!;
  const settings = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 15) };
  for (const desc of messagesFor(options)) {
    const bytes = encoded(desc, range);
    fc.assert(fc.property(fc.constant(desc.name), bytes, bytes, (_, a, b) => check(desc, a, b)), settings);
  }
}

/** All the objects and buffers that a value reaches. */
export function memoryOf(value: any, found = new Set<object>()): Set<object> {
  if (typeof value !== "object" || value === null) return found;
  // Longs are immutable, and the library caches the small ones.
  if (value.__isLong__) return found;
  found.add(value);
  if (ArrayBuffer.isView(value)) return found.add(value.buffer);
  for (const inner of Symbol.iterator in value ? value : Object.values(value)) memoryOf(inner, found);
  return found;
}
