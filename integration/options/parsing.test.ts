// How options are spelt, directly and in a file.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { parseOptions } from "../../src/options/parse";
import { OPTION_TABLE } from "../../src/options/table";
import { generate, scratchFolder, writeFiles } from "../support/generate";

const schema = { include: [__dirname], files: ["stock/old.proto"] };
const SPECS = Object.entries(OPTION_TABLE);

describe("spellings", () => {
  test.each(SPECS)("%s is accepted at its default, and empty", (name, spec) => {
    expect(parseOptions(`${name}=${spec.default}`)).toEqual(parseOptions(""));
    expect(parseOptions(`${name}=`)).toEqual(parseOptions(name === "snakeToCamel" ? "snakeToCamel=false" : ""));
  });

  test("all options at their defaults at once change nothing, through protoc", () => {
    const all = SPECS.map(([name, spec]) => `${name}=${spec.default}`).join();
    expect(generate(schema, all).read("stock/old.ts")).toBe(generate(schema).read("stock/old.ts"));
  });

  test.each([
    ["useOptionals=true", "useOptionals=messages"],
    ["useOptionals=false", "useOptionals=none"],
    ["forceLong=true", "forceLong=long"],
    ["forceLong=false", "forceLong=number"],
    ["useDate=date", "useDate=true"],
    ["useDate=timestamp", "useDate=false"],
    ["snakeToCamel=true", "snakeToCamel=keys_json"],
    ["snakeToCamel=json,snakeToCamel=keys", "snakeToCamel=json_keys"],
    ["outputEncodeMethods=encode-only,outputEncodeMethods=decode-only", "outputEncodeMethods=true"],
    ["useJsTypeOverride", "useJsTypeOverride=true"],
    [", env = node ,,env=node,", "env=node"],
  ])("%s is %s", (given, meant) => {
    expect(parseOptions(given)).toEqual(parseOptions(meant));
  });

  test.each([
    ["useOptional=all", 'unknown option "useOptional"; did you mean "useOptionals"?'],
    ["forceLong=bigInt", 'unknown value "bigInt" for forceLong; did you mean "forceLong=bigint"?'],
    ["env=node,env=browser", "env is given twice, as env=node and env=browser"],
    ["typePrefix=1", 'invalid value "1" for typePrefix'],
    ["unrecognizedEnumValue=2147483648", "expected a 32-bit integer"],
    ["outputEncodeIncludeTypes=(", 'invalid value "(" for outputEncodeIncludeTypes'],
    ["fileSuffix=/../x", "expected no path separator"],
    ["Ma.proto=", "Ma.proto needs a module"],
    ["keepUnknownEnums,stringEnums", "keepUnknownEnums=true cannot be combined with stringEnums=true: a string enum"],
  ])("%s is refused", (given, message) => {
    expect(() => parseOptions(given)).toThrow(message);
  });
});

describe("an options file", () => {
  const text = readFileSync(join(__dirname, "settings.jsonc"), "utf8").replaceAll("\r\n", "\n");
  const direct = "forceLong=bigint,oneof=unions,esModuleInterop,unrecognizedEnumValue=-2,outputSchema=const," +
    "outputSchema=no-file-descriptor,Mcafé/menu.proto=./café // menu";
  const saved = (content: string | Uint8Array) => join(writeFiles(scratchFolder(), { "o.json": content }), "o.json");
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

  test("that is missing is reported through protoc", () => {
    expect(() => generate(schema, "optionsFile=nowhere.json")).toThrow(/optionsFile "nowhere.json": .*no such file/);
  });
});

test("docs/options.md and the other files that the plugin generates are current", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/regenerate.mjs", "--check"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
