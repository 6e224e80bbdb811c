import { parseOptions } from "../../src/options/parse";
import { OPTION_TABLE } from "../../src/options/table";

const SPECS = Object.entries(OPTION_TABLE);

describe("spellings", () => {
  test.each(SPECS)("%s is accepted at its default, and empty", (name, spec) => {
    expect(parseOptions(`${name}=${spec.default}`)).toEqual(parseOptions(""));
    expect(parseOptions(`${name}=`)).toEqual(parseOptions(name === "snakeToCamel" ? "snakeToCamel=false" : ""));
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
