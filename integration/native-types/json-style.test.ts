// The options of `toJSONString`. The expected JSON is protobuf-es's, for bytes that protoc encoded.
import { createFileRegistry, fromBinary, toJsonString } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { descriptorSet, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "style.proto": `
    syntax = "proto3";
    import "google/protobuf/any.proto";
    import "google/protobuf/duration.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/wrappers.proto";
    import "old.proto";
    enum Color { COLOR_NONE = 0; COLOR_RED = 1; COLOR_DARK = -2; }
    message Part { string part_name = 1; Color main_color = 2; repeated int32 some_sizes = 3; }
    message All {
      int64 big_id = 1;
      bytes raw_data = 2;
      bool is_on = 3;
      double a_ratio = 4;
      string renamed_text = 5 [json_name = "@other"];
      optional int32 maybe_count = 6;
      Color one_color = 7;
      repeated Color color_list = 8;
      map<string, Color> color_map = 9;
      Part one_part = 10;
      repeated Part part_list = 11;
      map<int32, Part> part_map = 12;
      oneof the_choice { Color chosen_color = 13; Part chosen_part = 14; }
      repeated google.protobuf.Any any_list = 15;
      google.protobuf.Struct free_form = 16;
      google.protobuf.Int32Value wrapped_count = 17;
      google.protobuf.Duration time_limit = 18;
      google.protobuf.NullValue null_value = 19;
      Old old_one = 20;
      string to_string = 21;
    }`,
  "old.proto": `
    syntax = "proto2";
    enum Size { SIZE_SMALL = 3; SIZE_LARGE = 4; }
    message Old {
      optional int32 with_default = 1 [default = 7];
      optional group Some_group = 2 { optional Size group_size = 1; repeated string group_tags = 2; }
      extensions 100 to 200;
    }
    message Note { optional Size note_size = 1; repeated string note_tags = 2; }
    extend Old { optional Size extra_size = 100; repeated Note extra_notes = 101; repeated Size extra_sizes = 102; }`,
});
const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptorSet(schema)));

const packed = (type: string, text: string) => `[type.googleapis.com/${type}] { ${text} }`;
const MESSAGES = [
  ["All", ""],
  ["All", `big_id: 5 raw_data: "a" is_on: true a_ratio: 1.5 renamed_text: "x" maybe_count: 0 to_string: "s"`],
  ["All", `one_color: COLOR_DARK color_list: [COLOR_NONE, 9] color_map { key: "color_list" value: COLOR_RED }`],
  ["All", `one_part {} part_list { part_name: "COLOR_RED" } part_map { key: 1 value { main_color: COLOR_RED } }`],
  ["All", "chosen_color: COLOR_NONE wrapped_count {} time_limit { seconds: 1 }"],
  ["All", `chosen_part { some_sizes: 1 } free_form { fields { key: "oneColor" value { string_value: "COLOR_RED" } } }`],
  ["All", `any_list {} any_list { ${packed("Part", "main_color: COLOR_RED")} }`],
  ["All", `any_list { ${packed("google.protobuf.Any", packed("Part", 'part_name: "p"'))} }`],
  ["All", `any_list { ${packed("google.protobuf.Struct", 'fields { key: "fields" value { bool_value: true } }')} }`],
  ["All", `any_list { ${packed("google.protobuf.Duration", "")} } any_list { ${packed("Old", "[extra_size]: 4")} }`],
  ["All", "old_one { Some_group { group_size: SIZE_LARGE } }"],
  ["Old", "[extra_size]: SIZE_SMALL [extra_notes] { note_size: SIZE_LARGE } [extra_sizes]: [3, 4]"],
  ["google.protobuf.Struct", 'fields { key: "a_b" value { null_value: NULL_VALUE } }'],
].map(([name, text]) => ({ name, bytes: protocEncode(schema, name, text) }));

const STYLES = [1, 2, 3, 4, 5, 6, 7].map((bits) => ({
  protoNames: (bits & 1) > 0,
  enumNumbers: (bits & 2) > 0,
  emitDefaults: (bits & 4) > 0,
}));

