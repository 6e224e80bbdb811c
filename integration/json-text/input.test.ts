// JSON text in the forms that files and people give it. Node's Buffer writes the encodings.
import { buildSync } from "esbuild";
import { runInNewContext } from "node:vm";
import { generate, topicSchema } from "../support/generate";

const output = generate(topicSchema("json-text"), "outputEncodeMethods=false");
const { Account, fromJSONString } = output.load("account", "_ts_proto/json");

const NAME = "Zoë 注文 😀 \ufeff".repeat(1000);
const TEXT = `{\r\n  "userId": "${NAME}"\r\n}\r\n`;
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const FORMS: [string, unknown][] = [
  ["text with a BOM", `\ufeff${TEXT}`],
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 at an odd offset", Buffer.concat([Buffer.of(1), utf16(`\ufeff${TEXT}`)]).subarray(1)],
  ["an ArrayBuffer", Uint8Array.from(Buffer.from(TEXT)).buffer],
  ["a DataView", new DataView(Uint8Array.from(Buffer.from(`[${TEXT}`)).buffer, 1)],
];

test.each(FORMS)("%s is read", (_, input) => {
  expect(fromJSONString(Account, input).userId).toBe(NAME);
});

test("a host without TextDecoder and Buffer reads each form", () => {
  const stdin = { contents: 'export * from "./account"; export * from "./_ts_proto/json";', resolveDir: output.folder };
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, globalName: "bundle" }).outputFiles;
  const bare = runInNewContext(`${text}\nbundle`);
  for (const [, input] of FORMS) expect(bare.fromJSONString(bare.Account, input).userId).toBe(NAME);
});

test.each([
  [Buffer.from('{\n  "userId": "Zoë"}', "latin1"), "invalid UTF-8 at byte 17 (line 2, column 16)"],
  [utf16("{}"), "UTF-16 without a byte order mark"],
  [utf16("{}").swap16(), "UTF-16 without a byte order mark"],
  [Buffer.from("fffe00007b0000007d000000", "hex"), "UTF-32"],
  [utf16("\ufeff{} ").subarray(0, -1), "ends in the middle of a character"],
  [utf16('\ufeff{"userId":"\ud800"}'), "half a surrogate pair"],
  [new Uint8Array(0), "unexpected end"],
  [{ userId: "a" }, "expected JSON text or its bytes, got an object"],
  ['{\n  "count": 1,\n}', 'unexpected "}" at position 16 of the text (line 3, column 1)'],
  ['\ufeff{\r\n\r\n "count" 1}', "(line 3, column 10)"],
  ['{\r"count": 1,\r "count": 2}', 'duplicate key "count" at position 15 of the text (line 3, column 2)'],
  ["{\u00a0}", "(U+00A0) at position 1 of the text (line 1, column 2)"],
  ["\ufeff\ufeff{}", "(U+FEFF)"],
])("bad input %# is refused", (input, complaint) => {
  expect(() => fromJSONString(Account, input)).toThrow(complaint);
  expect(() => fromJSONString(Account, input)).toThrow(expect.objectContaining({ name: "JsonError" }));
});

describe.each([false, true])("with ignoreUnknownFields: %s", (ignoreUnknownFields) => {
  const parse = (json: object) => fromJSONString(Account, JSON.stringify(json), { ignoreUnknownFields });

  test.each([
    ["userId", "user_id", "b"],
    ["bigNumber", "big_number", 1],
    ["nickNames", "nick_names", ["b"]],
    ["other", "renamed_field", "b"],
    ["subAccount", "sub_account", { count: 1 }],
    ["byName", "by_name", { a: {} }],
    ["anyValue", "any_value", 1],
    ["startTime", "start_time", "2020-01-01T00:00:00Z"],
    ["emailAddress", "email_address", "b"],
  ])("%s beside %s is a duplicate, even if null", (jsonName, protoName, value) => {
    for (const [first, second] of [[null, value], [value, null], [null, null], [value, value]]) {
      for (const json of [{ [jsonName]: first, [protoName]: second }, { [protoName]: second, [jsonName]: first }]) {
        for (const outer of [json, { subAccount: json }, { children: [{}, json] }, { by_name: { a: json } }]) {
          expect(() => parse(outer)).toThrow("the field is given under both of its names");
        }
      }
    }
  });

  test("the error has the duplicate's path", () => {
    expect(() => parse({ children: [{}, { userId: null, user_id: "b" }] })).toThrow("at children[1].user_id: ");
  });

  test("keys of a map, and two fields, may look like the names of one field", () => {
    const anyValue = { userId: null, user_id: "b" };
    expect(parse({ anyValue, lookalikes: { fooBar: null, foo_bar: "b" } }))
      .toMatchObject({ anyValue, lookalikes: { fooBar: false, second: "b" } });
    expect(() => parse({ anyValue, subAccount: anyValue })).toThrow("at subAccount.user_id: ");
  });
});

test("an ignored key does not hide a duplicate inside its lookalike", () => {
  const text = '{"subAccount": {"userId": "a", "user_id": "b"}, "sub__account": 1}';
  expect(() => fromJSONString(Account, text, { ignoreUnknownFields: true })).toThrow("at subAccount.user_id: ");
});
