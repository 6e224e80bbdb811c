import { loadSync } from "@grpc/proto-loader";
import { Controller } from "@nestjs/common";
import { EventEmitter } from "node:events";
import { join } from "node:path";
import * as rx from "rxjs";
import { inlineSchema, topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocDecode, protocEncode } from "../support/protoc";
import { ping, testEcho } from "./contract";
import * as echo from "./generated/nest/echo";
import { ListValue, Struct, Value } from "./generated/nest/google/protobuf/struct";
import { ECHO_PROTO, echoOver, peerClient, rawCaller } from "./grpc-calls";
import { connect, echoController, echoOverNest, serve } from "./nest-apps";
import { peerServer } from "./peer-server";

const schema = topicSchema("services");
const common = { package: echo.DEMO_V1_PACKAGE_NAME, protoPath: ECHO_PROTO, loader: { longs: Number } };
const DETAILS = { text: "a", zero: 0, no: false, nothing: null, list: [1, [{}]], fields: { fields: {} } };

const startMicroservice = (controllers: any[], more = {}) => serve(controllers, { ...common, ...more });

describe("our client", () => {
  const server = peerServer();
  let client: echo.EchoClient, known: echo.KnownClient;
  beforeAll(() => {
    const proxy = connect(server.address, common);
    client = proxy.getService(echo.ECHO_SERVICE_NAME);
    known = proxy.getService(echo.KNOWN_SERVICE_NAME);
  });

  testEcho(echoOverNest(() => client), server.events);

  test("Struct and Timestamp fields are an object and a Date", async () => {
    const event = await rx.lastValueFrom(known.postpone({ details: DETAILS, at: new Date(-60_250) }));
    expect(event).toEqual({ details: { was: DETAILS }, at: new Date(-250) });
  });

  test("a well-known type that is a whole request or response is its message", async () => {
    expect(await rx.lastValueFrom(known.parse({ value: "abc" }))).toEqual({ seconds: 3, nanos: 5e6 });
    expect(await rx.lastValueFrom(known.forget({ seconds: 1, nanos: 2 }))).toEqual({});
    for (const struct of [Struct.wrap({ b: 1, a: 2 }), { fields: { b: 1, a: 2 } }]) {
      expect(await rx.lastValueFrom(known.keys(struct))).toEqual({ paths: ["a", "b"] });
    }
    expect(Struct.unwrap(await rx.lastValueFrom(known.box(Value.wrap(DETAILS))))).toEqual({ value: DETAILS });
  });
});

describe("our controllers", () => {
  const events = new EventEmitter();
  const EchoController = echoController(echo.EchoControllerMethods(), events);

  const received: unknown[] = [];

  class Forgetful {
    forget(time: unknown) {
      received.push(time);
    }
  }

  @Controller()
  @echo.KnownControllerMethods()
  class KnownController extends Forgetful implements echo.KnownController {
    postpone(event: echo.Event) {
      received.push(event);
      return { details: { list: [null, true] }, at: new Date(-250) };
    }
    parse() {
      return { seconds: 0, nanos: 0 };
    }
    keys(struct: Struct) {
      return { paths: Object.keys(Struct.unwrap(struct)) };
    }
    box(value: Value) {
      return Struct.wrap({ value: Value.unwrap(value) });
    }
  }

  let address: string, client: any;
  beforeAll(async () => {
    address = await startMicroservice([EchoController, KnownController]);
    client = peerClient("Echo", address);
  });

  testEcho(echoOver(() => client), events);

  // The loader in this process has our wrappers, so protoc makes and reads these messages.
  const call = rawCaller(() => address);
  const ask = async (method: string, request: string, text: string, response: string) =>
    protocDecode(
      schema,
      response,
      await call("unary", `/demo.v1.Known/${method}`, protocEncode(schema, request, text)),
    );

  test("Struct and Timestamp fields are an object and a Date", async () => {
    const text = 'details { fields { key: "a" value { number_value: 0 } } } at { seconds: 1 nanos: 5000000 }';
    expect(await ask("Postpone", "demo.v1.Event", text, "demo.v1.Event")).toBe(
      'details { fields { key: "list" value { list_value { values { null_value: NULL_VALUE } values { bool_value: true } } } } } ' +
        "at { seconds: -1 nanos: 750000000 }",
    );
    expect(received.pop()).toEqual({ details: { a: 0 }, at: new Date(1005) });
  });

  test("a well-known type that is a whole request or response is its message", async () => {
    const [struct, fields] = ["google.protobuf.Struct", 'fields { key: "a" value { bool_value: false } }'];
    expect(await ask("Keys", struct, fields, "google.protobuf.FieldMask")).toBe('paths: "a"');
    expect(await ask("Box", "google.protobuf.Value", `struct_value { ${fields} }`, struct)).toBe(
      `fields { key: "value" value { struct_value { ${fields} } } }`,
    );
    expect(await ask("Forget", "google.protobuf.Timestamp", "seconds: 7", "google.protobuf.Empty")).toBe("");
    expect(received.pop()).toEqual({ seconds: 7 });
  });

  test("a missing method is named", () => {
    expect(() => echo.EchoControllerMethods()(Forgetful)).toThrow("Forgetful needs a method say for the service Echo");
  });

  test("useNestjsFqnServiceName finds handlers under any package of the server", async () => {
    const { EchoControllerMethods } =
      (await generateInProcess(schema, "nestJs=server,useNestjsFqnServiceName=true,useDate=true")).load(
        "echo",
      );
    @Controller()
    @EchoControllerMethods()
    class Qualified {
      say() {
        return { text: "qualified" };
      }
      repeat() {}
      collect() {}
      chat() {}
    }
    const peer = peerClient("Echo", await startMicroservice([Qualified], { package: "demo" }));
    expect(await peer.ask("say", ping("a"))).toEqual({ text: "qualified" });
  });
});

