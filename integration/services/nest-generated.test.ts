// `nestJsCodec=generated` in real microservices. The peers are connect-node, @grpc/proto-loader and protoc.
import { loadSync } from "@grpc/proto-loader";
import { Controller } from "@nestjs/common";
import { EventEmitter } from "node:events";
import * as rx from "rxjs";
import { inlineSchema, topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocDecode, protocEncode } from "../support/protoc";
import { testEcho, toArray } from "./contract";
import * as echo from "./generated/nest-generated/echo";
import { Struct, Value } from "./generated/nest-generated/google/protobuf/struct";
import { ECHO_PROTO, echoOver, peerClient, rawCaller } from "./grpc-calls";
import { connect, echoController, echoOverNest, serve } from "./nest-apps";
import { peerServer } from "./peer-server";

const source = {
  package: echo.DEMO_V1_PACKAGE_NAME,
  packageDefinition: { ...echo.ECHO_PACKAGE_DEFINITION, ...echo.KNOWN_PACKAGE_DEFINITION },
};

describe("our client", () => {
  const server = peerServer();
  let client: echo.EchoClient, known: echo.KnownClient;
  beforeAll(() => {
    const proxy = connect(server.address, source);
    client = proxy.getService(echo.ECHO_SERVICE_NAME);
    known = proxy.getService(echo.KNOWN_SERVICE_NAME);
  });

  testEcho(echoOverNest(() => client), server.events);

  test("well-known types are native as fields, and messages as a whole", async () => {
    const details = { no: false, nothing: null, fields: { fields: [{}] } };
    expect(await rx.lastValueFrom(known.postpone({ details, at: new Date(-60_250) })))
      .toEqual({ details: { was: details }, at: new Date(-250) });
    expect(await rx.lastValueFrom(known.parse({ value: "" }))).toEqual({ seconds: 0, nanos: 5e6 });
    expect(await rx.lastValueFrom(known.keys(Struct.wrap({ b: 1, a: 2 })))).toEqual({ paths: ["a", "b"] });
    expect(Struct.unwrap(await rx.lastValueFrom(known.box(Value.wrap(details))))).toEqual({ value: details });
  });
});

describe("our controller", () => {
  const events = new EventEmitter();
  let client: any;
  beforeAll(async () => {
    client = peerClient("Echo", await serve([echoController(echo.EchoControllerMethods(), events)], source));
  });

  testEcho(echoOver(() => client), events);
});

test("the definition has the loader's keys, paths and names", () => {
  const outline = (service: object) =>
    Object.entries(service).map(([key, { path, requestStream, responseStream, originalName }]) => {
      return { key, path, requestStream, responseStream, originalName };
    });
  const loaded = loadSync(ECHO_PROTO);
  expect(Object.keys(source.packageDefinition)).toEqual(["demo.v1.Echo", "demo.v1.Known"]);
  for (const [name, service] of Object.entries(source.packageDefinition)) {
    expect(outline(service)).toEqual(outline(loaded[name]!));
  }
});

test("the code imports neither the loader nor its wrappers", async () => {
  const output = await generateInProcess(topicSchema("services"), "nestJs=true,nestJsCodec=generated,useDate=true");
  expect(output.files().filter((name) => /proto-loader|nest-wrappers/.test(output.read(name)))).toEqual([]);
});

const imports = ["any", "empty", "field_mask", "struct", "timestamp", "wrappers"]
  .map((name) => `import "google/protobuf/${name}.proto";`).join(" ");
const schema = inlineSchema({
  "a.proto": `syntax = "proto3"; package a; ${imports}
    enum Color { COLOR_NONE = 0; COLOR_RED = 1; }
    message Names { string address_1 = 1; string sha_256_sum = 2; string user_ID = 3; string n = 4 [json_name = "m"]; }
    message Choice { oneof by { string email = 1; int64 id = 2; } }
    message Maps { map<string, Color> colors = 1; map<int64, string> ids = 2; }
    message Known {
      google.protobuf.Any any = 1; google.protobuf.BoolValue flag = 2; google.protobuf.FieldMask mask = 3;
      google.protobuf.Value value = 4; google.protobuf.ListValue list = 5; google.protobuf.Timestamp at = 6;
    }
    message All { Names names = 1; Choice choice = 2; Maps maps = 3; Known known = 4; }
    service S { rpc Send(All) returns (All); }
    service Sink {
      rpc One(All) returns (google.protobuf.Empty);
      rpc Many(stream All) returns (google.protobuf.Empty);
      rpc Ticks(All) returns (stream google.protobuf.Empty);
    }
    service Odd {
      rpc Close(Names) returns (Names); rpc Constructor(Names) returns (Names); rpc prototype(Names) returns (Names);
      rpc format(Names) returns (Names); rpc GetURL(Names) returns (Names); rpc GetUrl(Names) returns (Names);
    }`,
});

/** Serves one service with these handlers, and connects a NestJS client to it. */
async function start(options: string, service: string, handlers: object) {
  const code = (await generateInProcess(schema, `nestJs=true,${options}`)).load("a");
  class Handlers {}
  Object.assign(Handlers.prototype, handlers);
  code[`${service}ControllerMethods`]()(Handlers);
  Controller()(Handlers);
  const own = { package: "a", packageDefinition: code[`${service.toUpperCase()}_PACKAGE_DEFINITION`] };
  const address = await serve([Handlers], own);
  return { client: connect(address, own).getService<any>(service), call: rawCaller(() => address) };
}

