// Which imported files are generated, and where the others come from.
import { fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { packageFolder } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { inlineSchema, type Output, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { descriptorSet, hex, protocEncode } from "../support/protoc";

const proto = (body: string) => `syntax = "proto3"; package acme; ${body}`;
const all = inlineSchema({
  "acme/base/currency.proto": proto("enum Currency { EUR = 0; USD = 1; }"),
  "acme/base/money.proto": proto('import "acme/base/currency.proto"; message Money { Currency currency = 1; }'),
  "acme/base/reply.proto": proto("message Reply {}"),
  "acme/unused.proto": proto("message Unused {}"),
  "acme/shop/order.proto": proto(`
    import "acme/base/money.proto"; import "acme/base/reply.proto"; import "acme/unused.proto";
    import "google/api/annotations.proto"; import "google/protobuf/timestamp.proto";
    message Order { map<string, Money> prices = 1; google.protobuf.Timestamp placed = 2; }
    service Shop { rpc Place(Order) returns (Reply) { option (google.api.http) = { post: "/orders" body: "*" }; } }`),
});
const schema = { include: [...all.include, packageFolder("google-proto-files")], files: ["acme/shop/order.proto"] };

const ownFiles = (output: Output) => output.files().filter((name) => !name.startsWith("_ts_proto/"));
const NEEDED = ["acme/base/currency.ts", "acme/base/money.ts", "acme/base/reply.ts", "acme/shop/order.ts"];

describe("emitImportedFiles=used", () => {
  const generate = (options: string, out?: string) =>
    generateInProcess(schema, `preset=modern,emitImportedFiles=used,${options}`, out);

  test("leaves out options, native types and unused imports, and changes no other file", async () => {
    const [used, whole] = [await generate(""), await generateInProcess(schema, "preset=modern")];
    expect(ownFiles(used)).toEqual(NEEDED);
    expect(whole.files()).toContain("google/protobuf/descriptor.ts");
    for (const name of used.files()) expect(used.read(name)).toBe(whole.read(name));
    const { Order } = used.load("acme/shop/order");
    expect(hex(Order.encode({ prices: { a: { currency: 1 } }, placed: new Date(5000) }).finish())).toBe(
      hex(protocEncode(schema, "acme.Order", 'prices { key: "a" value { currency: USD } } placed { seconds: 5 }')),
    );
  });

  test("follows the options, and the output compiles", async () => {
    const withTimestamp = [...NEEDED, "google/protobuf/timestamp.ts"];
    const cases: Record<string, unknown> = {
      "useDate=false": withTimestamp,
      "outputServices=none": NEEDED.filter((name) => !name.includes("reply")),
      "outputServices=http": NEEDED,
      "onlyTypes=true": NEEDED,
      "optimizeFor=size": NEEDED,
      "outputTypeRegistry=true": [...withTimestamp, "typeRegistry.ts"],
      "outputIndex=true": [...NEEDED, "index.acme.ts", "index.ts"],
      "outputDescriptors=true": NEEDED,
      "outputValidation=true": NEEDED,
      "outputSchema=true": expect.arrayContaining(["acme/unused.ts", "google/protobuf/descriptor.ts"]),
    };
    const folder = scratchFolder();
    for (const [index, [options, files]] of Object.entries(cases).entries()) {
      expect({ options, files: ownFiles(await generate(options, `${folder}/${index}`)) }).toEqual({ options, files });
    }
    expect(typeErrors(folder)).toEqual([]);
  });

  test("still describes the files that it leaves out", async () => {
    const output = await generate("outputDescriptors=true");
    const loaded = output.load("acme/shop/order", "_ts_proto/index");
    const names = (bytes: Uint8Array) => fromBinary(FileDescriptorSetSchema, bytes).file.map(({ name }) => name).sort();
    expect(names(loaded.descriptorSet(loaded.Order))).toEqual(names(descriptorSet(schema)));
  });

  test("leaves out the imports of a mapped file", async () => {
    const output = await generate("Macme/base/money.proto=@acme/money");
    expect(ownFiles(output)).toEqual(["acme/base/reply.ts", "acme/shop/order.ts"]);
  });
});

describe("a pattern", () => {
  test("imports code from another run, and never maps a requested file", async () => {
    const folder = scratchFolder();
    await generateInProcess({ ...all, files: ["acme/base/money.proto", "acme/base/reply.proto"] }, "", `${folder}/lib`);
    const output = await generateInProcess(schema, "Macme/*=../lib/acme/*,emitImportedFiles=used", `${folder}/app`);
    expect([ownFiles(output), output.warnings]).toEqual([["acme/shop/order.ts"], []]);
    expect(typeErrors(folder)).toEqual([]);
    const json = { prices: { a: { currency: "USD" } } };
    expect(output.load("acme/shop/order").Order.fromJSON(json).prices).toEqual({ a: { currency: 1 } });
  });

  test("works in an options file, under the preset for ts-proto too", async () => {
    const options = { preset: "ts-proto", "Macme/*": "@acme/api/*", emitImportedFiles: "used", tsNoCheck: true };
    const folder = writeFiles(scratchFolder(), { "options.json": JSON.stringify(options) });
    const output = await generateInProcess(schema, `optionsFile=${folder}/options.json`);
    expect([ownFiles(output), output.warnings]).toEqual([["acme/shop/order.ts"], []]);
    expect(output.read("acme/shop/order.ts")).toContain('import { Money } from "@acme/api/base/money";');
  });

  test("gets a warning if it nearly matches", async () => {
    expect((await generateInProcess(schema, "Mproto/acme/*=@acme/api/*,emitImportedFiles=false")).warnings).toEqual([
      "Mproto/acme/* matches no file, so it has no effect; did you mean Macme/*?",
    ]);
  });
});
