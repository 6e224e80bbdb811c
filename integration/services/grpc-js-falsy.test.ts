// Requests and responses that grpc-js could take for no message. The peer is protoc, over a client of raw bytes.
import * as grpc from "@grpc/grpc-js";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocDecode, protocEncode } from "../support/protoc";
import { dataOf, toArray } from "./contract";
import { answerOf, closedAfterAll, DIRECT, INSECURE, listen, rawCaller } from "./grpc-calls";
import { warningsOf } from "./warnings";

const imports = ["empty", "struct", "wrappers"].map((name) => `import "google/protobuf/${name}.proto";`).join(" ");
const schema = inlineSchema({
  "a.proto": `syntax = "proto3"; package a; ${imports}
    message Nothing {}
    service S {
      rpc Flag(google.protobuf.BoolValue) returns (google.protobuf.StringValue);
      rpc Values(Nothing) returns (stream google.protobuf.Value);
      rpc Count(google.protobuf.Int64Value) returns (google.protobuf.BytesValue);
      rpc Drop(google.protobuf.Struct) returns (google.protobuf.Empty);
      rpc Ignore(Nothing) returns (Nothing);
    }`,
});
const EMPTY = Buffer.alloc(0);

async function start(options: string, handlers: grpc.UntypedServiceImplementation) {
  const code = (await generateInProcess(schema, `outputServices=grpc-js,${options}`)).load("a");
  const address = await listen(code.SService, handlers);
  return { call: rawCaller(() => address), client: closedAfterAll(new code.SClient(address, INSECURE, DIRECT)) };
}

test.each(["", "unknownFields=true,outputTypeAnnotations=true", "outputStandaloneFunctions=true"])(
  "under %j, callback(null) answers with a message that has no fields",
  async (options) => {
    const { call } = await start(options, {
      drop: (_: unknown, done: grpc.sendUnaryData<unknown>) => done(null),
      ignore: (_: unknown, done: grpc.sendUnaryData<unknown>) => done(null, null),
    });
    expect(await call("unary", "/a.S/Drop", EMPTY)).toEqual(EMPTY);
    expect(await call("unary", "/a.S/Ignore", EMPTY)).toEqual(EMPTY);
  },
);

const VALUES = [{ numberValue: 1 }, { nullValue: 0 }, { numberValue: 2 }];

describe.each([
  ["grpcJsWholeMessages=true", VALUES],
  ["preset=modern", VALUES.map((value) => ({ kind: { $case: Object.keys(value)[0], ...value } }))],
])("under %s", (options, values) => {
  test("a request of false reaches its handler", async () => {
    const { call } = await start(options, {
      flag: ({ request }: any, done: grpc.sendUnaryData<unknown>) => done(null, { value: `got ${request.value}` }),
    });
    const response = await call(
      "unary",
      "/a.S/Flag",
      protocEncode(schema, "google.protobuf.BoolValue", "value: false"),
    );
    expect(protocDecode(schema, "google.protobuf.StringValue", response)).toBe('value: "got false"');
  });

  test("a stream goes on after a null", async () => {
    const { call, client } = await start(options, {
      values(stream: grpc.ServerWritableStream<unknown, unknown>) {
        for (const value of values) stream.write(value);
        stream.end();
      },
    });
    const sent = await toArray<Uint8Array>(call("serverStreaming", "/a.S/Values", EMPTY));
    expect(sent.map((bytes) => protocDecode(schema, "google.protobuf.Value", bytes)))
      .toEqual(["number_value: 1", "null_value: NULL_VALUE", "number_value: 2"]);
    expect(await toArray(dataOf(client.values({})))).toEqual(values);
  });

  test("an empty string comes back", async () => {
    const { client } = await start(options, {
      flag: (_: unknown, done: grpc.sendUnaryData<unknown>) => done(null, { value: "" }),
    });
    expect(await answerOf((done) => client.flag({ value: false }, done))).toEqual({ value: "" });
  });
});

test("a warning names each method that is exposed, and the cure", () => {
  const exposed = (options: string) =>
    warningsOf(schema, options).map((line) =>
      /a\.proto: a\.S\.(\w+): .* the (\w+) of .*; set grpcJsWholeMessages=true$/.exec(line)?.slice(1).join(" ")
    );
  const always = ["Flag BoolValue", "Flag StringValue", "Values Value"];
  expect(exposed("outputServices=grpc-js")).toEqual([...always, "Count Int64Value"]);
  expect(exposed("outputServices=grpc-js,forceLong=string")).toEqual(always);
  expect(exposed("outputServices=grpc-js,grpcJsWholeMessages=true")).toEqual([]);
  expect(exposed("outputServices=grpc-js,preset=modern")).toEqual([]);
  expect(exposed("")).toEqual([]);
});
