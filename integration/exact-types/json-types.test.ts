// `FooJson` must admit what `toJSON` really returns, and refuse other JSON.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { inlineSchema, scratchFolder, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { methodsOf, registryOf, samplesOf } from "../support/samples";

const shapes = topicSchema("shapes");
const samples = samplesOf(shapes, registryOf(shapes));
const LIBRARIES = { lib: ["es2020", "dom"], types: ["node"] };

const OPTION_SETS = [
  "",
  "oneof=unions,forceLong=bigint,outputTypeRegistry=true,outputExtensions=true,unknownFields=true,useMapType=true",
  "emitDefaultValues=json-methods,stringEnums=true,useDate=false,useJsonTimestamp=raw,useJsTypeOverride=true",
  "useNumericEnumForJson=true,protoJsonFormat=false,snakeToCamel=keys,useNullAsOptional=true,forceLong=string",
  "outputStandaloneFunctions=true,emitDefaultValues=json-methods,useOptionals=all,proto2Presence=exact",
  "preset=ts-proto,wire=builtin",
];

test("the JSON of every sample has its message's type", async () => {
  const folder = scratchFolder();
  for (const [index, options] of OPTION_SETS.entries()) {
    const out = join(folder, String(index));
    const output = await generateInProcess(shapes, `outputJsonTypes=true,format=false,${options}`, out);
    const exports = output.load(...shapes.files.map((file) => file.replace(".proto", "")));
    const lines = samples.map(({ type, bytes }, at) => {
      const { decode, toJSON } = methodsOf(exports, type, options);
      const name = type.typeName.slice(type.file.proto.package.length + 1).replaceAll(".", "_");
      const json = JSON.stringify(toJSON(decode(bytes)));
      return `export const sample${at}: import("./${type.file.name}").${name}Json = ${json};`;
    });
    writeFiles(out, { "usage.ts": lines.join("\n") });
  }
  expect(samples.length).toBeGreaterThan(100);
  expect(typeErrors(folder, LIBRARIES)).toEqual([]);
});

const schema = inlineSchema({
  "order.proto": `
    syntax = "proto3";
    import "google/protobuf/any.proto";
    import "google/protobuf/duration.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/timestamp.proto";
    import "google/protobuf/wrappers.proto";
    import "old.proto";
    enum State { option allow_alias = true; OPEN = 0; DONE = 1; FINISHED = 1; }
    message Bare {}
    message Order {
      string order_id = 1;
      int64 total = 2;
      double ratio = 3;
      bytes data = 4;
      State state = 5;
      repeated Order parts = 6;
      map<int32, string> names = 7;
      map<bool, Bare> flags = 8;
      google.protobuf.Timestamp at = 9;
      google.protobuf.Duration wait = 10;
      google.protobuf.Int32Value count = 11;
      google.protobuf.Struct extra = 12;
      google.protobuf.Any detail = 13;
      old.Order old = 14;
    }`,
  "old.proto": `
    syntax = "proto2";
    package old;
    enum Size { SMALL = 1; }
    message Order { required int32 id = 1; optional Size size = 2; }`,
});

const EITHER_WAY = {
  right: ['{ ratio: "NaN", state: 7 }', '{ names: { "-1": "a" }, flags: { true: {} } }', "{ extra: { a: [null] } }"],
  wrong: [
    '{ order_id: "a" }',
    "{ orderId: null }",
    '{ ratio: "1.5" }',
    "{ data: new Uint8Array(0) }",
    '{ state: "LOST" }',
    '{ state: "FINISHED" }',
    "{ parts: [{ orderId: 1 }] }",
    '{ names: { one: "a" } }',
    "{ flags: { yes: {} } }",
    "{ flags: { true: { a: 1 } } }",
    "{ at: new Date() }",
    "{ count: { value: 1 } }",
    "{ extra: [] }",
    "{ extra: { a: new Date() } }",
  ],
};

test("wrong JSON does not compile, and toJSON returns the type", async () => {
  const folder = scratchFolder();
  const cases = [
    {
      options: "",
      right: ["{ total: 1 }", '{ detail: { "@type": "a/b", c: 1 } }', '{ detail: { typeUrl: "a/b" } }'],
      wrong: [
        '{ total: "1" }',
        "{ detail: { a: 1 } }",
        "{ wait: { seconds: 1 } }",
        "{ old: {} }",
        "{ old: { id: 1, size: 7 } }",
        '{ state: "UNRECOGNIZED" }',
      ],
    },
    {
      options: "forceLong=bigint,outputTypeRegistry=true",
      right: ['{ total: "1", detail: { "@type": "a/b", c: 1 } }', "{ detail: {} }"],
      wrong: ["{ total: 1 }", "{ detail: { a: 1 } }"],
    },
    {
      options: "looseEnums=true,openEnums=true,requiredInJson=nondefault,durationJson=fields,wellKnownJson=fields",
      right: ['{ state: "UNRECOGNIZED" }', "{ old: { size: 7 } }", "{ wait: { seconds: 1 } }", "{ count: 1 }"],
      wrong: ['{ wait: "1s" }'],
    },
    { options: "outputStandaloneFunctions=true", right: [], wrong: [] },
  ];
  for (const [index, { options, right, wrong }] of cases.entries()) {
    const out = join(folder, String(index));
    await generateInProcess(schema, `outputJsonTypes=true,format=false,${options}`, out);
    const toJSON = options.includes("Standalone") ? "order.orderToJSON" : "order.Order.toJSON";
    const usage = [
      'import * as order from "./order";',
      'import type { JsonValue } from "./_ts_proto/index";',
      "declare const orders: order.Order[];",
      `export const mapped: order.OrderJson[] = orders.map(${toJSON});`,
      `export const general: JsonValue = ${toJSON}(orders[0]!);`,
      `// @ts-expect-error\n${toJSON}(orders[0]!).missing;`,
      ...[...EITHER_WAY.right, ...right].map((json) => `mapped.push(${json});`),
      ...[...EITHER_WAY.wrong, ...wrong].map((json) => `// @ts-expect-error\nmapped.push(${json});`),
    ];
    writeFiles(out, { "usage.ts": usage.join("\n") });
  }
  expect(typeErrors(folder, { exactOptionalPropertyTypes: false })).toEqual([]);
});

test("a message named like a JSON type keeps its name, in its file and in the index", async () => {
  const names = inlineSchema({
    "a.proto": 'syntax = "proto3"; package p; message Foo { int32 a = 1; } message Bar {} message BarJson {}',
    "b.proto": 'syntax = "proto3"; package p; message FooJson { int32 b = 1; }',
  });
  const { folder } = await generateInProcess(names, "outputJsonTypes=true,outputIndex=true,format=false");
  writeFiles(folder, {
    "usage.ts": `
      import { Bar, BarJson, type BarJson_, FooJson } from "./index.p";
      export const message: FooJson = FooJson.create({ b: 1 });
      export const other: BarJson = BarJson.create();
      export const json: BarJson_ = Bar.toJSON({});`,
  });
  expect(typeErrors(folder)).toEqual([]);
});
