// Each message states its JSON keys, so that strict parsing needs no proxy, and no earlier call can change its result.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { generate, inlineSchema, scratchFolder } from "../support/generate";

const BACK_ENDS = ["optimizeFor=speed", "optimizeFor=size"];

/** Fails if the call makes a proxy. */
function withoutProxy<T>(call: () => T): T {
  const { Proxy } = globalThis;
  globalThis.Proxy = undefined as never;
  try {
    return call();
  } finally {
    globalThis.Proxy = Proxy;
  }
}

test.each(BACK_ENDS)("an Any is checked against the type of this call, under %s", (options) => {
  const load = (fields: string) =>
    generate(
      inlineSchema({
        "card.proto": `syntax = "proto3"; import "google/protobuf/any.proto";
          message Card { string number = 1; ${fields} }
          message Box { google.protobuf.Any item = 1; }`,
      }),
      options,
    ).load("card", "_ts_proto/index");
  const { Box, Card: OldCard, fromJSONString } = load("");
  const { Card: NewCard } = load("string cvv = 2;");
  const text = '{"item":{"@type":"x/Card","number":"1","cvv":"2"}}';
  for (let call = 0; call < 4; call++) {
    const { item } = withoutProxy(() => fromJSONString(Box, text, { types: [NewCard] }));
    expect(NewCard.decode(item.value)).toEqual({ number: "1", cvv: "2" });
  }
  expect(() => fromJSONString(Box, text, { types: [OldCard] })).toThrow("at item.cvv: unknown field");
});

describe("every kind of object", () => {
  const schema = inlineSchema({
    "all.proto": `edition = "2023";
      import "google/protobuf/any.proto";
      import "google/protobuf/duration.proto";
      import "google/protobuf/empty.proto";
      import "google/protobuf/struct.proto";
      import "google/protobuf/timestamp.proto";
      import "google/protobuf/wrappers.proto";
      message All {
        int32 user_id = 1;
        int32 odd_name = 2 [json_name = "a b|c%20\\"_d"];
        map<int64, All> by_id = 3;
        google.protobuf.Any packed = 4;
        google.protobuf.Struct settings = 5;
        google.protobuf.Empty nothing = 6;
        google.protobuf.Duration period = 7;
        google.protobuf.Timestamp time = 8;
        google.protobuf.Int32Value wrapped = 9;
        extensions 100;
      }
      extend All { All added = 100; }`,
  });
  const ODD = JSON.stringify('a b|c%20"_d');
  // In each text, # marks the place for a further key.
  const USUAL = [
    '{#"user_id":1}',
    `{#${ODD}:1}`,
    '{#"odd_name":1}',
    '{"byId":{"1":{#"userId":1}}}',
    '{"packed":{#"@type":"x/All","userId":1}}',
    '{"packed":{#"@type":"x/google.protobuf.Struct","value":{"a":{"b":[{"c":1},2]}}}}',
    '{#"packed":{"@type":"x/Unknown","a":{"b":1}},"nothing":{},"settings":{"a":{"b":null}},"period":"1s"}',
  ];
  const SETS: [options: string, texts: string[]][] = [
    ["", [...USUAL, '{"packed":{#"typeUrl":"x/All"}}']],
    ["outputExtensions=true,unknownFields=true,useMapType=true", [...USUAL, '{"[added]":{#"userId":1}}']],
    ["durationJson=fields,wellKnownJson=fields,useDate=false,useJsonTimestamp=raw", [
      '{"period":{#"seconds":1},"time":"1970-01-01T00:00:01Z"}',
      '{"time":{#"seconds":1},"period":"1s"}',
      '{"packed":{#"@type":"x/google.protobuf.Struct","value":{"fields":{"a":1}}}}',
      '{"packed":{#"@type":"x/google.protobuf.Int32Value","value":{"value":1}}}',
    ]],
  ];

  describe.each(BACK_ENDS)("under %s", (backEnd) => {
    test.each(SETS)("states its keys with the options %j", (options, texts) => {
      const { All, Int32Value, Struct, fromJSONString } = generate(schema, `${backEnd},${options}`)
        .load("all", "google/protobuf/struct", "google/protobuf/wrappers", "_ts_proto/index");
      const parse = (text: string, key: string, ignoreUnknownFields = false) =>
        withoutProxy(() =>
          fromJSONString(All, text.replace("#", key), { types: [All, Int32Value, Struct], ignoreUnknownFields })
        );
      for (const text of texts) {
        expect(parse(text, '"stray":{"a":1},', true)).toEqual(parse(text, ""));
        expect(() => parse(text, '"stray":{"a":1},')).toThrow("stray: unknown field");
        expect(() => parse(text, '"stray":{"a":1,"a":1},', true)).toThrow('duplicate key "a"');
      }
      const twice = "the field is given under both of its names";
      expect(() => parse('{"by_id":{"1":{}},"byId":{}}', "", true)).toThrow(`at by_id: ${twice}`);
    });
  });
});

test("a message from release 0.2.0 inside a newer one is checked too", () => {
  const released = join(__dirname, "../released/0.2.0");
  const { include } = inlineSchema({
    "outer.proto": 'syntax = "proto3"; import "ledger.proto"; message Outer { ledger.Entry entry = 1; }',
  });
  const out = scratchFolder();
  cpSync(join(released, "sets/defaults/code/ledger.ts"), join(out, "ledger.ts"));
  const schema = { include: [...include, join(released, "proto")], files: ["outer.proto"] };
  const { Outer, fromJSONString } = generate(schema, "emitImportedFiles=false", { out })
    .load("outer", "_ts_proto/index");
  expect(fromJSONString(Outer, '{"entry":{"amount":9}}').entry.amount).toBe(9);
  expect(() => fromJSONString(Outer, '{"entry":{"amout":9}}')).toThrow("at entry.amout: unknown field");
  const twice = '{"entry":{"bookedAt":null,"booked_at":null}}';
  expect(() => fromJSONString(Outer, twice, { ignoreUnknownFields: true })).toThrow("under both of its names");
});
