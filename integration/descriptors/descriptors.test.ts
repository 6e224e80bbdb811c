// `descriptorSet` against the descriptors that protoc writes.
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { generate, inlineSchema, type Output, type Schema, scratchFolder, writeFiles } from "../support/generate";
import { descriptorSet as protocSet } from "../support/protoc";

const only = (...files: string[]) => ({ include: [__dirname], files });
const folder = scratchFolder();
const generateIn = (name: string, schema: Schema, options = "") =>
  generate(schema, `outputDescriptors=true,${options}`, { out: writeFiles(join(folder, name), { "empty.txt": "" }) });

/** Builds a registry on the way, which fails if a file stands before one of its imports. */
function filesOf(bytes: Uint8Array) {
  const set = fromBinary(FileDescriptorSetSchema, bytes);
  createFileRegistry(set);
  return set.file.map((file) => ({ ...file, sourceCodeInfo: undefined })).sort((a, b) => a.name < b.name ? -1 : 1);
}

const expected = filesOf(protocSet(only("shop.proto")));
let plain: Output;
beforeAll(() => void (plain = generateIn("plain", only("shop.proto"))));

test("a message leads to its file and all its imports, with custom options and without source-retention ones", () => {
  const { descriptorSet, Order, protoDescriptor } = plain.load("shop", "_ts_proto/index");
  expect(filesOf(descriptorSet(Order))).toEqual(expected);
  expect(filesOf(descriptorSet(protoDescriptor, Order))).toEqual(expected);
  const text = Buffer.from(descriptorSet(Order)).toString("latin1");
  expect([text.includes("amount"), text.includes("SECRET")]).toEqual([true, false]);
});

test.each(["outputStandaloneFunctions=true", "onlyTypes=true"])("under %s, the file's export does", (options) => {
  const output = generateIn(options.split("=")[0]!, only("shop.proto"), options);
  const { descriptorSet, protoDescriptor } = output.load("shop", "_ts_proto/index");
  expect(filesOf(descriptorSet(protoDescriptor))).toEqual(expected);
});

test("under emitImportedFiles=false, files that no field needs are not generated, and are still described", () => {
  generateIn("separate", only("money.proto"), "emitImportedFiles=false");
  const output = generateIn("separate", only("shop.proto"), "emitImportedFiles=false");
  expect(output.files().filter((name) => /^[^_].*\.ts$/.test(name))).toEqual(["money.ts", "shop.ts"]);
  const { descriptorSet, Order } = output.load("shop", "_ts_proto/index");
  expect(filesOf(descriptorSet(Order))).toEqual(expected);
  expect(output.read("shop.ts")).not.toContain('name: "tags.proto"');
});

test("a mapped file is described, even if its module has no descriptor", () => {
  generate(only("money.proto"), "", { out: writeFiles(join(folder, "mapped/library"), { "empty.txt": "" }) });
  const output = generateIn("mapped", only("shop.proto"), "Mmoney.proto=./library/money");
  const { descriptorSet, Order, Money } = output.load("shop", "library/money", "_ts_proto/index");
  expect(filesOf(descriptorSet(Order))).toEqual(expected);
  expect(() => descriptorSet(Money)).toThrow("money.Money was generated without outputDescriptors=true");
  expect(() => descriptorSet(Order.create())).toThrow(
    "takes a message's constant or a generated file's protoDescriptor",
  );
  expect(() => descriptorSet()).toThrow("needs at least one");
});

test("a file of `import option` is described", () => {
  const { include, files } = inlineSchema({
    "main.proto": 'edition = "2024"; import option "tags.proto"; message M { int32 a = 1 [(tags.label) = "x"]; }',
  });
  const schema = { include: [...include, __dirname], files };
  const { descriptorSet, M } = generateIn("option", schema).load("main", "_ts_proto/index");
  expect(filesOf(descriptorSet(M))).toEqual(filesOf(protocSet(schema)));
});

test("a message named protoDescriptor keeps its name", () => {
  const schema = inlineSchema({ "main.proto": 'syntax = "proto3"; message protoDescriptor {}' });
  const { protoDescriptor, protoDescriptor_ } = generateIn("named", schema).load("main");
  expect([protoDescriptor.$name, protoDescriptor_.name]).toEqual(["protoDescriptor", "main.proto"]);
});

test("all of it compiles", () => expect(typeErrors(folder)).toEqual([]));