const NAMES = 'names { address_1: "a" sha_256_sum: "s" user_ID: "u" n: "n" }';
const MAPS = 'maps { colors { key: "r" value: COLOR_RED } ids { key: 7 value: "i" } }';
const KNOWN = 'known { any { type_url: "t/a.X" value: "v" } flag { } mask { paths: "p" } ' +
  "value { number_value: 0 } list { values { null_value: NULL_VALUE } } at { seconds: 1 } }";
const known = (at: unknown) => ({
  known: {
    any: { typeUrl: "t/a.X", value: Uint8Array.of(118) },
    flag: false,
    mask: ["p"],
    value: 0,
    list: [null],
    at,
  },
});

test.each<[string, string, object]>([
  ["", NAMES, { names: { address1: "a", sha256Sum: "s", userID: "u", n: "n" } }],
  ["snakeToCamel=false", NAMES, { names: { address_1: "a", sha_256_sum: "s", user_ID: "u", n: "n" } }],
  ["useJsonName=true", NAMES, { names: { address1: "a", sha256Sum: "s", userID: "u", m: "n" } }],
  ["oneof=unions", 'choice { email: "" }', { choice: { by: { $case: "email", email: "" } } }],
  ["oneof=unions-value,forceLong=bigint", "choice { id: 9007199254740993 }", {
    choice: { by: { $case: "id", value: 9007199254740993n } },
  }],
  ["stringEnums=true", MAPS, { maps: { colors: { r: "COLOR_RED" }, ids: { 7: "i" } } }],
  ["useMapType=true", MAPS, { maps: { colors: new Map([["r", 1]]), ids: new Map([[7, "i"]]) } }],
  ["", KNOWN, known({ seconds: 1, nanos: 0 })],
  ["useDate=string,outputStandaloneFunctions=true", KNOWN, known("1970-01-01T00:00:01.000Z")],
  ["preset=modern", KNOWN, known(new Date(1000))],
])("under %j, %s crosses as its type says", async (options, text, value) => {
  const received: unknown[] = [];
  const send = (request: unknown) => (received.push(request), value);
  const { client, call } = await start(options.includes("preset") ? options : `nestJsCodec=generated,${options}`, "S", {
    send,
  });
  const response = await call("unary", "/a.S/Send", protocEncode(schema, "a.All", text));
  expect(protocDecode(schema, "a.All", response)).toBe(text);
  expect(await rx.lastValueFrom(client.send(value))).toEqual(value);
  expect(received).toEqual([value, value]);
});

test("under outputPartialMethods, a handler may give a part of its response", async () => {
  const send = () => ({ names: { n: "n" }, choice: { id: "7" }, known: { any: { typeUrl: "t" } } });
  const { call } = await start("nestJsCodec=generated,outputPartialMethods=true,forceLong=long", "S", { send });
  expect(protocDecode(schema, "a.All", await call("unary", "/a.S/Send", Uint8Array.of())))
    .toBe('names { n: "n" } choice { id: 7 } known { any { type_url: "t" } }');
});

test("a handler of an Empty response returns nothing, unless its requests stream", async () => {
  const { call } = await start("nestJsCodec=generated", "Sink", {
    one() {},
    many: (requests: rx.Observable<unknown>) => requests.pipe(rx.count(), rx.map(() => ({}))),
    ticks: () => rx.of(undefined, {}),
  });
  const empty = Buffer.alloc(0);
  expect(await call("unary", "/a.Sink/One", empty)).toEqual(empty);
  expect(await call("clientStreaming", "/a.Sink/Many", [empty])).toEqual(empty);
  expect(await toArray(call("serverStreaming", "/a.Sink/Ticks", empty))).toEqual([empty, empty]);
});

test("the interfaces describe NestJS, whatever the options of the default client say", async () => {
  const output = await generateInProcess(
    schema,
    "nestJs=true,nestJsCodec=generated,context=true,useAsyncIterable=true",
  );
  expect(output.read("a.ts")).toContain("many(request: Observable<All>): Promise<Empty> | Observable<Empty> | Empty;");
});

test("methods that are named like members reach their own handlers", async () => {
  const keys = ["Close", "Constructor", "prototype_", "format", "GetURL", "GetUrl"];
  const handlers = Object.fromEntries(keys.map((key) => [key, () => ({ n: key })]));
  const { client, call } = await start("nestJsCodec=generated", "Odd", handlers);
  for (const key of keys) {
    expect(await rx.lastValueFrom(client[key]({}))).toMatchObject({ n: key });
    const response = await call("unary", `/a.Odd/${key.replace("_", "")}`, Uint8Array.of());
    expect(protocDecode(schema, "a.Names", response)).toBe(`n: "${key}"`);
  }
});

test("the forms for NestJS of nestJsStructEncodeWrappers are the usual ones", async () => {
  const output = await generateInProcess(schema, "nestJs=true,nestJsCodec=generated,nestJsStructEncodeWrappers=true");
  const { Struct } = output.load("google/protobuf/struct");
  expect(protocDecode(schema, "google.protobuf.Struct", Struct.encode(Struct.wrapDeep({ a: 1 })).finish()))
    .toBe('fields { key: "a" value { number_value: 1 } }');
});
