// Which files are written, and what they import.
import { mkdirSync } from "node:fs";
import { typeErrors } from "../support/compile";
import { generate, inlineSchema, type Output, topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const layered = inlineSchema({
  "base/money.proto": "syntax = 'proto3'; package base; message Money { int64 cents = 1; }",
  "base/all.proto": "syntax = 'proto3'; package base; import public 'base/money.proto';",
  "shop/order.proto":
    "syntax = 'proto3'; package shop; import 'base/all.proto'; message Order { base.Money total = 1; }",
});
const order = { ...layered, files: ["shop/order.proto"] };

const isSupport = (name: string) => name.startsWith("_ts_proto/");
const ownFiles = (output: Output) => output.files().filter((name) => !isSupport(name));

function packagesImportedBy(output: Output): string[] {
  const matches = output.files().flatMap((
    name,
  ) => [...output.read(name).matchAll(/(?:from |require\()"([^.].*?)"\)?;$/gm)]);
  return [...new Set(matches.map((match) => match[1]))].sort();
}

test("a type that comes through `import public` is imported from the file that declares it", () => {
  const output = generate(order);
  expect(ownFiles(output)).toEqual(["base/all.ts", "base/money.ts", "shop/order.ts"]);
  expect(output.load("shop/order").Order.fromJSON({ total: { cents: "5" } })).toEqual({ total: { cents: 5 } });
  expect(typeErrors(output.folder)).toEqual([]);
});

test("emitImportedFiles=false writes only the files that were asked for", () => {
  expect(ownFiles(generate(order, "emitImportedFiles=false"))).toEqual(["shop/order.ts"]);
});

test("separate runs agree on every file that they share", () => {
  const [small, large] = [generate(order), generate(topicSchema("shapes"))];
  expect(small.files().filter(isSupport).length).toBeLessThan(large.files().filter(isSupport).length);
  for (const name of small.files().filter(isSupport)) expect(small.read(name)).toBe(large.read(name));
  expect(generate({ ...layered, files: ["base/money.proto"] }).read("base/money.ts")).toBe(small.read("base/money.ts"));
});

test("only the binary methods need protobufjs, and types alone need nothing", () => {
  const shapes = topicSchema("shapes");
  expect(packagesImportedBy(generate(shapes))).toEqual(["protobufjs/minimal.js"]);
  expect(packagesImportedBy(generate(shapes, "outputEncodeMethods=false"))).toEqual([]);
  const types = generate(shapes, "onlyTypes=true");
  expect(types.files().filter(isSupport)).toEqual([]);
  expect(types.files().flatMap((name) => types.read(name).match(/^import (?!type ).*/gm) ?? [])).toEqual([]);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])("each group of methods is independent of the others (set %i)", async (bits) => {
  const groups = {
    outputEncodeMethods: ["encode", "decode"],
    outputJsonMethods: ["fromJSON", "toJSON"],
    outputPartialMethods: ["create", "fromPartial"],
  };
  const isOn = (_: unknown, index: number) => (bits >> index & 1) === 1;
  const output = await generateInProcess(
    topicSchema("shapes"),
    Object.keys(groups).map((name, index) => `${name}=${isOn(name, index)}`).join(),
  );
  expect(typeErrors(output.folder)).toEqual([]);
  const methods = Object.keys(output.load("well_known").KnownMaps ?? {}).filter((name) => !name.startsWith("$"));
  expect(methods).toEqual(Object.values(groups).filter(isOn).flat());
});

test("runtimeImport takes the support modules from another run's folder", () => {
  const { folder } = generate(topicSchema("shapes"));
  mkdirSync(`${folder}/nested`);
  const output = generate(order, "runtimeImport=../_ts_proto", { out: `${folder}/nested` });
  expect(output.files().filter(isSupport)).toEqual([]);
  expect([...output.load("shop/order").Order.encode({ total: { cents: 1 } }).finish()]).toEqual([10, 2, 8, 1]);
});

test("two files that would overwrite each other are refused", () => {
  const schema = inlineSchema({ "typeRegistry.proto": "syntax = 'proto3';" });
  expect(() => generate(schema, "outputTypeRegistry=true")).toThrow(
    "two files would both be written to typeRegistry.ts",
  );
});
