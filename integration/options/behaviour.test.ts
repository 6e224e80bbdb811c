// What each option and value does. The last test fails for one that has no test here.
import "../support/temporal";
import Long from "long";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { SCHEMA_OPTIONS } from "../../src/options/schema-table";
import { SERVICE_OPTIONS } from "../../src/options/service-table";
import { SWAP_OPTIONS } from "../../src/options/swap-table";
import { OPTION_TABLE } from "../../src/options/table";
import { VALUE_OPTIONS } from "../../src/options/value-table";
import { typeErrors } from "../support/compile";
import { type Output, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = { include: [__dirname], files: ["shop.proto"] };

const item = (text: string) => protocEncode(schema, "shop.Item", text);
const event = (text: string) => protocEncode(schema, "shop.Event", text);
const old = (text: string) => protocEncode(schema, "stock.Old", text);
const encoded = (type: any, message: unknown) => hex(type.encode(message).finish());
const methodsOf = (type: object) => Object.keys(type).filter((key) => !key.startsWith("$")).join(" ");

const NOON = event("at { seconds: 43200 nanos: 5000000 }");

interface Generated {
  output: Output;
  /** The text of shop.ts. */
  source: string;
  /** The exports of shop.ts and stock/old.ts. */
  shop: any;
}

const tested = new Set<string>();

function behaviour(options: string, does: string, check: (generated: Generated) => unknown): void {
  for (const each of options.split(",")) tested.add(each).add(each.split("=")[0]!);
  test(`${options || "the default"} ${does}`, async () => {
    const output = await generateInProcess(schema, options);
    let exports: unknown;
    await check({
      output,
      get source() {
        return output.read("shop.ts");
      },
      get shop() {
        return exports ??= output.load("shop", "stock/old");
      },
    });
  });
}

describe("by default", () => {
  behaviour("", "has ts-proto's types, methods and JSON", ({ shop, source }) => {
    expect(methodsOf(shop.Item)).toBe("encode decode fromJSON toJSON create fromPartial");
    const message = shop.Item.decode(item('item_name: "a" price: 5 code: 6 color: COLOR_RED label: "b" store: 0'));
    expect(shop.Item.toJSON(message)).toEqual({
      itemName: "a",
      price: 5,
      code: 6,
      color: "COLOR_RED",
      title: "b",
      store: 0,
    });
    expect(shop.Item.fromJSON({ item_name: "a" }).itemName).toBe("a");
    expect(shop.Event.decode(NOON).at).toEqual(new Date("1970-01-01T12:00:00.005Z"));
    expect(shop.Old.decode(old(""))).toStrictEqual({ limit: 10 });
    expect(shop.Color).toMatchObject({ COLOR_RED: 1, UNRECOGNIZED: -1 });
    expect(source).toMatch(/^\/\/ versions:[^]*protobufFileName = "shop.proto"[^]*What the shop sells/m);
    expect(source).toContain("  mainPart: Item_Part | undefined;");
    expect(source).not.toMatch(/globalObject|\$type|_unknownFields|protoMetadata/);
  });

  test("fromJSON takes nothing for a message without fields", async () => {
    const output = await generateInProcess({ include: [], files: ["google/protobuf/empty.proto"] });
    const { Empty, fromJSONString } = output.load("google/protobuf/empty", "_ts_proto/json");
    expect([Empty.fromJSON(undefined), Empty.fromJSON(null)]).toEqual([{}, {}]);
    expect(() => fromJSONString(Empty, "null")).toThrow("expected an object");
  });
});

describe("wires and tables", () => {
  const storeItem = item("price: 9223372036854775807 store: 0");
  behaviour("preset=modern", "holds real data, and imports no package", ({ shop, output }) => {
    expect(shop.Item.decode(storeItem)).toMatchObject({ price: 2n ** 63n - 1n, soldBy: { $case: "store" } });
    expect(output.files().filter((file) => /^import .* from "[^.]/m.test(output.read(file)))).toEqual([]);
  });
  behaviour("preset=ts-proto", "takes text for a number", ({ shop }) => {
    expect(encoded(shop.Item, shop.Item.create({ rank: "10" }))).toBe(hex(item("rank: 10")));
  });
  behaviour("wire=bufbuild", "returns a BinaryWriter", ({ shop }) => {
    expect(shop.Item.encode(shop.Item.create()).constructor.name).toBe("BinaryWriter");
  });
  behaviour("wire=builtin", "gives bytes that own their buffer", ({ shop }) => {
    expect(hex(new Uint8Array(shop.Item.encode(shop.Item.create({ rank: 1 })).finish().buffer))).toBe(
      hex(item("rank: 1")),
    );
  });
  behaviour("optimizeFor=size", "has no code for each field", ({ shop, source }) => {
    expect(source).not.toContain("message.itemName");
    expect(shop.Item.decode(item('item_name: "a"')).itemName).toBe("a");
  });
  behaviour("outputReflection=true", "has a table beside the code", ({ output, source }) => {
    const { Old, fieldsOf } = output.load("stock/old", "_ts_proto/index");
    expect(fieldsOf(Old)).toMatchObject([{ name: "limit", number: 1, declaredDefault: 10 }]);
    expect(source).toContain("message.itemName");
  });
});

describe("types", () => {
  behaviour("preset=lossless", "keeps every bit", ({ shop }) => {
    const bytes = Uint8Array.of(...item("price: 9223372036854775807 color: 7 store: 0"), 0xf8, 0x01, 0x05);
    expect(shop.Item.decode(bytes)).toMatchObject({ price: 2n ** 63n - 1n, soldBy: { $case: "store" } });
    expect(encoded(shop.Item, shop.Item.decode(bytes))).toBe(hex(bytes));
    expect(shop.Old.decode(old("")).limit).toBeUndefined();
  });
  behaviour("oneof=unions", "names the value after its member", ({ shop }) => {
    expect(shop.Item.decode(item("store: 3")).soldBy).toEqual({ $case: "store", store: 3 });
  });
  behaviour("oneof=unions-value", "calls every value `value`", ({ shop }) => {
    expect(shop.Item.decode(item("store: 3")).soldBy).toEqual({ $case: "store", value: 3 });
  });
  behaviour("useOptionals=messages", "makes only messages optional", ({ source }) => {
    expect(source).toMatch(/ itemName: string;[^]* mainPart\?: Item_Part \| undefined;/);
  });
  behaviour("useOptionals=all", "lets any property be left out", ({ shop, source }) => {
    expect(source).toMatch(/ itemName\?: string \| undefined;[^]* tags\?: string\[\] \| undefined;/);
    expect([encoded(shop.Item, {}), shop.Item.toJSON({})]).toEqual(["", {}]);
  });
  behaviour("useOptionals=deprecatedOnly", "makes only deprecated fields optional", ({ source }) => {
    expect(source).toMatch(/ itemName: string;[^]* mainPart: Item_Part;[^]* oldName\?: string \| undefined;/);
  });
  behaviour("forceLong=long", "gives a Long", ({ shop, output }) => {
    expect(shop.Item.decode(item("price: -9223372036854775808")).price).toEqual(Long.MIN_VALUE);
    expect(output.read("_ts_proto/long.ts")).toContain('import Long = require("long");');
  });
  behaviour("forceLong=string", "gives decimal text", ({ shop }) => {
    expect(shop.Item.decode(item("price: 9223372036854775807")).price).toBe("9223372036854775807");
  });
  behaviour("forceLong=bigint", "gives a bigint, also for a partial's text", ({ shop, source }) => {
    expect(shop.Item.decode(item("price: 9223372036854775807")).price).toBe(2n ** 63n - 1n);
    expect(shop.Item.create({ price: "12" }).price).toBe(12n);
    expect(source).toContain("price: 0n");
  });
  behaviour("useJsTypeOverride=true", "follows jstype", ({ shop }) => {
    expect(shop.Item.decode(item("price: 5 code: 6"))).toMatchObject({ price: 5, code: "6" });
  });
  behaviour("env=node", "gives Buffers", ({ shop: { Item } }) => {
    const made = [Item.decode(item('photo: "a"')), Item.fromJSON({ photo: "YQ==" }), Item.create()];
    expect(made.map(({ photo }) => Buffer.isBuffer(photo) && photo.toString())).toEqual(["a", "a", ""]);
  });
  behaviour("env=browser", "gives plain bytes", ({ shop, source }) => {
    expect(shop.Item.fromJSON({ photo: "YQ==" }).photo).toStrictEqual(Uint8Array.of(97));
    expect(source).not.toContain("Buffer");
  });
  behaviour("useMapType=true", "gives a Map", ({ shop }) => {
    const message = shop.Item.decode(item('counts { key: "a" value: 1 }'));
    expect([message.counts, shop.Item.toJSON(message)]).toEqual([new Map([["a", 1]]), { counts: { a: 1 } }]);
  });
  behaviour("useReadonlyTypes=true", "makes properties and lists readonly", ({ source }) => {
    expect(source).toContain("readonly tags: readonly string[];");
  });
  behaviour("useExactTypes=false", "lets a partial have other keys", async ({ output }) => {
    const usage = 'import { Item } from "./shop"; const given = { rank: 1, typo: 2 }; Item.create(given);';
    const exact = await generateInProcess(schema, "", join(output.folder, "exact"));
    for (const { folder } of [output, exact]) writeFiles(folder, { "usage.ts": usage });
    expect(typeErrors(output.folder)).toEqual([expect.stringContaining("exact/usage.ts")]);
  });
  behaviour("outputTypeAnnotations=true", "puts $type on values and constants", ({ shop, source }) => {
    expect([shop.Item.$type, shop.Item.create().$type]).toEqual(["shop.Item", "shop.Item"]);
    expect(source).toContain('  $type: "shop.Item";');
  });
  behaviour("outputTypeAnnotations=optional", "lets $type be left out", ({ shop, source }) => {
    expect(shop.Item.decode(item("")).$type).toBe("shop.Item");
    expect(source).toContain('  $type?: "shop.Item";');
  });
  behaviour("outputTypeAnnotations=static-only", "puts $type on constants alone", ({ shop }) => {
    expect([shop.Item.$type, "$type" in shop.Item.create()]).toEqual(["shop.Item", false]);
  });
  behaviour("unknownFields=true", "writes unknown fields again", ({ shop }) => {
    const bytes = item('price: 1 tags: "a"');
    expect(encoded(shop.Map, shop.Map.decode(bytes))).toBe(hex(bytes));
  });
  behaviour("useJsonWireFormat=true,onlyTypes=true", "describes the JSON", ({ source }) => {
    expect(source).toMatch(
      /COLOR_RED = "COLOR_RED"[^]* photo: string;[^]* at: string \| undefined;\n {2}length: string \|/,
    );
  });
});

describe("unset fields", () => {
  behaviour("proto2Presence=exact", "tells unset from default", ({ shop: { Old } }) => {
    expect([Old.decode(old("")).limit, encoded(Old, { limit: 10 })]).toEqual([undefined, hex(old("limit: 10"))]);
  });
  behaviour("noDefaultsForOptionals=true", "tells unset from zero in proto3", ({ shop: { Item_Part: Part } }) => {
    expect([Part.decode(item("")).size, encoded(Part, { size: 0 })]).toEqual([undefined, "0800"]);
  });
  behaviour("useNullAsOptional=true", "gives and takes null", ({ shop: { Item } }) => {
    const message = Item.decode(item(""));
    expect([message.mainPart, message.rank, Item.fromJSON({}).mainPart]).toEqual([null, null, null]);
    expect([encoded(Item, message), Item.toJSON(message)]).toEqual(["", {}]);
  });
  behaviour("initializeFieldsAsUndefined=false", "leaves keys out", ({ shop: { Item } }) => {
    for (const made of [Item.decode(item("")), Item.create(), Item.fromJSON({})]) {
      expect(made).not.toHaveProperty("rank");
    }
    expect(Item.create({ rank: 0 }).rank).toBe(0);
  });
  behaviour("usePrototypeForDefaults=true", "has own keys only for what was read", ({ shop }) => {
    const message = shop.Item.decode(item('price: 1 tags: "a" store: 2'));
    expect([Object.keys(message), message.itemName]).toEqual([["price", "tags", "store"], ""]);
    expect(shop.Item.decode(item("")).tags).toEqual([]);
  });
  behaviour("disableProto2Optionals=true", "makes optional scalars required", ({ output }) => {
    expect(output.read("stock/old.ts")).toContain("  limit: number;");
  });
  behaviour("disableProto2DefaultValues=true", "ignores declared defaults", ({ shop }) => {
    expect(shop.Old.decode(old("")).limit).toBe(0);
  });
});

describe("well-known types", () => {
  const times = {
    false: { seconds: 43200, nanos: 5000000 },
    string: "1970-01-01T12:00:00.005Z",
    "string-nano": "1970-01-01T12:00:00.005000000Z",
    temporal: Temporal.Instant.from("1970-01-01T12:00:00.005Z"),
  };
  for (const [value, expected] of Object.entries(times)) {
    behaviour(`useDate=${value}`, "holds a Timestamp in its form", ({ shop: { Event } }) => {
      const { at } = Event.decode(NOON);
      expect([at.constructor, JSON.stringify(at)]).toEqual([expected.constructor, JSON.stringify(expected)]);
      expect(encoded(Event, Event.fromJSON(Event.toJSON({ at: expected })))).toBe(hex(NOON));
    });
  }
  behaviour("useDate=false,useJsonTimestamp=raw", "writes seconds and nanos", ({ shop: { Event } }) => {
    expect(Event.toJSON(Event.decode(NOON))).toEqual({ at: times.false });
    expect(Event.fromJSON({ at: times.false }).at).toEqual(times.false);
  });
  behaviour("useDuration=string", "writes a string to JSON", ({ shop: { Event } }) => {
    expect(Event.toJSON(Event.decode(event("length { seconds: 3 nanos: 500000000 }")))).toEqual({ length: "3.500s" });
  });
  behaviour("useDuration=milliseconds", "gives a number", ({ shop: { Event } }) => {
    expect(Event.decode(event("length { seconds: 3 nanos: 500000000 }")).length).toBe(3500);
  });
  behaviour("useDuration=temporal", "gives a Temporal.Duration", ({ shop: { Event } }) => {
    expect(Event.decode(event("length { seconds: 3 nanos: 500000000 }")).length.toString()).toBe("PT3.5S");
  });
  behaviour("customType=google.protobuf.Duration=span@@acme/span", "imports the converter", ({ source }) => {
    expect(source).toMatch(/import { span(?: as \S+)? } from "@acme\/span";/);
  });
  const typeUrl = "type.googleapis.com/shop.Item.Part";
  const packed = () => event(`detail { [${typeUrl}] { size: 1 } }`);
  behaviour("outputTypeRegistry=true", "registers messages, and unpacks an Any", ({ output }) => {
    const { Event, Item, messageTypeRegistry } = output.load("shop", "typeRegistry");
    expect(messageTypeRegistry.get("shop.Item")).toBe(Item);
    expect(Event.toJSON(Event.decode(packed()))).toEqual({ detail: { "@type": typeUrl, size: 1 } });
  });
  behaviour("outputTypeRegistry=true,anyType=typeUrl", "leaves an Any packed", ({ shop: { Event } }) => {
    expect(Event.toJSON(Event.decode(packed()))).toEqual({ detail: { typeUrl, value: "CAE=" } });
  });
  behaviour("useUnknownForValue=true", "types a Value as unknown", ({ source }) => {
    expect(source).toContain("  extra: unknown | undefined;");
  });
  behaviour("useMongoObjectId=true", "gives mongodb's ObjectId", ({ shop: { Event } }) => {
    const id = "0123456789abcdef01234567";
    const bytes = event(`id { value: "${id}" }`);
    expect(Event.decode(bytes).id).toStrictEqual(new (require("mongodb").ObjectId)(id));
    expect([Event.toJSON(Event.decode(bytes)), encoded(Event, Event.fromJSON({ id }))]).toEqual([{ id }, hex(bytes)]);
  });
});

describe("enums", () => {
  behaviour("stringEnums=true", "holds names", ({ shop }) => {
    const message = shop.Item.decode(item("color: COLOR_RED"));
    expect([message.color, shop.colorToNumber("COLOR_RED")]).toEqual(["COLOR_RED", 1]);
    expect(encoded(shop.Item, message)).toBe(hex(item("color: COLOR_RED")));
  });
  behaviour("constEnums=true", "declares a const enum", ({ source }) => {
    expect(source).toContain("export const enum Color {");
  });
  behaviour("enumsAsLiterals=true", "declares a plain object", ({ shop }) => {
    expect(shop.Color).toEqual({ COLOR_NONE: 0, COLOR_RED: 1, UNRECOGNIZED: -1 });
  });
  behaviour("removeEnumPrefix=true", "shortens members but not JSON", ({ shop }) => {
    expect([shop.Color.RED, shop.colorToJSON(1)]).toEqual([1, "COLOR_RED"]);
  });
  behaviour("unrecognizedEnum=false", "throws on unknown names", ({ shop }) => {
    expect(shop.Color).not.toHaveProperty("UNRECOGNIZED");
    expect(() => shop.Item.fromJSON({ color: "PINK" })).toThrow('Unrecognized enum value "PINK"');
  });
  behaviour("unrecognizedEnumName=OTHER,unrecognizedEnumValue=99", "name the stand-in", ({ shop }) => {
    expect([shop.Color.OTHER, shop.colorFromJSON("PINK"), shop.colorToJSON(7)]).toEqual([99, 99, "OTHER"]);
  });
  behaviour("keepUnknownEnums=true", "passes unknown numbers through", ({ shop }) => {
    expect([shop.colorFromJSON(7), shop.colorToJSON(7)]).toEqual([7, 7]);
    expect(() => shop.colorFromJSON("PINK")).toThrow("PINK");
  });
});

describe("JSON and names", () => {
  const named = () => item('item_name: "a" label: "b"');
  const spellings = {
    "snakeToCamel=false": ["item_name", { itemName: "a", title: "b" }],
    "snakeToCamel=": ["item_name", { itemName: "a", title: "b" }],
    "protoJsonFormat=false": ["itemName", { itemName: "a", title: "b" }],
    "protoJsonFormat=false,snakeToCamel=keys": ["itemName", { item_name: "a", title: "b" }],
    "protoJsonFormat=false,snakeToCamel=json": ["item_name", { itemName: "a", title: "b" }],
    "protoJsonFormat=false,snakeToCamel=false": ["item_name", { item_name: "a", title: "b" }],
  } as const;
  for (const [options, [key, json]] of Object.entries(spellings)) {
    behaviour(options, "spells keys and JSON", ({ shop: { Item } }) => {
      expect([Item.decode(named())[key], Item.toJSON(Item.decode(named()))]).toEqual(["a", json]);
      const otherName = "itemName" in json ? "item_name" : "itemName";
      expect(Item.fromJSON({ [otherName]: "a" })[key]).toBe(options.includes("protoJsonFormat") ? "" : "a");
    });
  }
  behaviour("useNumericEnumForJson=true", "writes numbers", ({ shop }) => {
    expect(shop.Item.toJSON(shop.Item.create({ color: 1 }))).toEqual({ color: 1 });
  });
  behaviour("emitDefaultValues=json-methods", "writes zeros", ({ shop: { Item_Part: Part } }) => {
    expect([Part.toJSON({ size: 0 }), encoded(Part, { size: 0 })]).toEqual([{ size: 0 }, ""]);
  });
  behaviour("useJsonName=true", "names properties as JSON does", ({ shop }) => {
    expect(shop.Item.decode(named()).title).toBe("b");
  });
  const names = {
    "useSnakeTypeName=false": ["ItemPart", "Color"],
    "typePrefix=A,typeSuffix=Z": ["AItem_PartZ", "AColorZ", "aColorZToJSON"],
    "messagePrefix=M,messageSuffix=N": ["MItem_PartN", "Color"],
    "enumPrefix=E,enumSuffix=F": ["Item_Part", "EColorF"],
    "typePrefix=A,typeSuffix=Z,messagePrefix=M,enumSuffix=F": ["AMItemZ", "AColorFZ"],
  };
  for (const [options, expected] of Object.entries(names)) {
    behaviour(options, "names the exports", ({ shop }) => {
      expect(Object.keys(shop)).toEqual(expect.arrayContaining(expected));
    });
  }
});

describe("methods", () => {
  const methods = {
    "outputEncodeMethods=false": "fromJSON toJSON create fromPartial",
    "outputEncodeMethods=encode-only": "encode fromJSON toJSON create fromPartial",
    "outputEncodeMethods=encode-no-creation": "encode fromJSON toJSON create fromPartial",
    "outputEncodeMethods=decode-only": "decode fromJSON toJSON create fromPartial",
    "outputJsonMethods=false": "encode decode create fromPartial",
    "outputJsonMethods=to-only": "encode decode toJSON create fromPartial",
    "outputJsonMethods=from-only": "encode decode fromJSON create fromPartial",
    "outputPartialMethods=false": "encode decode fromJSON toJSON",
    "outputEncodeMethods=false,outputJsonMethods=false": "create fromPartial",
    "onlyTypes=true,outputTypeAnnotations=true": "create fromPartial",
  };
  for (const [options, expected] of Object.entries(methods)) {
    behaviour(options, `leaves ${expected}`, ({ shop, output }) => {
      expect(methodsOf(shop.Item)).toBe(expected);
      expect(output.files().some((file) => output.read(file).includes('from "protobufjs'))).toBe(/code/.test(expected));
    });
  }
  for (
    const options of [
      "onlyTypes=true",
      "outputEncodeMethods=false,outputJsonMethods=false,outputClientImpl=false",
    ]
  ) {
    behaviour(options, "leaves types and enums", ({ shop, output, source }) => {
      expect(Object.keys(shop)).toEqual(["Color"]);
      expect(output.files().filter((file) => file.startsWith("_ts_proto"))).toEqual([]);
      expect(source).toContain("export interface Item {");
    });
  }
  behaviour(
    "outputEncodeIncludeTypes=\\.Part$,outputDecodeIncludeTypes=Old",
    "limit the working methods",
    ({ shop }) => {
      expect([encoded(shop.Item_Part, { size: 1 }), shop.Old.decode(old("limit: 1"))]).toEqual(["0801", { limit: 1 }]);
      expect(() => shop.Old.encode({})).toThrow("encode not generated for Old");
      expect(() => shop.Item_Part.decode(item(""))).toThrow("decode not generated for Item_Part");
    },
  );
  behaviour("outputStandaloneFunctions=true", "exports functions", ({ shop }) => {
    expect(shop.Item).toBeUndefined();
    expect(shop.item_PartToJSON(shop.itemDecode(item("main_part { size: 2 }")).mainPart)).toEqual({ size: 2 });
  });
  behaviour("outputExtensions=true,unknownFields=true", "gets and sets extensions", ({ shop: { Old, extraNote } }) => {
    const message = Old.decode(old('[stock.extra_note]: "a"'));
    expect(Old.getExtension(message, extraNote)).toBe("a");
    Old.setExtension(message, extraNote, "b");
    expect(encoded(Old, message)).toBe(hex(old('[stock.extra_note]: "b"')));
  });
  behaviour("outputExtensions=true,onlyTypes=true", "gives the numbers of extensions", ({ shop, output }) => {
    expect(shop.extraNote).toEqual({ number: 100, tag: 802, repeated: false, packed: false });
    expect(output.read("stock/old.ts")).not.toMatch(/^import (?!type)/m);
  });
  for (const value of ["true", "const", "no-file-descriptor"]) {
    behaviour(`outputSchema=${value}`, "describes the file", ({ output }) => {
      const { protoMetadata, Item } = output.load("shop");
      expect(protoMetadata.references[".shop.Item"]).toBe(Item);
      expect(protoMetadata.fileDescriptor?.name).toBe(value === "no-file-descriptor" ? undefined : "shop.proto");
      expect(output.read("shop.ts").includes("protoMetadata: ProtoMetadata")).toBe(value !== "const");
    });
  }
});

describe("files", () => {
  const ownFiles = (output: Output) => output.files().filter((file) => !file.startsWith("_ts_proto/"));
  behaviour("emitImportedFiles=false", "generates only the given files", ({ output }) => {
    expect(ownFiles(output)).toEqual(["shop.ts"]);
  });
  behaviour("emitImportedFiles=used", "leaves out a type that becomes a Date", ({ output }) => {
    expect(ownFiles(output)).toContain("stock/old.ts");
    expect(ownFiles(output)).not.toContain("google/protobuf/timestamp.ts");
  });
  behaviour("outputJs=true,emitImportedFiles=false", "writes JavaScript and declarations", ({ output }) => {
    expect(ownFiles(output)).toEqual(["shop.d.ts", "shop.js"]);
  });
  behaviour("tsNoCheck=true", "marks every module", ({ output }) => {
    const unmarked = output.files().filter((file) => !output.read(file).includes("\n// @ts-nocheck\n"));
    expect(unmarked).toEqual(["_ts_proto/.gitattributes"]);
  });
  behaviour("fileSuffix=.pb", "names files and imports", ({ output }) => {
    expect(ownFiles(output)).toContain("stock/old.pb.ts");
    expect(output.load("shop.pb").Event.create({ old: {} }).old).toEqual({ limit: 10 });
  });
  behaviour("importSuffix=.js", "ends every relative import", ({ output }) => {
    const imports = output.files().flatMap((file) => output.read(file).match(/ from "\..*"/g) ?? []);
    expect(imports).toContain(' from "./stock/old.js"');
    expect(imports.filter((each) => !each.endsWith('.js"'))).toEqual([]);
  });
  behaviour("esModuleInterop=true,forceLong=long", "imports a default", ({ output, source }) => {
    expect(output.read("_ts_proto/long.ts")).toContain('import Long from "long";');
    expect(source).toContain('import type Long from "long";');
  });
  behaviour("runtimeImport=protoc-gen-ts-proto/runtime", "emits no support modules", ({ output, shop }) => {
    expect(output.files()).toEqual(ownFiles(output));
    expect(shop.Item.decode(item("price: 1")).price).toBe(1);
  });
  behaviour("outputIndex=true,exportCommonSymbols=true", "exports each package", ({ output, source }) => {
    const { shop, stock, google } = output.load("index");
    expect([shop.Item.$name, stock.Old.$name, google.protobuf.Any.$name]).toEqual([
      "shop.Item",
      "stock.Old",
      "google.protobuf.Any",
    ]);
    expect(source).not.toContain("protobufPackage");
  });
  behaviour("exportCommonSymbols=false", "keeps the common names private", ({ source }) => {
    expect(source).not.toMatch(/export \w+ (?:protobuf|DeepPartial|Exact|MessageFns)/);
  });
  behaviour("protobufFileName=false", "leaves out that name alone", ({ output }) => {
    const { protobufPackage, protobufFileName } = output.load("shop");
    expect([protobufPackage, protobufFileName]).toEqual(["shop", undefined]);
  });
  behaviour("comments=false", "drops comments but not deprecations", ({ source }) => {
    expect([source.includes("What the shop sells"), source.includes("@deprecated")]).toEqual([false, true]);
  });
  behaviour("annotateFilesWithVersion=false", "names no versions", ({ source }) => {
    expect(source).toMatch(/^\/\/ Code generated.*\n\/\/ source: shop.proto\n/);
  });
  behaviour("bigIntLiteral=false,forceLong=bigint", "compiles for ES2019", ({ output, shop }) => {
    expect(typeErrors(output.folder, { target: "es2019" })).toEqual([]);
    expect(shop.Item.create().price).toBe(0n);
  });
  behaviour("globalThisPolyfill=true", "runs without globalThis", ({ output }) => {
    const outfile = join(scratchFolder(), "bundle.js");
    require("esbuild").buildSync({
      entryPoints: [join(output.folder, "shop.ts")],
      outfile,
      bundle: true,
      globalName: "shop",
    });
    const setUp = "var self = globalThis; delete self.globalThis;";
    const use = "shop.Map.decode(new Uint8Array([10, 4, 8, 1, 16, 7])).flags.get(true) + typeof globalThis";
    expect(runInNewContext(`${setUp}${readFileSync(outfile, "utf8")};${use}`, { TextDecoder, TextEncoder })).toBe(
      "7undefined",
    );
  });
  behaviour("format=false,typePrefix=WithALongPrefix", "leaves long lines", async ({ source }) => {
    const longLines = (text: string) => text.split("\n").filter(({ length }) => length > 120).length;
    const formatted = await generateInProcess(schema, "typePrefix=WithALongPrefix");
    expect(longLines(source)).toBeGreaterThan(longLines(formatted.read("shop.ts")));
  });
  behaviour("dprintConfig=integration/pairwise/formatting.json", "formats by that file", ({ source }) => {
    expect(source).toContain("export const protobufPackage = 'shop'\n");
  });
  behaviour("optionsFile=integration/options/settings.jsonc", "reads options", ({ shop }) => {
    expect(shop.Item.create({ soldBy: { $case: "store", store: 1 } })).toMatchObject({
      price: 0n,
      soldBy: { store: 1 },
    });
  });
  behaviour(
    "Mstock/old.proto=@acme/stock,Mgoogle/protobuf/any.proto=./vendor/any",
    "redirect imports",
    ({ output, source }) => {
      expect(source).toMatch(/import { Old } from "@acme\/stock";[^]*import { Any } from "\.\/vendor\/any";/);
      expect(output.files().filter((file) => /^(?:stock|google\/protobuf\/any)/.test(file))).toEqual([]);
    },
  );
  test("a relative mapping starts at the output root", async () => {
    const nested = {
      include: [
        writeFiles(scratchFolder(), {
          "a/b.proto": 'syntax = "proto3"; import "stock/old.proto"; message B { stock.Old old = 1; }',
        }),
        __dirname,
      ],
      files: ["a/b.proto"],
    };
    expect((await generateInProcess(nested, "Mstock/old.proto=./lib/old")).read("a/b.ts")).toContain('"../lib/old"');
  });
});

test("every option has a test, and so has every value that means something of its own", () => {
  // These have topics of their own: services, swap, descriptors, validation and exact-types.
  const elsewhere = { ...SERVICE_OPTIONS, ...SWAP_OPTIONS, ...VALUE_OPTIONS, ...SCHEMA_OPTIONS };
  const untested = Object.entries(OPTION_TABLE).filter(([name]) => !(name in elsewhere)).flatMap(
    ([name, spec]) => {
      if (typeof spec.values === "string") return tested.has(name) ? [] : [name];
      const meaning = (value: string) =>
        JSON.stringify(spec.parse([value]), (_, each) => each instanceof Set ? [...each] : each);
      const covered = [spec.default, ...spec.values.filter((value) => tested.has(`${name}=${value}`))].map(meaning);
      return spec.values.filter((value) => !covered.includes(meaning(value))).map((value) => `${name}=${value}`);
    },
  );
  expect(untested).toEqual([]);
});
