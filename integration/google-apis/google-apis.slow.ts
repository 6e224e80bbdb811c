import { readdirSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { generate, type Schema } from "../support/generate";

function api(folder: string): Schema {
  const root = packageFolder("google-proto-files");
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".proto"));
  return { include: [root], files: files.map((name) => `${folder}/${name}`) };
}

test.each(
  [
    ["google/pubsub/v1", "oneof=unions,useOptionals=messages", "pubsub.ts", 6],
    ["google/cloud/aiplatform/v1", "", "prediction_service.ts", 7],
  ] as const,
)("%s generates and passes tsc --strict", (folder, options, file, version) => {
  const output = generate(api(folder), options);
  expect(output.read(`${folder}/${file}`)).toMatch(/^export class \w+ClientImpl/m);
  expect(typeErrors(output.folder, {}, version)).toEqual([]);
});

test("a job that is large enough for worker threads gives the same bytes on every run", () => {
  const schema = api("google/cloud/dialogflow/v2");
  const [first, second] = [generate(schema), generate({ ...schema, files: schema.files.toReversed() })];
  expect(second.files()).toEqual(first.files());
  expect(first.files().filter((name) => first.read(name) !== second.read(name))).toEqual([]);
});
