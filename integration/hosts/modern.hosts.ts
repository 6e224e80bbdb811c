// npm run test:hosts: the output of `preset=modern` on each host, outside the project, where no package can be found.
import { fromBinary, fromJson, fromJsonString, toJsonString } from "@bufbuild/protobuf";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate, writeFiles } from "../support/generate";
import { hex, protocEncode } from "../support/protoc";
import { registryOf } from "../support/samples";
import { HOSTS, installHosts } from "./hosts";

const schema = { include: [__dirname], files: ["parcel.proto"] };

/** The length of a text decides which encoder and decoder it gets. */
const NOTES = ["plain ", "Zoë ", "привет ", "日本語", "مرحبا ", "\u{1f600}", "\ufeffmarked", "\ufffd"]
  .flatMap((text) => [1, 5, 30, 700].map((count) => text.repeat(count)))
  .concat(`${"a".repeat(50)}é${"a".repeat(50)}`);

const bytes = protocEncode(
  schema,
  "post.Parcel",
  `notes: ${JSON.stringify(NOTES)} stamps: ["", "\\377", "${"\\000\\373\\377".repeat(40)}"]
   least: -9223372036854775808 most: 18446744073709551615 weights { key: "größe" value: 0.1 }
   stops { key: 9007199254740993 value: "far" } sent { seconds: 1700000000 nanos: 5000000 }
   extra { fields { key: "list" value { list_value { values { null_value: NULL_VALUE } values { bool_value: true } } } } }
   speed: SPEED_FAST tries: 0 sizes: [${Array(30).fill("1.5")}] inside { street: "" }`,
);
const type = registryOf(schema).getMessage("post.Parcel")!;
const message = fromBinary(type, bytes);

/** A note of ASCII with the byte 0xff in its middle. */
function invalidNote(half: number): number[] {
  const note = [...protocEncode(schema, "post.Parcel", `notes: "${"a".repeat(half)}?${"a".repeat(half)}"`)];
  note[note.length - half - 1] = 0xff;
  return note;
}

const folder = mkdtempSync(join(tmpdir(), "ts-proto-hosts-"));

beforeAll(() => {
  installHosts();
  generate(schema, "preset=modern,importSuffix=.ts", { out: folder });
  const input = {
    bytes: [...bytes],
    jsonText: toJsonString(type, message),
    invalidText: [1, 50, 900].map(invalidNote),
  };
  writeFiles(folder, {
    "package.json": '{ "type": "module" }',
    "work.mjs": readFileSync(join(__dirname, "work.mjs")),
    "input.mjs": `export const { bytes, jsonText, invalidText } = ${JSON.stringify(input)};`,
  });
}, 900_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each(Object.keys(HOSTS))("it runs on %s", (host) => {
  const { json, jsonText, ...result } = JSON.parse(HOSTS[host](folder));
  expect(result).toEqual({
    notes: NOTES,
    values: ["bigint -9223372036854775808", "18446744073709551615", 1700000000005, 0],
    isFast: true,
    encoded: hex(bytes),
    copied: hex(bytes),
    fromJson: hex(bytes),
    fromJsonText: hex(bytes),
    exactNumber: "18446744073709551615",
    errors: [
      ...Array(3).fill(/^true DecodeError: Cannot decode post.Parcel at byte \d: .*invalid UTF-8/),
      /^true DecodeError: .* claims 5 bytes/,
      /^true EncodeError: .* at notes\[1\]: .*half a surrogate pair/,
      /^true EncodeError: .* at weights.box: expected a number/,
      /^true JsonError: .* at inside.sent\b.*: expected a Timestamp/,
    ].map((pattern) => expect.stringMatching(pattern)),
    client: ["function", "function"],
  });
  expect([fromJson(type, json), fromJsonString(type, jsonText)]).toEqual([message, message]);
});
