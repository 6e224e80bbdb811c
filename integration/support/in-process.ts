// Runs the plugin without starting it as a process, which is most of the cost for a small schema.
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { Output, type Schema, scratchFolder, writeFiles } from "./generate";
import { descriptorSet } from "./protoc";

// Under jest, one copy of the plugin serves all the test files of a worker. See environment.js.
const load: NodeJS.Require = (globalThis as any).requireOutsideSandbox ?? require;
const { FileDescriptorSet } = load(join(ROOT, "dist/protos/google/protobuf/descriptor.js"));
const plugin = load(join(ROOT, "dist/src/plugin/generate.js"));

const descriptors = new WeakMap<Schema, unknown[]>();

function descriptorsOf(schema: Schema) {
  if (!descriptors.has(schema)) descriptors.set(schema, FileDescriptorSet.decode(descriptorSet(schema)).file);
  return descriptors.get(schema);
}

/** Like `generate`. It rejects with the plugin's message if that refuses the options. */
export async function generateInProcess(
  schema: Schema,
  options = "",
  out = scratchFolder(),
): Promise<Output & { warnings: string[] }> {
  // A schema may have flags for protoc among its files.
  const fileToGenerate = schema.files.filter((name) => !name.startsWith("--"));
  const request = { parameter: options, fileToGenerate, protoFile: descriptorsOf(schema) };
  const warnings: string[] = [];
  const { error, file } = await plugin.generate(request, (warning: string) => warnings.push(warning));
  if (error) throw new Error(error);
  writeFiles(out, Object.fromEntries(file.map(({ name, content }: any) => [name, content])));
  return Object.assign(new Output(out), { warnings });
}
