// An Any with and without its type. Bytes come from protoc, and JSON from the ProtoJSON spec.
import { packageFolder } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = {
  include: [__dirname, packageFolder("google-proto-files")],
  files: ["any.proto", "google/protobuf/any.proto", "google/protobuf/duration.proto"],
};
const ORDER_URL = "type.googleapis.com/parcels.Order";
const bytes = protocEncode(
  schema,
  "parcels.Parcel",
  `label: "a" contents { [${ORDER_URL}] { order_id: 9007199254740993 tags: "é" } }`,
);
const json = { label: "a", contents: [{ "@type": ORDER_URL, orderId: "9007199254740993", tags: ["é"] }] };
const MODULES = ["any", "google/protobuf/any", "google/protobuf/duration", "_ts_proto/index"];

const generate = (options: string) => generateInProcess(schema, `forceLong=bigint,emitImportedFiles=false,${options}`);

describe.each([
  "",
  "optimizeFor=size,wire=builtin",
  "snakeToCamel=false,env=node,outputTypeAnnotations=true",
  "outputTypeRegistry=true,anyType=typeUrl,useOptionals=all,useReadonlyTypes=true",
])("under the options %j", (options) => {
  let api: any;
  let order: any;
  beforeAll(async () => {
    api = (await generate(options)).load(...MODULES);
    order = api.Order.fromJSON(json.contents[0]);
  });

  test("packAny gives what protoc packs, in the type of the generated Any", async () => {
    const { Any, Order, Parcel, packAny } = api;
    const packed = packAny(Order, order);
    expect(hex(Parcel.encode({ label: "a", contents: [packed] }).finish())).toBe(hex(bytes));
    expect(packed).toEqual(Parcel.decode(bytes).contents[0]);
    expect(packAny(Order, order, Any)).toEqual(packed);
    const folder = writeFiles((await generate(options)).folder, {
      "use.ts": `import { packAny, unpackAny } from "./_ts_proto/index";
        import { Order } from "./any";
        import type { Any } from "./google/protobuf/any";
        const any: Any = packAny(Order, Order.create());
        export const order: Order | undefined = unpackAny(any, Order);
        // @ts-expect-error
        packAny(Order, any.value);`,
    });
    expect(typeErrors(folder, { types: ["node"] })).toEqual([]);
  });

  test("unpackAny reads its own type only", () => {
    const { Order, Parcel, unpackAny } = api;
    const [any] = Parcel.decode(bytes).contents;
    expect(unpackAny(any, Order)).toEqual(order);
    expect([unpackAny(any, Parcel), unpackAny(undefined, Order)]).toEqual([undefined, undefined]);
    expect(() => unpackAny(Order, any)).toThrow("a message type as the second argument");
  });

  test("an Any of an unknown type keeps its JSON through every kind of copy", () => {
    const { Order, Parcel, fromJSONString, unpackAny } = api;
    const parsed = Parcel.fromJSON(json);
    const strict = [1, 2, 3].map(() => fromJSONString(Parcel, JSON.stringify(json)));
    for (const parcel of [parsed, Parcel.fromPartial(parsed), structuredClone(parsed), ...strict]) {
      expect(Parcel.toJSON(parcel)).toEqual(json);
      expect(unpackAny(parcel.contents[0], Order)).toEqual(order);
      expect(() => Parcel.encode(parcel)).toThrow(/at contents\[0\]: .*parcels\.Order.*`types`.*packAny/);
      expect(() => Order.decode(parcel.contents[0].value)).toThrow("field number 0");
    }
  });

  test("kept JSON has its long numbers, its -0, its hostile keys and the Anys inside it", () => {
    const { Duration, Order, Parcel, fromJSONString, toJSONString, unpackAny } = api;
    const gift = '{"@type":"x/google.protobuf.Duration","value":"1.5s"}';
    const text = `{"contents":[{"@type":"${ORDER_URL}","order_id":9007199254740993,"gift":${gift},"__proto__":-0}]}`;
    const parcel = fromJSONString(Parcel, text);
    const unpacked = unpackAny(parcel.contents[0], Order);
    expect(unpacked.orderId ?? unpacked.order_id).toBe(9007199254740993n);
    expect(unpackAny(unpacked.gift, Duration)).toMatchObject({ seconds: 1n, nanos: 500_000_000 });
    expect(toJSONString(Parcel, parcel)).toBe(text.replace("9007199254740993", '"$&"'));
  });

  test("`types` resolves an Any in both directions, and only during the call", () => {
    const { Order, Parcel, fromJSONString, toJSONString } = api;
    const types = [Order];
    const parsed = fromJSONString(Parcel, JSON.stringify(json), { types });
    expect(hex(Parcel.encode(parsed).finish())).toBe(hex(bytes));
    expect(JSON.parse(toJSONString(Parcel, parsed, { types }))).toEqual(json);
    expect(Parcel.toJSON(parsed).contents[0]).toEqual({ typeUrl: ORDER_URL, value: expect.any(String) });
    const unknownKey = `{"contents":[{"@type":"${ORDER_URL}","size":1}]}`;
    for (let round = 0; round < 3; round++) fromJSONString(Parcel, unknownKey);
    expect(() => fromJSONString(Parcel, unknownKey, { types })).toThrow("at contents[0].size: unknown field");
    expect(Object.getOwnPropertySymbols(globalThis).map(String).join()).not.toContain("anyTypes");
  });

  test("what is no Any is refused", () => {
    const parse = (content: unknown) => () => api.Parcel.fromJSON({ contents: [content] });
    const cyclic: any = { "@type": ORDER_URL };
    cyclic.self = [cyclic];
    expect(parse({ "@type": "Order" })).toThrow('at contents[0]: "Order" is not a type URL');
    expect(parse({ "@type": ORDER_URL, size: new Set() })).toThrow("at contents[0].size: expected a JSON value");
    expect(parse(cyclic)).toThrow("recursion limit");
  });
});

