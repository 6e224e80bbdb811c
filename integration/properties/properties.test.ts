import { type DescMessage, fromBinary, fromJsonString, toBinary, toJson, toJsonString } from "@bufbuild/protobuf";
import fc from "fast-check";
import type { Output } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";
import { encoded, FULL_RANGE, type Range } from "./arbitrary";
import { load, loadWithoutBuffer, LOSSLESS, MESSAGES, registry, SHAPES, type Subject } from "./subject";

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 25);

const NO_ANY = { ...FULL_RANGE, any: false };
const DEFAULT_RANGE = { ...NO_ANY, wideIntegers: false, nanoseconds: false, proto2Defaults: false };

const CASES: [options: string, range: Range, host: "with Buffer" | "without Buffer"][] = [
  ["", DEFAULT_RANGE, "with Buffer"],
  ["", DEFAULT_RANGE, "without Buffer"],
  [LOSSLESS, FULL_RANGE, "with Buffer"],
  [LOSSLESS, FULL_RANGE, "without Buffer"],
  [`${LOSSLESS},optimizeFor=size`, FULL_RANGE, "with Buffer"],
  [
    "forceLong=long,esModuleInterop=true,useMapType=true,oneof=unions-value,useDate=string-nano,proto2Presence=exact",
    NO_ANY,
    "without Buffer",
  ],
  [
    "forceLong=string,env=node,useOptionals=all,stringEnums=true,useDate=string,proto2Presence=exact",
    { ...NO_ANY, unknownEnums: false },
    "with Buffer",
  ],
];

const outputs = new Map<string, Output>();

/** What protobuf-es finds in some bytes. Its JSON tells -0 from 0, and does not depend on the order of a map. */
function content(desc: DescMessage, bytes: Uint8Array) {
  return toJson(desc, fromBinary(desc, new Uint8Array(bytes)), { registry });
}

describe.each(CASES.map(([options, range, host]) => ({ options, range, host })))(
  "'$options' $host",
  ({ options, range, host }) => {
    let subject: Subject;

    beforeAll(async () => {
      if (!outputs.has(options)) outputs.set(options, await generateInProcess(SHAPES, options));
      subject = (host === "with Buffer" ? load : loadWithoutBuffer)(outputs.get(options)!);
    });

    function forAllMessages(count: number, check: (desc: DescMessage, type: any, ...bytes: Uint8Array[]) => void) {
      for (const desc of MESSAGES) {
        const inputs = fc.array(encoded(desc, range), { minLength: count, maxLength: count });
        const property = fc.property(
          fc.constant(desc.typeName),
          inputs,
          (name, bytes) => check(desc, subject.type(name), ...bytes),
        );
        fc.assert(property, {
          seed: SEED + CASES.findIndex((each) => each[0] === options && each[2] === host),
          numRuns: RUNS,
        });
      }
    }

    test("encode gives a Buffer only where there is one", () => {
      const type = subject.type("shapes.Child");
      expect(Buffer.isBuffer(type.encode(type.create({ count: 1 })).finish())).toBe(host === "with Buffer");
    });

    test("binary and JSON agree with protobuf-es, in all four directions", () => {
      forAllMessages(1, (desc, type, bytes) => {
        const expected = content(desc, bytes);
        const text = toJsonString(desc, fromBinary(desc, bytes), { registry });
        // protobuf-es drops the sign of -0 from its text.
        const expectedOfText = content(desc, toBinary(desc, fromJsonString(desc, text, { registry })));
        const sources = [
          [type.decode(bytes), expected],
          [type.fromJSON(expected), expected],
          [subject.fromJSONString(type, text), expectedOfText],
        ];
        for (const [message, wanted] of sources) {
          expect(content(desc, type.encode(message).finish())).toEqual(wanted);
          const parsed = fromJsonString(desc, subject.toJSONString(type, message), { registry });
          expect(content(desc, toBinary(desc, parsed))).toEqual(wanted);
        }
      });
    });

    test("a message comes back from binary, from JSON and from fromPartial", () => {
      forAllMessages(1, (_, type, bytes) => {
        const message = type.decode(bytes);
        const written = hex(type.encode(message).finish());
        expect(hex(type.encode(type.decode(type.encode(message).finish())).finish())).toBe(written);
        const json = type.toJSON(message);
        expect(type.toJSON(type.fromJSON(json))).toEqual(json);
        expect(type.toJSON(subject.fromJSONString(type, subject.toJSONString(type, message)))).toEqual(json);
        expect(hex(type.encode(type.fromPartial(message)).finish())).toBe(written);
      });
    });

    test("two messages in a row merge as they do in protobuf-es", () => {
      forAllMessages(2, (desc, type, first, second) => {
        const both = new Uint8Array(Buffer.concat([first, second]));
        // Merging need not give a valid Duration or Any, so this compares without JSON.
        const merged = fromBinary(desc, new Uint8Array(type.encode(type.decode(both)).finish()));
        expect(merged).toEqual(fromBinary(desc, both));
      });
    });

    if (options === LOSSLESS) {
      test("unknown fields come back byte for byte", () => {
        forAllMessages(2, (_, __, ...parts) => {
          const Nothing = subject.type("shapes.Nothing");
          const bytes = Buffer.concat(parts);
          expect(hex(Nothing.encode(Nothing.decode(bytes)).finish())).toBe(hex(bytes));
        });
      });
    }
  },
);
