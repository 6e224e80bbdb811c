// Each option of `preset=ts-proto` works alone: with it, one result is ts-proto's, and without it, that result differs.
import { join } from "node:path";
import { TS_PROTO } from "../../src/options/presets/ts-proto";
import { exportsOf, generatePeer } from "../support/differential";
import { inlineSchema, type Output, scratchFolder } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";

const { include } = inlineSchema({
  "money.proto": 'syntax = "proto3"; message Money { int32 cents = 1; }',
  "shop/old.proto": `syntax = "proto2";
    enum Size { SMALL = 1; NONE = 0; }
    message Old { required int32 count = 1; optional Size size = 2; extensions 10 to 20; }
    extend Old { optional int32 type = 10; }`,
  "shop/order.proto": `edition = "2023";
    import "google/protobuf/duration.proto"; import "google/protobuf/struct.proto"; import "money.proto";
    enum Role { GUEST = 0; }
    message Order {
      int32 second = 2;
      int32 first = 1;
      map<string, int32> counts = 3;
      oneof contact { string email = 4; string phone = 5; }
      Role role = 6;
      google.protobuf.Duration wait = 7;
      google.protobuf.Value extra = 8;
      Money total = 9;
    }`,
});
const schema = { include, files: ["shop/old.proto", "shop/order.proto"] };

const load = (output: Output) => output.load("shop/old", "shop/order", "google/protobuf/struct");
const orderBytes = (output: Output, partial: object) => {
  const { Order } = load(output);
  return hex(Order.encode(Order.create(partial)).finish());
};
const orderJson = (output: Output, partial: object) => {
  const { Order } = load(output);
  return Order.toJSON(Order.create(partial));
};
const exportedByOld = (output: Output) => exportsOf(output.read("shop/old.ts")).map(({ name }) => name);

/** A part's name, a result that it decides, and any options that both plugins need for that result. */
const PARTS: [name: keyof typeof TS_PROTO, result: (output: Output) => unknown, options?: string][] = [
  ["wire", (output) => load(output).Old.encode({ count: 1 }).constructor.name],
  ["lenientOptions", (output) => output.files().includes("shop/old.ts"), "logtostderr=true"],
  ["keywordNames", (output) => exportedByOld(output).includes("type"), "outputExtensions=true"],
  [
    "exportExtensionType",
    (output) => exportedByOld(output).includes("Extension"),
    "outputExtensions=true,exportCommonSymbols=false",
  ],
  ["verbatimParentImports", (output) => /"(.*lib\/a)"/.exec(output.read("shop/order.ts"))![1], "Mmoney.proto=../lib/a"],
  ["foreignImports", (output) => orderBytes(output, { total: { cents: 5 } }), "Mmoney.proto=./library/money"],
  ["editionsPresence", (output) => load(output).Order.create().first],
  ["fieldOrder", (output) => orderBytes(output, { first: 1, second: 2 })],
  ["mapEntries", (output) => orderBytes(output, { counts: { a: 0 } })],
  ["looseValues", (output) => orderBytes(output, { first: "10" })],
  ["looseOneofs", (output) => orderJson(output, { email: "a", phone: "b" })],
  ["looseEnums", (output) => orderJson(output, { role: -1 })],
  ["openEnums", (output) => load(output).Old.create().size],
  ["requiredInJson", (output) => load(output).Old.toJSON({ count: 0 })],
  ["unsetKeys", (output) => "_unknownFields" in load(output).Old.fromJSON({}), "unknownFields=true"],
  ["durationJson", (output) => orderJson(output, { wait: { seconds: 90 } })],
  ["wellKnownJson", (output) => load(output).Value.toJSON({ stringValue: "a" })],
];

test("every option of the preset is here", () => {
  expect(PARTS.map(([name]) => name)).toEqual(Object.keys(TS_PROTO));
});

test.each(PARTS.map(([name, result, options = ""]) => ({ name, result, options })))(
  "$name",
  async ({ name, result, options }) => {
    const folder = () => {
      const path = scratchFolder();
      if (name === "foreignImports") generatePeer({ include, files: ["money.proto"] }, "", join(path, "library"));
      return path;
    };
    const ours = async (more: string) => result(await generateInProcess(schema, `${options},${more}`, folder()));
    const expected = result(generatePeer(schema, options, folder()));
    expect(await ours(`${name}=${TS_PROTO[name]}`)).toEqual(expected);
    expect(await ours("").catch(() => "an error")).not.toEqual(expected);
  },
);