const MODULES = ["style", "old", "google/protobuf/any", "google/protobuf/struct", "google/protobuf/duration"];
const COMMON =
  "forceLong=bigint,proto2Presence=exact,unknownFields=true,outputExtensions=true,exportCommonSymbols=false";

describe.each([
  "outputReflection=true,outputTypeRegistry=true",
  "optimizeFor=size,outputTypeRegistry=true,oneof=unions-value,useMapType=true,useOptionals=all",
  "outputReflection=true,oneof=unions,snakeToCamel=false,useDuration=milliseconds",
])("under %s", (options) => {
  let code: any;
  beforeAll(async () => {
    code = (await generateInProcess(schema, `${COMMON},${options}`)).load(...MODULES, "_ts_proto/index");
  });

  test.each(STYLES)("%j gives the JSON of protobuf-es", (style) => {
    const types = options.includes("Registry")
      ? undefined
      : [code.Part, code.Old, code.Any, code.Struct, code.Duration];
    for (const { name, bytes } of MESSAGES) {
      const descriptor = registry.getMessage(name)!;
      const expected = toJsonString(descriptor, fromBinary(descriptor, bytes), {
        registry,
        useProtoFieldName: style.protoNames,
        enumAsInteger: style.enumNumbers,
        alwaysEmitImplicit: style.emitDefaults,
      });
      const type = code[name.split(".").at(-1)!];
      const text = code.toJSONString(type, type.decode(bytes), { ...style, types });
      expect(JSON.parse(text)).toEqual(JSON.parse(expected));
    }
  });
});

describe("with tables and string enums", () => {
  let code: any;
  beforeAll(async () => {
    const output = await generateInProcess(schema, "optimizeFor=size,stringEnums=true,exportCommonSymbols=false");
    code = output.load("style", "_ts_proto/index");
  });

  test("the text is that of protobuf-es, indentation included", () => {
    const descriptor = registry.getMessage("Part")!;
    const bytes = protocEncode(schema, "Part", "main_color: COLOR_DARK some_sizes: [1, 2]");
    const theirs = { prettySpaces: 3, enumAsInteger: true, alwaysEmitImplicit: true };
    expect(code.toJSONString(code.Part, code.Part.decode(bytes), { indent: 3, enumNumbers: true, emitDefaults: true }))
      .toBe(toJsonString(descriptor, fromBinary(descriptor, bytes), theirs));
  });

  test("indented text keeps the sign of -0", () => {
    expect(code.toJSONString(code.All, code.All.create({ aRatio: -0 }), { indent: "\t" })).toBe('{\n\t"aRatio": -0\n}');
  });

  test("an Any of an unknown type keeps the JSON that it was parsed from", () => {
    const any = { "@type": "x/Unknown", someKey: "COLOR_RED" };
    const text = code.toJSONString(code.All, code.All.fromJSON({ anyList: [any] }), { protoNames: true });
    expect(JSON.parse(text)).toEqual({ any_list: [any] });
  });
});

test("without tables, the three options are a type error, and throw", async () => {
  const folder = scratchFolder();
  const plain = await generateInProcess(schema, "", join(folder, "plain"));
  await generateInProcess(schema, "outputReflection=true", join(folder, "tables"));
  writeFiles(folder, {
    "use.ts": `
      import { toJSONString, type ToJsonStringOptions } from "./plain/_ts_proto/index";
      import { Part } from "./plain/style";
      import { Part as Reflected } from "./tables/style";
      const options: ToJsonStringOptions = { indent: 2, types: [Part] };
      const style = { indent: 2, enumNumbers: true };
      toJSONString(Part, Part.create(), options);
      toJSONString<Part>(Part, Part.create());
      toJSONString(Reflected, Reflected.create(), { ...style, protoNames: true, emitDefaults: true });
      // @ts-expect-error
      toJSONString(Part, Part.create(), { protoNames: true });
      // @ts-expect-error
      toJSONString(Part, Part.create(), { emitDefaults: true });
      // @ts-expect-error
      toJSONString(Part, Part.create(), style);`,
  });
  expect(typeErrors(folder)).toEqual([]);
  const { Part, toJSONString } = plain.load("style", "_ts_proto/index");
  expect(() => toJSONString(Part, Part.create(), { protoNames: true })).toThrow("Part has no field table");
});
