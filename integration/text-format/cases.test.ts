import { LOSSLESS } from "../properties/subject";
import { loadAll } from "../reflection/subjects";
import { inlineSchema } from "../support/generate";
import { fromHex, hex, protocDecode, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "a.proto": `syntax = "proto3"; package t;
    import "google/protobuf/any.proto"; import "google/protobuf/struct.proto"; import "google/protobuf/timestamp.proto";
    enum Color { NONE = 0; RED = 1; }
    message Doc {
      int32 small = 1; int64 big = 2; uint64 huge = 3; sint32 zigzag = 4; float ratio = 5; bool on = 6; string the_text = 7;
      bytes data = 8; Color color = 9; repeated int32 numbers = 10; Doc child = 11; repeated Doc items = 12;
      map<int64, Doc> by_id = 13; google.protobuf.Any any = 14; google.protobuf.Struct extra = 15;
      google.protobuf.Timestamp at = 16;
      oneof pick { string left = 17; string right = 18; }
      reserved "gone";
    }`,
  "b.proto": `syntax = "proto2"; package t;
    enum Size { SMALL = 1; }
    enum Fit { LOOSE = 0; TIGHT = 1; }
    message Old { optional group Part = 1 { optional int32 x = 2; } optional Size size = 3; extensions 100 to 199;
      repeated Size sizes = 20; map<int32, Fit> by_id = 21; }
    extend Old { repeated sint64 marks = 100 [packed = true]; optional group Note = 101 { optional string text = 1; } }
    message Bag { option message_set_wire_format = true; extensions 4 to max; }
    message Ball { extend Bag { optional Ball message_set_extension = 1000; } optional int32 weight = 1; }`,
});

