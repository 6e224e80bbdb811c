// Where a file keeps its helper types private, a user's declarations must still be able to describe its exports.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = inlineSchema({
  "k.proto": `syntax = "proto2";
    import "google/protobuf/struct.proto";
    import "google/protobuf/field_mask.proto";
    message K { optional google.protobuf.Struct data = 1; optional google.protobuf.FieldMask mask = 2; extensions 10 to 20; }
    message Holder { extend K { optional int32 inner = 10; } }
    extend K { optional string outer = 11; }
    service Ks { rpc Get(K) returns (K); rpc Watch(K) returns (stream K); }`,
});

const OPTION_SETS = [
  "outputIndex=true,outputExtensions=true,unknownFields=true,outputSchema=true,context=true",
  "exportCommonSymbols=false,outputClientImpl=grpc-web,outputTypeRegistry=true,useExactTypes=false",
  "exportCommonSymbols=false,outputServices=generic-definitions,outputServices=nice-grpc,outputJsonMethods=false",
  "exportCommonSymbols=false,outputStandaloneFunctions=true,outputExtensions=true,unknownFields=true",
  "rpcBeforeRequest=true",
];

const UNARY_DESCRIPTION = `import type { grpc } from "@improbable-eng/grpc-web";
  export const unary: grpc.UnaryMethodDefinition<any, any> = k.KsGetDesc;`;

/** Spreading a module makes TypeScript write down the type of each of its exports. */
function program(options: string): string {
  return [
    'import * as k from "./k";',
    'import * as struct from "./google/protobuf/struct";',
    'import * as mask from "./google/protobuf/field_mask";',
    "export const types = { ...k, ...struct, ...mask };",
    /Standalone/.test(options) ? "" : "export const methods = { K: k.K, ...k.K, ...k.Holder };",
    /nice-grpc/.test(options)
      ? ""
      : "export const rpcOf = (...args: ConstructorParameters<typeof k.KsClientImpl>) => args[0];",
    /grpc-web/.test(options) ? UNARY_DESCRIPTION : "",
    /outputIndex/.test(options) ? 'import { K } from "./index"; export const fromIndex = { K };' : "",
  ].join("\n");
}

const folder = scratchFolder();

beforeAll(async () => {
  for (const [index, options] of OPTION_SETS.entries()) {
    const output = await generateInProcess(schema, `${options},format=false`, join(folder, String(index)));
    writeFiles(output.folder, { "program.ts": program(options) });
  }
});

test.each([5, 6, 7] as const)("TypeScript %i emits declarations for values of inferred types", (version) => {
  const settings = { isolatedDeclarations: false, noEmit: false, emitDeclarationOnly: true, lib: ["es2020", "dom"] };
  expect(typeErrors(folder, { ...settings, rootDir: ".", outDir: scratchFolder() }, version)).toEqual([]);
});
