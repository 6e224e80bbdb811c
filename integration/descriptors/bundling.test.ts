// Descriptors drop out of a bundle that does not read them, and stay in one that does.
import { minifySync } from "@swc/core";
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { generate, scratchFolder, writeFiles } from "../support/generate";

const schema = { include: [__dirname], files: ["shop.proto"] };
const folder = scratchFolder();
for (
  const [name, options] of Object.entries({
    without: "",
    described: "outputDescriptors=true",
    other: "outputDescriptors=true",
    standalone: "outputDescriptors=true,outputStandaloneFunctions=true",
  })
) generate(schema, `wire=builtin,${options}`, { out: writeFiles(join(folder, name), { "empty.txt": "" }) });

function esbuild(source: string) {
  const stdin = { contents: source, resolveDir: folder };
  return buildSync({ stdin, bundle: true, write: false }).outputFiles[0]!.text;
}

/** This is the bundler of Vite 8. */
function rolldown(source: string) {
  writeFiles(folder, { "entry.ts": source });
  const command = [join(packageFolder("rolldown"), "bin/cli.mjs"), "entry.ts", "-o", "out.js", "-f", "iife", "-m"];
  execFileSync(process.execPath, command, { cwd: folder });
  return readFileSync(join(folder, "out.js"), "utf8");
}

const swc = (source: string) => minifySync(esbuild(source), { compress: { passes: 3 } }).code;
const run = (code: string) => execFileSync(process.execPath, { input: code, encoding: "utf8" }).trim();

const withoutReading = (output: string) => `
  import { toJSONString } from "./${output}/_ts_proto/index";
  import { Order } from "./${output}/shop";
  console.log(toJSONString(Order, Order.create({ id: "a" })));`;

const reading = (output: string) => `
  import { descriptorSet } from "./${output}/_ts_proto/index";
  import { Order } from "./described/shop";
  try {
    console.log(new TextDecoder().decode(descriptorSet(Order)).match(/\\w+\\.proto/)[0]);
  } catch (error) {
    console.log(error.message);
  }`;

describe.each(Object.entries({ rolldown, swc }))("through %s", (_, bundle) => {
  test("a program that reads no descriptor is as small as without the option", () => {
    const code = bundle(withoutReading("described"));
    expect(code).not.toContain("base64:");
    expect(code.length - bundle(withoutReading("without")).length).toBeLessThan(300);
    expect(run(code)).toBe('{"id":"a"}');
  });

  test("a program that reads them has them", () => expect(run(bundle(reading("described")))).toBe("timestamp.proto"));

  test("another copy of the support modules says why it finds none", () => {
    expect(run(bundle(reading("other")))).toContain("the bundler dropped the descriptor of shop.Order");
  });
});

test("where nothing is dropped, another copy of the support modules reads them", () => {
  expect(run(esbuild(`export * from "./described/_ts_proto/index";${reading("other")}`))).toBe("timestamp.proto");
});

test("esbuild alone drops them if no message's constant is used", () => {
  expect(esbuild('export { orderEncode, orderDecode } from "./standalone/shop";')).not.toContain("base64: ");
  expect(esbuild('export { protoDescriptor } from "./standalone/shop";')).toContain("base64: ");
  expect(esbuild('export { Currency } from "./described/money";')).not.toContain("base64: ");
});
