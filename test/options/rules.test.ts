// What one option does to others, as docs/options.md and docs/services.md state it.
import { parseOptions } from "../../src/options/parse";

const NEST = "lowerCaseServiceMethods=true,outputJsonMethods=false,outputPartialMethods=false,outputClientImpl=false," +
  "useDate=false,initializeFieldsAsUndefined=false";

test.each([
  [
    "preset=lossless",
    "forceLong=bigint,useDate=false,oneof=unions,unknownFields=true,proto2Presence=exact,keepUnknownEnums=true",
    { preset: "lossless" },
  ],
  [
    "onlyTypes=true",
    "outputEncodeMethods=false,outputJsonMethods=false,outputPartialMethods=false,outputClientImpl=false",
    { onlyTypes: true },
  ],
  ["outputIndex=true,exportCommonSymbols=true", "exportCommonSymbols=false", { outputIndex: true }],
  ["nestJs=client", `${NEST},outputServices=none,outputEncodeMethods=false`, { nestJs: new Set(["client"]) }],
  ["nestJs=client,outputServices=grpc-js", `${NEST},outputServices=grpc-js`, { nestJs: new Set(["client"]) }],
])("%s sets %s, and nothing else", (given, implied, own) => {
  expect(parseOptions(given)).toEqual({ ...parseOptions(implied), ...own });
});

test.each(["preset=lossless,forceLong=string", "forceLong=string,preset=lossless"])(
  "an option wins over the preset in %s",
  (given) => expect(parseOptions(given)).toMatchObject({ forceLong: "string", oneof: "unions" }),
);

test("a preset gives way to an option that conflicts with one of its own", () => {
  expect(parseOptions("preset=lossless,stringEnums").keepUnknownEnums).toBe(false);
  expect(parseOptions("preset=lossless,disableProto2Optionals").proto2Presence).toBe("defaults");
});

test("useJsonWireFormat makes enums and times strings, whatever else is given", () => {
  expect(parseOptions("onlyTypes,useJsonWireFormat,useDate=true,stringEnums=false"))
    .toMatchObject({ useDate: "string", stringEnums: true });
});

test.each([
  ["onlyTypes=true", "outputEncodeMethods=true"],
  ["proto2Presence=exact", "disableProto2Optionals=true"],
  ["outputStandaloneFunctions=true", "outputTypeRegistry=true"],
  ["outputClientImpl=json", "outputJsonMethods=to-only"],
  ["outputClientImpl=codec", "addGrpcMetadata=true"],
  ["outputServices=grpc-js", "outputEncodeMethods=decode-only"],
  ["format=false", "dprintConfig=dprint.json"],
])("%s and %s are refused together, in either order", (first, second) => {
  for (const given of [`${first},${second}`, `${second},${first}`]) {
    expect(() => parseOptions(given)).toThrow(`${first} cannot be combined with ${second}: `);
  }
});
