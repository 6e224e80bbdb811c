import dprint from "dprint-node";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { scratchFolder, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = topicSchema("shapes");
const OUR_SETTINGS = { lineWidth: 120, indentWidth: 2, "arrowFunction.useParentheses": "force" } as const;

function configOption(files: Record<string, string>): string {
  return `dprintConfig=${join(writeFiles(scratchFolder(), files), "dprint.json")}`;
}

const bigSchema = {
  include: [packageFolder("google-proto-files")],
  files: ["google/cloud/aiplatform/v1/model_service.proto"],
};
const SERVICES =
  "outputServices=default,outputServices=grpc-js,outputServices=nice-grpc,outputServices=generic-definitions";

// Under our own settings dprint sees only the long lines. Under a configuration it sees everything.
test.each([
  [schema, "oneof=unions,outputSchema=true"],
  [schema, "preset=lossless,outputTypeRegistry=true,outputExtensions=true,useOptionals=all,enumsAsLiterals=true"],
  [schema, "outputStandaloneFunctions=true,initializeFieldsAsUndefined=false,outputIndex=true,useMongoObjectId=true"],
  [topicSchema("names"), `useReadonlyTypes=true,stringEnums=true,${SERVICES}`],
  [topicSchema("names"), "nestJs=true"],
  [bigSchema, "oneof=unions-value,outputClientImpl=grpc-web"],
  [bigSchema, "outputClientImpl=codec"],
])("the output is what dprint makes of whole files (%#)", async (input, options) => {
  const { lineWidth, indentWidth, ...typescript } = OUR_SETTINGS;
  const config = configOption({ "dprint.json": JSON.stringify({ lineWidth, indentWidth, typescript }) });
  const [quick, whole] = [
    await generateInProcess(input, options),
    await generateInProcess(input, `${options},${config}`),
  ];
  for (const name of whole.files()) expect(quick.read(name)).toBe(whole.read(name));
});

test("format=false differs from dprint only in not wrapping long lines", async () => {
  const output = await generateInProcess(schema, "format=false,oneof=unions");
  for (const name of ["proto3.ts", "google/protobuf/struct.ts"]) {
    const body = output.read(name).replace(/^import .*\n/gm, "");
    expect(dprint.format(name, body, { ...OUR_SETTINGS, lineWidth: 1000 })).toBe(body);
  }
});

test("dprintConfig applies to generated files and support modules, with what it extends", async () => {
  const option = configOption({
    "dprint.json": `{
      // A project's own settings.
      "extends": "base/shared.json",
      "newLineKind": "crlf",
      "typescript": { "quoteStyle": "alwaysSingle", },
      "plugins": ["typescript.wasm"]
    }`,
    "base/shared.json": '{ "useTabs": true, "typescript": { "quoteStyle": "alwaysDouble", "semiColons": "asi" } }',
  });
  const output = await generateInProcess(schema, option);
  expect(output.read("proto3.ts")).toContain("export const protobufPackage = 'shapes'\r\n");
  for (const name of ["proto3.ts", "_ts_proto/read.ts"]) {
    expect(output.read(name)).toMatch(/^\t\w/m);
    expect(output.read(name)).not.toMatch(/[^\r]\n|^ {2}\w|;\r/m);
  }
  expect(output.load("proto3").Child.fromJSON({ count: 1 }).count).toBe(1);
});

test.each([
  ['{ "typescript": { "quoteStyle": "curly" } }', /dprint\.json.*quoteStyle/],
  ['{ "typescript": { "quoteStlye": "alwaysSingle" } }', /dprint\.json.*quoteStlye/],
  ['{ "extends": "https://example.invalid/dprint.json" }', /dprint\.json.*not a local file/],
  ['{ "extends": "dprint.json" }', /dprint\.json.*extends itself/],
  ['{\n"lineWidth" 80 }', /dprint\.json.*not valid JSON.*line 2/],
])("the configuration %s is refused", async (text, complaint) => {
  await expect(generateInProcess(schema, configOption({ "dprint.json": text }))).rejects.toThrow(complaint);
});
