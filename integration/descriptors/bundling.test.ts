// Descriptors drop out of a bundle that does not read them, and stay in one that does.
import { join } from "node:path";
import { esbuild, rolldown, run, swc } from "../support/bundlers";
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
    const code = bundle(folder, withoutReading("described"));
    expect(code).not.toContain("base64:");
    expect(code.length - bundle(folder, withoutReading("without")).length).toBeLessThan(300);
    expect(run(code)).toBe('{"id":"a"}');
  });

  test("a program that reads them has them", () =>
    expect(run(bundle(folder, reading("described")))).toBe("timestamp.proto"));

  test("another copy of the support modules says why it finds none", () => {
    expect(run(bundle(folder, reading("other")))).toContain("the bundler dropped the descriptor of shop.Order");
  });
});

test("where nothing is dropped, another copy of the support modules reads them", () => {
  expect(run(esbuild(folder, `export * from "./described/_ts_proto/index";${reading("other")}`))).toBe(
    "timestamp.proto",
  );
});

test("esbuild alone drops them if no message's constant is used", () => {
  expect(esbuild(folder, 'export { orderEncode, orderDecode } from "./standalone/shop";')).not.toContain("base64: ");
  expect(esbuild(folder, 'export { protoDescriptor } from "./standalone/shop";')).toContain("base64: ");
  expect(esbuild(folder, 'export { Currency } from "./described/money";')).not.toContain("base64: ");
});
