// Option strings with mistakes. ts-proto itself confirms what each one means, by giving the same output for both.
import { parseOptions } from "../../src/options/parse";
import { generatePeer, missingExports } from "../support/differential";
import { inlineSchema, type Output } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const TYPES = `syntax = "proto3";
  import "google/protobuf/timestamp.proto";
  enum Hue { HUE_RED = 0; }
  message Job {
    int64 big_number = 1;
    oneof owner { string user = 2; }
    Hue hue = 3;
    bytes data = 4;
    Job parent = 5;
    google.protobuf.Timestamp start = 6;
  }`;
const withService = inlineSchema({ "job.proto": `${TYPES} service Jobs { rpc Get(Job) returns (Job); }` });
const withoutService = inlineSchema({ "job.proto": TYPES });

function contents(output: Output) {
  return output.files().map((file) => [file, output.read(file)]);
}

function parse(given: string) {
  const warnings: string[] = [];
  return { options: parseOptions(`${given},preset=ts-proto`, (line) => warnings.push(line)), warnings };
}

function expectReadAs(given: string, meant: string) {
  const { options, warnings } = parse(given);
  expect(parse(meant)).toEqual({ options, warnings: [] });
  expect(warnings).not.toEqual([]);
}

const NO_METHODS = "outputEncodeMethods=false,outputJsonMethods=false";
const TIMESTAMP = "Mgoogle/protobuf/timestamp.proto";

test.each([
  // Unknown names and values
  ["logtostderr=true,paths=source_relative,oneOf=unions,Mjob=x", ""],
  ["forceLong==bigint,oneof=Unions,env=Node,emitDefaultValues=true", ""],
  ["outputClientImpl=grpc-js", "outputClientImpl=false"],
  ["stringEnums=False,useReadonlyTypes=0,useExactTypes=no", "stringEnums=true,useReadonlyTypes=true"],
  ["outputJsonMethods=TRUE,outputTypeAnnotations=yes", "outputJsonMethods=false,outputTypeAnnotations=true"],
  ["useOptionals=message", "useOptionals=deprecatedOnly"],
  ["outputServices=grpc", "outputServices=none"],
  ["outputServices=grpc-js,outputServices=grpc,outputServices=true", "outputServices=grpc-js"],
  ["outputSchema=yes", "outputSchema=true"],
  ["snakeToCamel=keys_other,protoJsonFormat=false", "snakeToCamel=keys,protoJsonFormat=false"],
  ["useDate=Date,onlyTypes=true", "useDate=false,onlyTypes=true"],
  ["unrecognizedEnumValue=0x10", "unrecognizedEnumValue=16"],
  // Spaces, names alone, and empty values
  ["env=node, forceLong=bigint,stringEnums =true,oneof=unions ", "env=node"],
  ["stringEnums,useExactTypes,forceLong,typePrefix", ""],
  [
    "useExactTypes=,outputJsonMethods=,outputServices=",
    "useExactTypes=false,outputJsonMethods=false,outputServices=none",
  ],
  [`${TIMESTAMP}=`, ""],
  // An option twice
  ["forceLong=string,forceLong=bigint", ""],
  ["forceLong=bigint,forceLong=bigint,oneof=unions,oneof=unions", ""],
  ["forceLong=false,forceLong=bigint,stringEnums=false,stringEnums=true", "forceLong=bigint,stringEnums=true"],
  ["forceLong=bigint,forceLong", "forceLong=bigint"],
  ["stringEnums=true,stringEnums=false", "stringEnums=true"],
  ["outputJsonMethods=true,outputJsonMethods=true", "outputJsonMethods=false"],
  ["snakeToCamel=keys_json,snakeToCamel=keys_json", "snakeToCamel=false"],
  [`${TIMESTAMP}=one,${TIMESTAMP}=two`, `${TIMESTAMP}=two`],
  // Deprecated spellings
  ["useOptionals=true", "useOptionals=messages"],
  ["useOptionals=false", ""],
  // Pairs of which one is ignored
  ["useJsonWireFormat=true", ""],
  [`useJsonWireFormat=true,${NO_METHODS}`, NO_METHODS],
  ["useJsonWireFormat=true,nestJs=true", "nestJs=true"],
  ["onlyTypes=true,outputEncodeMethods=true,outputJsonMethods=true,outputPartialMethods=true", "onlyTypes=true"],
])("%j means %j", (given, meant) => {
  expect(contents(generatePeer(withService, given))).toEqual(contents(generatePeer(withService, meant)));
  expectReadAs(given, meant);
});

// For a service, ts-proto answers these with code that does not compile. They work only in projects that have none.
test.each([
  ["outputEncodeMethods=false,outputClientImpl=true", "outputEncodeMethods=false"],
  ["outputEncodeMethods=false,outputClientImpl=grpc-web", "outputEncodeMethods=false"],
  ["onlyTypes=true,outputServices=grpc-js", "onlyTypes=true,outputServices=none"],
  ["onlyTypes=true,outputServices=generic-definitions,outputServices=default", "onlyTypes=true"],
  [
    "outputClientImpl=grpc-web,context=true,useContextDataloaders=false",
    "outputClientImpl=grpc-web,useContextDataloaders=false",
  ],
])("%j gives the exports of ts-proto, and means %j", async (given, meant) => {
  const ours = await generateInProcess(withoutService, `preset=ts-proto,format=false,${given}`);
  expect(missingExports({ ours, peer: generatePeer(withoutService, given) })).toEqual([]);
  expectReadAs(given, meant);
});
