// The JSON of a wide message is copied into an object with all the keys before it is read, which must change nothing.
import { fromJson, toBinary } from "@bufbuild/protobuf";
import fc from "fast-check";
import { generate, inlineSchema } from "../support/generate";
import { hex } from "../support/protoc";
import { registryOf } from "../support/samples";

const NUMBERS = Array.from({ length: 30 }, (_, index) => index + 1);
const schema = inlineSchema({
  "wide.proto": `syntax = "proto3";
    import "google/protobuf/struct.proto";
    message Wide {
      ${NUMBERS.map((number) => `int32 count_${number} = ${number};`).join("\n")}
      Wide child = 31;
      google.protobuf.Value any_value = 32;
      string to_string = 33;
      oneof choice { string left = 34; string right = 35; }
    }`,
});
const descriptor = registryOf(schema).getMessage("Wide")!;

const entry = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constantFrom(...NUMBERS).map((number) => `count${number}`), fc.nat(3)) },
  fc.constantFrom<[string, unknown][]>(["anyValue", null], ["toString", "a"], ["left", ""], ["count1", null]),
);
const flat = fc.array(entry, { maxLength: 8 }).map(Object.fromEntries);
const nested = fc.tuple(flat, flat).map(([outer, child]) => ({ ...outer, child }));

describe.each(["", "oneof=unions", "outputStandaloneFunctions=true"])("with the options %j", (options) => {
  const output = generate(schema, options);
  const { fromJSONString, Wide, wideEncode, wideFromJSON } = output.load("wide", "_ts_proto/index");
  const { encode, fromJSON } = Wide ?? { encode: wideEncode, fromJSON: wideFromJSON };
  const type = Wide ?? { fromJSON };
  // The first shape that a type sees is never copied.
  fromJSON({ count30: 1 });

  test("objects of many shapes give what protobuf-es gives", () => {
    expect(output.read("wide.ts")).toContain("padder(");
    fc.assert(fc.property(nested, (json) => {
      const expected = hex(toBinary(descriptor, fromJson(descriptor, json)));
      expect(hex(encode(fromJSON(json)).finish())).toBe(expected);
      expect(hex(encode(fromJSONString(type, JSON.stringify(json))).finish())).toBe(expected);
    }));
  });

  test("proto names, getters and hidden properties are read", () => {
    class Row {
      count1 = 1;
      get count2() {
        return 2;
      }
    }
    const hidden = Object.defineProperty({ count1: 1 }, "count2", { value: 2 });
    const answering = new Proxy({}, { get: (_, key) => ({ count1: 1, count2: 2 } as any)[key] });
    for (const json of [{ count1: 1, count_2: 2 }, new Row(), hidden, answering]) {
      expect(fromJSON(json)).toMatchObject({ count1: 1, count2: 2 });
    }
    expect(fromJSON(JSON.parse('{"count1":1,"__proto__":{"count2":2}}'))).toMatchObject({ count1: 1, count2: 0 });
  });

  test("errors have their paths", () => {
    expect(() => fromJSON({ child: { count2: "x", count9: 1 }, count7: 1 })).toThrow("at child.count2: expected");
    expect(() => fromJSONString(type, '{"count2":1,"nope":1}')).toThrow("at nope: unknown field");
    expect(() => fromJSONString(type, '{"count2":1,"count_2":1}')).toThrow("under both of its names");
    expect(() => fromJSON({ left: "a", right: "b" })).toThrow('more than one member of the oneof "choice"');
  });
});