test("methods that are named like members reach their own handlers", async () => {
  const keys = ["Constructor", "Prototype", "Then", "rpc", "GetURL", "GetUrl"];
  const rpcs = keys.map((key) => `rpc ${key.replace("rpc", "Rpc")}(A) returns (A);`).join(" ");
  const names = inlineSchema({
    "a.proto": `syntax = "proto3"; package a; message A { string by = 1; } service S { ${rpcs} }`,
  });
  class Handlers {}
  for (const key of keys) Object.assign(Handlers.prototype, { [key]: () => ({ by: key }) });
  (await generateInProcess(names, "nestJs=true")).load("a").SControllerMethods()(Handlers);
  Controller()(Handlers);
  const options = { package: "a", protoPath: join(names.include[0]!, "a.proto") };
  const url = await startMicroservice([Handlers], options);
  const client = connect(url, options).getService<any>("S");
  const answers = await Promise.all(keys.map((key) => rx.lastValueFrom(client[key]({}))));
  expect(answers).toEqual(keys.map((by) => ({ by })));
});

test("fields of the other well-known types are sent whole, as native values or as messages", async () => {
  const imports = ["struct", "field_mask", "wrappers"].map((name) => `import "google/protobuf/${name}.proto";`).join(
    " ",
  );
  const fields = ["Value", "ListValue", "FieldMask", "BytesValue", "Int64Value"].map((type, index) =>
    `google.protobuf.${type} f${index + 1} = ${index + 1};`
  );
  const own = inlineSchema({
    "a.proto": `syntax = "proto3"; ${imports} message A { ${fields.join(" ")} } service S { rpc M(A) returns (A); }`,
  });
  (await generateInProcess(own, "nestJs=client,forceLong=long")).load("a");
  const { M } = loadSync(join(own.include[0]!, "a.proto"))["S"] as any;
  const expected = 'f1 { struct_value { fields { key: "kind" value { string_value: "a" } } } } ' +
    'f2 { values { number_value: 1 } } f3 { paths: "p" } f4 { value: "b" } f5 { value: 7 }';
  const [f4, f5] = [Buffer.from("b"), require("long").fromNumber(7)];
  const natives = { f1: { kind: "a" }, f2: [1], f3: ["p"], f4, f5 };
  const messages = {
    f1: Value.wrap({ kind: "a" }),
    f2: ListValue.wrap([1]),
    f3: { paths: ["p"] },
    f4: { value: f4 },
    f5: { value: f5 },
  };
  for (const sent of [natives, messages]) expect(protocDecode(own, "A", M.requestSerialize(sent))).toBe(expected);
  const { f1, f2, f3 } = M.requestDeserialize(protocEncode(own, "A", expected));
  expect([Value.unwrap(f1), ListValue.unwrap(f2), f3]).toEqual([{ kind: "a" }, [1], { paths: ["p"] }]);
});

test("wrap and unwrap convert at every depth", () => {
  const values = [{ nullValue: 0 }, { structValue: { fields: { a: { stringValue: "b" } } } }];
  expect(ListValue.wrap([null, { a: "b" }])).toEqual({ values });
  expect(ListValue.unwrap({ values })).toEqual([null, { a: "b" }]);
  expect(Object.keys(Struct.unwrap(Struct.wrap(JSON.parse('{"__proto__":1}'))))).toEqual(["__proto__"]);
  expect(() => Value.wrap(() => {})).toThrow("a JSON value");
});

test("nestJsStructEncodeWrappers keeps wrap for encode, and adds the deep forms", async () => {
  const options = "nestJs=true,outputServices=grpc-js,nestJsStructEncodeWrappers=true,oneof=unions,snakeToCamel=false";
  const { Value } = (await generateInProcess(schema, options)).load("google/protobuf/struct");
  expect(protocDecode(schema, "google.protobuf.Value", Value.encode(Value.wrap([1])).finish())).toBe(
    "list_value { values { number_value: 1 } }",
  );
  expect(Value.wrapDeep([1])).toEqual({ list_value: { values: [{ number_value: 1 }] } });
  expect(Value.unwrapDeep(Value.wrapDeep([1]))).toEqual([1]);
});
