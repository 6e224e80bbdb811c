import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseOptions } from "../../src/options/parse";

const text = `{
  // Comments and trailing commas are allowed.
  "forceLong": "bigint",
  "oneof": "unions",
  "esModuleInterop": true,
  "unrecognizedEnumValue": -2,
  "outputSchema": ["const", "no-file-descriptor"],
  "Mcafé/menu.proto": "./café // menu",
}
`;

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "ts-proto-options-"))));
afterEach(() => rmSync(folder, { recursive: true }));

function saved(content: string | Uint8Array): string {
  const path = join(folder, "options.json");
  writeFileSync(path, content);
  return path;
}

describe("an options file", () => {
  const direct = "forceLong=bigint,oneof=unions,esModuleInterop,unrecognizedEnumValue=-2,outputSchema=const," +
    "outputSchema=no-file-descriptor,Mcafé/menu.proto=./café // menu";
  const utf16 = (content: string) => Buffer.from(content, "utf16le");

  test.each([
    ["UTF-8", text],
    ["UTF-8 with a BOM", `\ufeff${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["UTF-16LE with a BOM and CRLF", utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16BE with a BOM", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16LE", utf16(text)],
    ["UTF-16BE", utf16(text).swap16()],
  ])("reads the same as %s", (_, content) => {
    const optionsFile = saved(content);
    expect(parseOptions(`optionsFile=${optionsFile}`)).toEqual({ ...parseOptions(direct), optionsFile });
  });

  test("can hold the preset, which then applies to the options beside the file too", () => {
    const optionsFile = saved('{ "oneOf": "unions", "preset": "ts-proto" }');
    const warn = jest.fn();
    expect(parseOptions(`paths=x,optionsFile=${optionsFile}`, warn))
      .toEqual({ ...parseOptions("preset=ts-proto"), optionsFile });
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringContaining(`optionsFile ${JSON.stringify(optionsFile)}: "oneOf=unions" is ignored`),
      expect.stringMatching(/^"paths=x" is ignored/),
    ]);
  });

  test("yields to options that are given directly", () => {
    const options = parseOptions(`forceLong=string,optionsFile=${saved(text)},outputSchema=true`);
    expect(options).toMatchObject({ forceLong: "string", oneof: "unions", outputSchema: new Set(["schema"]) });
  });

  test.each([
    ['{\n"env": "node"\n"oneof": "unions"\n}', /it is not valid JSON: .* on line 3/],
    ["", /it is not valid JSON/],
    ['["env=node"]', /it does not hold a JSON object/],
    ['{ "enf": "node" }', /unknown option "enf"; did you mean "env"/],
    ['{ "env": { "is": "node" } }', /env must be a string, a number, a boolean or a list of them/],
    ['{ "env": null }', /env must be a string/],
    ['{ "optionsFile": "other.json" }', /an options file cannot name another/],
    [Buffer.from('{ "typePrefix": "é" }', "latin1"), /it is neither UTF-8 nor UTF-16/],
  ])("that is broken is named with the cause: %s", (content, cause) => {
    const path = saved(content);
    expect(() => parseOptions(`optionsFile=${path}`)).toThrow(`optionsFile ${JSON.stringify(path)}: `);
    expect(() => parseOptions(`optionsFile=${path}`)).toThrow(cause);
  });
});