describe.each(["outputReflection=true", "optimizeFor=size"])("%s", (mode) => {
  let t: any;
  beforeAll(() => void (t = loadAll(schema, `${LOSSLESS},${mode}`)));

  test.each([
    ["Doc", "small: -0x80000000, big: - 9223372036854775808; huge: 01777777777777777777777 zigzag: -017"],
    ["Doc", "ratio: 1.e-2f on: t color: 7 numbers: [] numbers: [1, 2] numbers: 3"],
    ["Doc", String.raw`the_text: 'a"' "\u00e9\U0001f600\303\251é" # c` + "\n" + String.raw`data: "\0\xfF\a\?\1234"`],
    ["Doc", "child: < small: 1 > items [{}, <on: 1>] by_id { key: 2 } by_id: [{ key: -10 value {} }, { key: -9 }]"],
    ["Doc", "gone: 1 gone { a: [1, -inf] b < [c.d]: 'e' 'f' > } gone: [{}, {}] small: 1"],
    ["Doc", "any { [type.googleapis.com/t.Doc] { numbers: 1 big: 0 small: 2 numbers: 2 } }"],
    ["Doc", 'extra { fields { key: "a" value { list_value { values { null_value: NULL_VALUE } } } } } at { nanos: 1 }'],
    ["Old", '[t.note] { text: "a" } Part { x: 1 } [ t.marks ]: [-1, 2] size: 1'],
    ["Bag", "[t.Ball] { weight: 1 }"],
    ["Bag", "[t.Ball.message_set_extension] { weight: 1 }"],
  ])("%s `%s` means what it does to protoc", (name, text) => {
    const expected = protocEncode(schema, `t.${name}`, text);
    const message = t.fromText(t[name], text);
    expect(t.equals(t[name], message, t[name].decode(expected))).toBe(true);
    const printed = t.toText(t[name], message);
    expect(hex(protocEncode(schema, `t.${name}`, printed))).toBe(hex(expected));
    if (/é|any/.test(text)) return;
    expect(printed.replace(/\n\s*/g, " ").trim()).toBe(protocDecode(schema, `t.${name}`, expected));
  });

  test.each([
    ["small: 1\r\n  nope: 2", 2, 3, 't.Doc has no field "nope"'],
    ["\ufefftheText: ''", 1, 1, 'the schema\'s name is "the_text"'],
    ["small: 2147483648", 1, 8, "out of the range of int32"],
    ["huge: -1", 1, 7, "out of the range of uint64"],
    ["small: 1.0", 1, 8, 'expected an integer, got "1.0"'],
    ["small: 1on: true", 1, 8, '"1on" is not a number'],
    ["small 1", 1, 7, 'expected ":"'],
    ["small: 1 small: 2", 1, 10, "given twice"],
    ["small: [1]", 1, 8, "takes no list"],
    ["numbers: [1,]", 1, 13, "expected an integer"],
    ["left: '😀' right: ''", 1, 11, 'members of the oneof "pick"'],
    ["color: constructor", 1, 8, 'has no value "constructor"'],
    ["the_text: 'a\nb'", 1, 11, "not closed"],
    ["the_text: 'a\\q'", 1, 13, "valid escape"],
    ["the_text: “a”", 1, 11, "U+201C"],
    ["child {\n  small: 1\n", 3, 1, 'expected "}", got the end of the text'],
    ["child { >", 1, 9, 'expected "}"'],
    ["[t.marks]: 1", 1, 1, 'no known extension "t.marks"'],
    ["any { [type.googleapis.com/t.Nope] {} }", 1, 7, "`types` option"],
    ["gone: }", 1, 7, "expected a value"],
  ])("%j is refused at %i:%i, and by protoc", (text, line, column, reason) => {
    expect(() => t.fromText(t.Doc, text))
      .toThrow(expect.objectContaining({ name: "TextError", line, column, message: expect.stringContaining(reason) }));
    expect(() => protocEncode(schema, "t.Doc", text)).toThrow();
  });

  test("a BOM and CRLF change nothing", () => {
    expect(t.fromText(t.Doc, "\ufeff# a\r\nsmall: 1\r\nchild {\r\n}\r\n")).toEqual(
      t.Doc.create({ small: 1, child: {} }),
    );
  });

  test("the input may be any buffer, in UTF-8 or in UTF-16 with a byte order mark", () => {
    const text = '\ufeffsmall: 1\nthe_text: "Köln 😀"';
    const utf8 = Uint8Array.from(Buffer.from(text));
    const utf16 = () => Buffer.from(text, "utf16le");
    for (const input of [utf8, utf8.buffer, new DataView(utf8.buffer), utf16(), utf16().swap16()]) {
      expect(t.fromText(t.Doc, input)).toEqual(t.Doc.create({ small: 1, theText: "Köln 😀" }));
    }
    expect(() => t.fromText(t.Doc, utf16().subarray(2))).toThrow("UTF-16 without a byte order mark");
    expect(() => t.fromText(t.Doc, {})).toThrow("fromText: expected a string or its bytes");
  });

  test("a comment and a bytes field may hold another encoding, and a string may not", () => {
    const latin1 = (text: string) => Buffer.from(text, "latin1");
    const input = latin1('\xef\xbb\xbf# Köln\nthe_text: "K\xc3\xb6ln" data: "ö\\n" gone: "ö" # ö');
    expect(t.fromText(t.Doc, input)).toEqual(t.Doc.create({ theText: "Köln", data: Uint8Array.of(0xf6, 10) }));
    expect(() => t.fromText(t.Doc, latin1('# ö\nthe_text: "\xc3\xb6 ö"')))
      .toThrow("line 2, column 14: the text is not UTF-8");
  });

  test.each([
    [
      "Doc",
      'added: 1 small: 1 added { a: [1, 2] [x.y/z.Z] { b: "c" } } child { [t.later]: -inf }',
      "small: 1 child {}",
    ],
    [
      "Doc",
      "color: BLUE any { [a/t.Doc] { added: 1 color: 7 } }",
      String.raw`any { type_url: "a/t.Doc" value: "H\007" }`,
    ],
    ["Old", "size: 7 sizes: [SMALL, HUGE, -2, 1]", "sizes: [SMALL, SMALL]"],
    ["Old", "by_id { key: 1 value: HUGE } by_id { key: 2 value: 1 }", "by_id { key: 2 value: TIGHT }"],
  ])("ignoreUnknownFields reads %s `%s` as `%s`", (name, text, known) => {
    const message = t.fromText(t[name], text, { ignoreUnknownFields: true });
    expect(hex(t[name].encode(message).finish())).toBe(hex(protocEncode(schema, `t.${name}`, known)));
    expect(() => t.fromText(t[name], text)).toThrow(/has no (?:field|value)/);
  });

  test.each(["added {", "added: }", "small: RED", "any { [a/t.Nope] {} }"])(
    "ignoreUnknownFields refuses %j",
    (text) => {
      expect(() => t.fromText(t.Doc, text, { ignoreUnknownFields: true })).toThrow("from text at line 1");
    },
  );

  test("an unknown extension gets the advice that the options leave open", () => {
    const adviceUnder = (options: string) => () => {
      const { Old, fromText } = loadAll(schema, `${mode},${options}`);
      fromText(Old, "[t.marks]: 1");
    };
    expect(adviceUnder("outputExtensions=true")).toThrow(/"t.marks"; generate with unknownFields=true, which [a-z ]+$/);
    expect(adviceUnder("unknownFields=true")).toThrow("without outputExtensions=true");
    expect(() => t.fromText(t.Old, "[t.later]: 1")).toThrow("import that");
  });

  test("long values and lists are printed whole", () => {
    const data = Uint8Array.from({ length: 300_000 }, (_, index) => index % 251);
    const items = Array.from({ length: 600 }, (_, small) => ({ small, numbers: Array(small).fill(small) }));
    const message = t.Doc.create({ data, items, theText: 'é"😀\u2028\n'.repeat(50_000) });
    const printed = t.toText(t.Doc, message);
    expect(hex(protocEncode(schema, "t.Doc", printed))).toBe(hex(t.Doc.encode(message).finish()));
    expect(printed.split("\n", 1)).toEqual([`the_text: "${String.raw`é\"😀\u2028\n`.repeat(50_000)}"`]);
  });

  test("unknown fields are printed only if asked for, as protoc does", () => {
    const bytes = fromHex("1807 2001 2d01000000 310200000000000000 3a020801 3a01ff 43080144");
    const message = t.Old.decode(bytes);
    expect(t.toText(t.Old, message)).toBe("");
    expect(t.toText(t.Old, message, { unknownFields: true }).replace(/\n\s*/g, " ").trim())
      .toBe(protocDecode(schema, "t.Old", bytes));
  });

  test("an Any whose bytes are not of its type is printed as its two fields", () => {
    const message = t.Doc.create({ any: { typeUrl: "a/t.Doc", value: Uint8Array.of(8) } });
    expect(t.toText(t.Doc, message)).toBe('any {\n  type_url: "a/t.Doc"\n  value: "\\010"\n}\n');
  });

  test("the nesting limit is that of decode", () => {
    const nested = (name: string, depth: number) => `${name} {`.repeat(depth) + "}".repeat(depth);
    expect(t.toText(t.Doc, t.fromText(t.Doc, nested("child", 100))).match(/child/g)).toHaveLength(100);
    for (const text of [nested("child", 101), nested("gone", 1e5), "any { [a/t.Doc] {".repeat(1e4)]) {
      expect(() => t.fromText(t.Doc, text)).toThrow(/line 1, column \d+: nesting is deeper/);
    }
    const deep = t.Doc.create({ extra: JSON.parse('{"a":'.repeat(100) + "1" + "}".repeat(100)) });
    expect(t.fromText(t.Doc, t.toText(t.Doc, deep))).toEqual(deep);
  });
});

describe("the default representation", () => {
  let t: any;
  beforeAll(() => void (t = loadAll(schema, "outputReflection=true")));

  test.each([
    ["items {}\nitems { child { big: 9007199254740993 } }", "line 2, column 22"],
    ["by_id { key: 1 }\nby_id { key: 9007199254740993 }", "line 2, column 14"],
    ["small: 1\nat { seconds: 9000000000000 }", "line 2, column 4"],
  ])("cannot hold %j, and says where", (text, place) => {
    expect(() => t.fromText(t.Doc, text)).toThrow(place);
  });

  test("resolves an Any with `types`", () => {
    const text = "any {\n  [type.googleapis.com/t.Ball] {\n    weight: 2\n  }\n}\n";
    const message = t.fromText(t.Doc, text, { types: [t.Ball] });
    expect(hex(t.Doc.encode(message).finish())).toBe(hex(protocEncode(schema, "t.Doc", text)));
    expect(t.toText(t.Doc, message, { types: [t.Ball] })).toBe(text);
    expect(t.toText(t.Doc, message)).toContain('type_url: "type.googleapis.com/t.Ball"');
  });

  test("refuses to print an Any that kept its JSON, and names the cure", () => {
    const message = t.Doc.fromJSON({ any: { "@type": "a/t.Ball", weight: 2 } });
    expect(() => t.toText(t.Doc, message)).toThrow("parsed from JSON without its type");
  });
});