test("a registry resolves the types that it has, and the others keep their JSON", async () => {
  const { Parcel } = (await generate("outputTypeRegistry=true")).load(...MODULES);
  expect(hex(Parcel.encode(Parcel.fromJSON(json)).finish())).toBe(hex(bytes));
  const foreign = { contents: [{ "@type": "example.com/other.Type", size: [1] }] };
  expect(Parcel.toJSON(Parcel.fromJSON(foreign))).toEqual(foreign);
});

test("`types` reaches an Any that uses another copy of the support modules", async () => {
  const output = await generate("");
  const [one, other] = [output.load(...MODULES), output.load(...MODULES)];
  expect(JSON.parse(one.toJSONString(other.Parcel, other.Parcel.decode(bytes), { types: [one.Order] }))).toEqual(json);
});

test("code without binary methods keeps and unpacks the JSON too", async () => {
  const { Order, Parcel, fromJSONString, unpackAny } = (await generate("outputEncodeMethods=false")).load(...MODULES);
  const parcel = fromJSONString(Parcel, JSON.stringify(json), { types: [Order] });
  expect(Parcel.toJSON(parcel)).toEqual(json);
  expect(unpackAny(parcel.contents[0], Order).tags).toEqual(["é"]);
});

test("the transports and the REST client take `types`", async () => {
  const output = await generate("outputClientImpl=codec,outputServices=default,outputServices=http");
  const api = output.load(...MODULES, "_ts_proto/connect", "_ts_proto/twirp");
  const sent: unknown[] = [];
  const fetch = async (_: string, { body }: { body: Uint8Array }) => {
    sent.push(await new Response(body).json());
    return Response.json(json);
  };
  const settings = { baseUrl: "http://localhost", fetch, format: "json", types: [api.Order] };
  for (
    const client of [
      new api.PostClientImpl(api.createConnectTransport(settings)),
      new api.PostClientImpl(api.createTwirpTransport(settings)),
      new api.PostHttpClient(settings),
    ]
  ) {
    expect(hex(api.Parcel.encode(await client.Send(api.Parcel.decode(bytes))).finish())).toBe(hex(bytes));
  }
  expect(sent).toEqual([json, json, json]);
});
