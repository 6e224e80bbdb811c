import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { packageFolder } from "../../scripts/tools.cjs";
import { generateInProcess } from "../support/in-process";

const ARTIFACT = "google/cloud/aiplatform/v1/artifact";
const MAX_GZIPPED_BYTES = 10_500;

test.each(["wire=builtin", "preset=modern"])("a bundle of aiplatform's Artifact under %s is small", async (options) => {
  const schema = { include: [packageFolder("google-proto-files")], files: [`${ARTIFACT}.proto`] };
  const { folder } = await generateInProcess(schema, `${options},format=false`);
  const stdin = { contents: `export { Artifact } from "./${ARTIFACT}";`, resolveDir: folder };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  expect(gzipSync(bundle.contents).length).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
});
