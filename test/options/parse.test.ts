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
    ["importSuffix=js", "it needs its dot, as in importSuffix=.js"],
    ["preset=ts-proto,importSuffix=mts", "it needs its dot, as in importSuffix=.mts"],
    ["outputJs,importSuffix=.ts", "outputJs=true cannot be combined with importSuffix=.ts"],
    ["outputJs,esModuleInterop=false", "outputJs=true cannot be combined with esModuleInterop=false"],
    ["target=js", "JavaScript with declarations under outputJs=true"],
    ["ts_nocheck", "write tsNoCheck=true"],
    ["Ma.proto=", "Ma.proto needs a module"],
    ["keepUnknownEnums,stringEnums", "keepUnknownEnums=true cannot be combined with stringEnums=true: a string enum"],
  ])("%s is refused", (given, message) => {
    expect(() => parseOptions(given)).toThrow(message);
  });

  test.each([["_pb", 1], [".pb.js", 1], [".mjs", 0]])("importSuffix=%s gets %i warnings", (suffix, count) => {
    const warn = jest.fn();
    parseOptions(`importSuffix=${suffix}`, warn);
    expect(warn).toHaveBeenCalledTimes(count);
  });
});

function errorLines(parameter: string): string[] {
  try {
    parseOptions(parameter);
    return [];
  } catch (error) {
    return (error as Error).message.split("\n");
  }
}

describe("errors", () => {
  const IGNORED = "ts-proto ignored it, so removing it keeps the old output.";
  const FROM_TS_PROTO = "preset=ts-proto,lenientOptions=false";

  test.each(["paths=x", "preset=modern,env=deno", "stringEnums=False", "onlyTypes,outputJsonMethods=true"])(
    "%s does not speak of ts-proto to someone who has not named it",
    (given) => expect(errorLines(given)).toEqual([expect.not.stringContaining("ts-proto")]),
  );

  test("one run reports every mistake, each on a line", () => {
    const mistakes = "logtostderr=true,oneOf=unions,env=deno,typePrefix=1,keepUnknownEnums,stringEnums";
    expect(errorLines(`${FROM_TS_PROTO},${mistakes}`)).toEqual([
      `unknown option "logtostderr". ${IGNORED}`,
      `unknown option "oneOf"; did you mean "oneof"? ${IGNORED}`,
      `unknown value "deno" for env. The values are both, node, browser. ${IGNORED}`,
      'invalid value "1" for typePrefix: expected the start of an identifier.',
      "keepUnknownEnums=true cannot be combined with stringEnums=true: a string enum cannot hold an unknown number",
    ]);
  });

  test.each(["logtostderr", "paths", "target", "import_style", "long_type_string", "x"])(
    "nothing is near %s",
    (name) => expect(errorLines(`${name}=1`).join()).not.toContain("did you mean"),
  );

  test.each([["oenof", "oneof"], ["force_long", "forceLong"], ["outputService", "outputServices"], [
    "NESTJS",
    "nestJs",
  ]])(
    "%s is near %s",
    (given, meant) => expect(errorLines(`${given}=true`)[0]).toContain(`did you mean "${meant}"?`),
  );

  test.each([
    ["outputClientImpl=grpc-js", "outputClientImpl=false"],
    ["stringEnums=False", "stringEnums=true"],
    ["useDate=Date", "useDate=false"],
    ["Ma.proto=x,Ma.proto=y", "Ma.proto=y"],
  ])("%s had an effect in ts-proto, so the advice is to write %s", (given, meant) => {
    expect(errorLines(`${FROM_TS_PROTO},${given}`)).toEqual([
      expect.stringContaining(`To keep what ts-proto made of it, write ${meant}.`),
    ]);
  });

  test.each(["wire=fast", "nestJs=yes", "outputStandaloneFunctions=true,outputTypeRegistry=true"])(
    "%s is no option string of ts-proto, and fails under its preset too",
    (given) => {
      expect(errorLines(given)).toEqual([expect.not.stringContaining("ts-proto")]);
      expect(errorLines(`preset=ts-proto,${given}`)).toEqual(errorLines(given));
    },
  );
});

describe("lenientOptions", () => {
  test.each(["preset=ts-proto,paths=x", "paths=x, preset = ts-proto", "paths=x,lenientOptions"])(
    "is on in %s",
    (given) => {
      const warn = jest.fn();
      parseOptions(given, warn);
      expect(warn.mock.calls).toEqual([['"paths=x" is ignored, as in ts-proto: unknown option "paths".']]);
    },
  );

  test("can be turned off beside the preset", () => {
    expect(errorLines("preset=ts-proto,lenientOptions=false,paths=x")).toHaveLength(1);
  });

  test("neither warns about a valid value nor changes it", () => {
    const warn = jest.fn();
    for (const [name, { values }] of SPECS) {
      if (typeof values === "string" || name === "lenientOptions") continue;
      const given = values.filter((value) => value !== "").map((value) => `${name}=${value}`);
      for (const each of given.filter((text) => errorLines(text).length === 0)) {
        expect(parseOptions(`lenientOptions,${each}`, warn)).toEqual({ ...parseOptions(each), lenientOptions: true });
      }
    }
    expect(warn.mock.calls.flat()).toEqual([
      "useOptionals=true is deprecated; write useOptionals=messages.",
      "useOptionals=false is deprecated; write useOptionals=none.",
    ]);
  });
});
