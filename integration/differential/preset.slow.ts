// Under `preset=ts-proto`, random messages and sloppy values give exactly ts-proto's bytes, JSON and values.
import { type DescMessage, fromBinary, toJson } from "@bufbuild/protobuf";
import fc from "fast-check";
import { encoded } from "../properties/arbitrary";
import { generatePeer } from "../support/differential";
import { inlineSchema, topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { fromHex, hex } from "../support/protoc";
import { registryOf } from "../support/samples";
import { Agreement, type Both } from "./agreement";
import { SLOPPY_EXCEPTIONS } from "./sloppy";
import { show } from "./values";

const OPTION_SETS = [
  "",
  "forceLong=long,esModuleInterop=true,oneof=unions,useDate=false,useOptionals=messages",
  "forceLong=string,stringEnums=true,useDate=string,useOptionals=all,unknownFields=true",
  "forceLong=bigint,oneof=unions-value,useMapType=true,env=node,outputTypeRegistry=true",
];

const schema = {
  include: [...topicSchema("differential").include, ...topicSchema("shapes").include],
  files: ["classic.proto", "proto3.proto", "well_known.proto"],
};
const registry = registryOf(schema);
const MODULES = [
  ...schema.files.map((file) => file.replace(".proto", "")),
  ...["any", "duration", "field_mask", "struct", "timestamp", "wrappers"].map((name) => `google/protobuf/${name}`),
];

/** Whether a message shows one of the differences that docs/migrating.md lists. */
function showsListedDifference(type: DescMessage, bytes: Uint8Array, options: string): boolean {
  const json = show(toJson(type, fromBinary(type, bytes), { registry }));
  return [
    /-0\b/,
    /'(?:0\d|1[0-8]|19(?=[0-6]))\d\d-/,
    /[vV]alue: null|^null$/,
    /toFieldmask|to(?:Double|Float|U?[Ii]nt64|Bytes)value/,
    ...options.includes("forceLong=long") ? [/'(?:\d{20}|9\d{18})'/] : [],
    ...options.includes("stringEnums") ? [/tier: 'TIER_FREE'/] : [],
  ].some((pattern) => pattern.test(json));
}

const { stackTraceLimit } = Error;
beforeAll(() => void (Error.stackTraceLimit = 0));
afterAll(() => void (Error.stackTraceLimit = stackTraceLimit));

const CASES = [...OPTION_SETS.map((options) => [options, "speed"]), [OPTION_SETS[2], "size"]];

describe.each(CASES)("with the options %j, optimized for %s", (options, mode) => {
  let types: [DescMessage, Both][];
  beforeAll(async () => {
    const ours = (await generateInProcess(schema, `preset=ts-proto,format=false,optimizeFor=${mode},${options}`)).load(
      ...MODULES,
    );
    const peer = generatePeer(schema, options).load(...MODULES);
    types = [...registry].filter((type) => type.kind === "message")
      // In a Map field named `toString`, ts-proto finds the member of `Object.prototype`.
      .filter(({ name }) => name in peer && !(name === "Maps" && options.includes("useMapType")))
      .map((type) => [type, { ours: ours[type.name], peer: peer[type.name] }]);
  });

  test("random messages", () => {
    const wideIntegers = options.includes("forceLong");
    const range = { wideIntegers, nanoseconds: false, unknownEnums: false, proto2Defaults: true, any: true };
    const agreement = new Agreement();
    for (const [type, both] of types) {
      const numRuns = type.fields.length > 10 ? 40 : 8;
      for (const bytes of fc.sample(encoded(type, { ...range, longValues: false }), { numRuns, seed: 1 })) {
        if (!showsListedDifference(type, bytes, options)) agreement.compareMessage(type, both, bytes);
      }
    }
    expect(agreement.disagreements.slice(0, 5)).toEqual([]);
    expect(agreement.compared).toBeGreaterThan(2000);
  });

  test("sloppy values", () => {
    const agreement = new Agreement();
    for (const [type, both] of types.filter(([{ name }]) => /^(?:Singular|Optional|Lists|Maps|Known)/.test(name))) {
      const fields = type.fields.filter(({ name }) => !name.startsWith("by_"));
      for (const field of fields) agreement.compareSloppy(field, both, options);
    }
    const unlisted = agreement.disagreements.filter(({ label }) =>
      !SLOPPY_EXCEPTIONS.some(([under, pattern]) => under.test(options) && pattern.test(label))
    );
    expect(unlisted.map(({ label }) => label).slice(0, 40)).toEqual([]);
    expect(agreement.compared - agreement.disagreements.length).toBeGreaterThan(2000);
  });
});

describe("what no valid message shows", () => {
  const own = inlineSchema({
    "m.proto": `syntax = "proto3";
      enum Hue { HUE_NONE = 0; HUE_RED = 1; }
      message M { oneof parent { string url = 7; int32 id = 8; } string text = 4; Hue hue = 5; repeated string tags = 6; }`,
    "old.proto": `syntax = "proto2";
      enum Size { SMALL = 1; NONE = 0; }
      message Old { optional Size size = 1; optional int32 limit = 2 [default = 10]; repeated Size sizes = 3; }`,
  });
  const bytesOf = (type: any, message: unknown) => hex(type.encode(message).finish());

  test.each<[string, string, (exports: any) => unknown]>([
    ["declared order", "", ({ M }) => bytesOf(M, M.create({ url: "u", text: "t" }))],
    ["two members in toJSON", "", ({ M }) => M.toJSON(M.create({ url: "u", id: 1 }))],
    ["two members in fromJSON", "", ({ M }) => M.fromJSON({ url: "u", id: 1 })],
    ["two members in decode", "", ({ M }) => M.decode(fromHex("3a01754001"))],
    ["a Set as a list", "", ({ M }) => bytesOf(M, { ...M.create(), tags: new Set(["a"]) })],
    ["a name that the enum lacks", "stringEnums=true", (x) => [x.hueToNumber("HUE_BLUE"), x.hueToJSON("HUE_BLUE")]],
    ["such a name in a field", "stringEnums=true", ({ M }) => bytesOf(M, M.create({ hue: "HUE_BLUE" }))],
    ["closed enums", "", ({ Old }) => [Old.create(), Old.decode(fromHex("08071807"))]],
    ["unknown fields", "unknownFields=true", ({ M }) => bytesOf(M, M.decode(fromHex("500148025003")))],
    ["unset keys", "initializeFieldsAsUndefined=false", ({ Old }) => [Old.create(), Old.fromJSON({})]],
    [
      "unset optional keys",
      "initializeFieldsAsUndefined=false,useOptionals=all,oneof=unions,unknownFields=true",
      ({ M }) => [M.create(), M.fromJSON({}), M.decode(new Uint8Array(0))],
    ],
  ])("%s", async (_, options, call) => {
    const ours = await generateInProcess(own, `preset=ts-proto,format=false,${options}`);
    expect(show(call(ours.load("m", "old")))).toBe(show(call(generatePeer(own, options).load("m", "old"))));
  });
});
