// What may stand for a message, what results share, and what errors say about a value.
import { produce } from "immer";
import Long from "long";
import { observable } from "mobx";
import { reactive, readonly } from "vue";
import { runTsc } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";

const schema = inlineSchema({
  "m.proto": `syntax = "proto3";
    import "google/protobuf/struct.proto";
    import "google/protobuf/wrappers.proto";
    message P { string name = 1; }
    message M {
      bytes data = 1; map<string, string> labels = 2; P p = 3; repeated string tags = 4; int64 n = 5;
      google.protobuf.Struct struct = 6; google.protobuf.BytesValue wrapped = 7; map<string, bytes> blobs = 8;
    }
    message K { oneof o { string a = 1; int32 b = 3; } int32 between = 2; }`,
  "wide.proto": `syntax = "proto2";
    message Wide {
      required int64 limit = 1 [default = 9223372036854775807];
      required sint64 floor = 2 [default = -9223372036854775808];
      required fixed64 all = 3 [default = 18446744073709551615];
    }`,
});

const generate = (options: string) => generateInProcess(schema, `${options},format=false`);
const load = async (options = "") => (await generate(options)).load("m", "wide");

const content = () => ({ labels: { a: "b" }, p: { name: "n" }, tags: ["t"], struct: { k: true } });
const CONTENT_HEX = "12060a0161120162" + "1a030a016e" + "220174" + "32090a070a016b12022001";

class Tagged {
  readonly [Symbol.toStringTag] = "Tagged";
}

test.each<[string, (message: any, use: (message: any) => void) => void]>([
  ["a class instance", (message, use) => use(Object.assign(new Tagged(), message))],
  ["an Error", (message, use) => use(Object.assign(new Error(), message))],
  ["a frozen object", (message, use) => use(Object.freeze({ ...message, p: Object.freeze(message.p) }))],
  ["a proxy of Vue", (message, use) => use(readonly(reactive(message)))],
  ["a proxy of MobX", (message, use) => use(observable(message))],
  ["a draft of Immer", (message, use) => produce(message, (draft: any) => void use(draft))],
  ["an object with a Map", (message, use) => use({ ...message, labels: observable(new Map([["a", "b"]])) })],
])("%s works as a message", async (_, wrap) => {
  const { M } = await load();
  expect.assertions(5);
  wrap(content(), (message) => {
    expect(hex(M.encode(message).finish())).toBe(CONTENT_HEX);
    expect(M.toJSON(message)).toEqual(content());
    expect(M.fromJSON(message)).toMatchObject(content());
    expect(M.fromPartial(message)).toMatchObject(content());
  });
  wrap({ ...content(), tags: ["t", 5] }, (message) => expect(() => M.encode(message)).toThrow("at tags[1]: expected"));
});

test.each(["", "env=node", "usePrototypeForDefaults=true"])(
  "results share no empty bytes under %j",
  async (options) => {
    const { M } = await load(options);
    const make = () => {
      const decoded = M.decode(Uint8Array.of(0x3a, 0, 0x42, 0));
      return [decoded.data, decoded.wrapped, decoded.blobs[""], M.create().data, M.fromJSON({}).data];
    };
    for (const bytes of make()) structuredClone(bytes, { transfer: [bytes.buffer] });
    expect(make().map((bytes) => [...structuredClone(bytes)])).toEqual([[], [], [], [], []]);
  },
);

test("JSON shares no list with its message", async () => {
  const { M } = await load();
  const message = M.create({ tags: ["t"] });
  M.toJSON(message).tags.push("u");
  expect(message.tags).toEqual(["t"]);
});

test("an object with toJSON in a Struct stands for its result", async () => {
  const { M } = await load();
  const price = { cents: 150, toJSON: () => "1.50" };
  expect(M.decode(M.encode({ struct: { price } }).finish()).struct).toEqual({ price: "1.50" });
});

test("errors say what was got", async () => {
  const [{ M }, { M: WithLong }] = [await load(), await load("forceLong=long,esModuleInterop=true")];
  expect(() => M.encode({ n: 1n })).toThrow("at n: expected a safe integer, got 1n");
  expect(() => M.create({ p: Promise.resolve({}) })).toThrow(
    "Cannot create M at p: expected a message, got an instance of Promise",
  );
  expect(() => WithLong.encode({ n: structuredClone(Long.ONE) })).toThrow(
    'at n: expected a Long, got an object with the keys ["low","high","unsigned"]',
  );
});

test("a union whose members are apart knows all of them", async () => {
  const { K } = await load("oneof=unions");
  expect(hex(K.encode({ o: { $case: "b", b: 1 }, between: 2 }).finish())).toBe("10021801");
  expect(() => K.encode({ o: { $case: "c" } })).toThrow('at o: the oneof has no member "c"');
});

test("a required default beyond 2^53 is written as it is declared, and read back", async () => {
  const { Wide } = await load();
  const bytes = Wide.encode(Wide.create()).finish();
  expect(hex(bytes)).toBe("08ffffffffffffffff7f" + "10ffffffffffffffffff01" + "19ffffffffffffffff");
  const json = { limit: "9223372036854775807", floor: "-9223372036854775808", all: "18446744073709551615" };
  expect(Wide.toJSON(Wide.create())).toEqual(json);
  expect([Wide.decode(bytes), Wide.fromJSON(json)]).toEqual([Wide.create(), Wide.create()]);
  expect(() => Wide.encode({ ...Wide.create(), limit: 2 ** 60 })).toThrow("at limit: expected a safe integer");
});

test("Exact takes a conditional union, and still refuses an unknown key", async () => {
  const { folder } = await generate("oneof=unions");
  writeFiles(folder, {
    "use.ts": `import { K } from "./m";
      import "./wide";
      declare const c: boolean;
      K.create({ o: c ? { $case: "a", a: "x" } : { $case: "b", b: 1 } });
      K.fromPartial({ o: c ? { $case: "a", a: "x" } : undefined });
      const extra = { o: { $case: "a" as const, a: "x", b: 1 } };
      // @ts-expect-error
      K.create(extra);
      const misspelt = { between: 1, betwen: 2 };
      // @ts-expect-error
      K.create(misspelt);`,
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, noEmit: true, module: "preserve", types: [] } }),
  });
  expect(runTsc(folder)).toEqual([]);
});
