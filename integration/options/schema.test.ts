// outputSchema, in all its forms.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { generatePairs, missingExports, typeDifferences } from "../support/differential";
import { scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocEncode } from "../support/protoc";

const include = [join(__dirname, "custom")];
const common = { include, files: ["common.proto"] };
const everything = { include, files: ["common.proto", "lists.proto"] };

const generate = (options: string, out?: string) => generateInProcess(everything, `${options},format=false`, out);
const richOptions = async (options: string) =>
  (await generate(options)).load("lists").protoMetadata.options.messages.Rich.options;

test("the metadata and its types are those of ts-proto", async () => {
  const sets = ["outputSchema=true", "outputSchema=const,outputSchema=no-file-descriptor,outputServices=grpc-js"];
  const comparison = await generatePairs(common, sets);
  for (const pair of comparison.pairs) {
    const [ours, peer] = [pair.ours, pair.peer].map((output) => {
      const exports = output.load("common");
      const nameOf = (value: unknown) => Object.keys(exports).find((name) => exports[name] === value);
      const { references, dependencies, ...data } = exports.protoMetadata;
      return {
        ...data,
        references: Object.entries(references).map(([key, value]) => `${key} ${nameOf(value)}`).sort(),
        dependencies: dependencies.map((each: any) => [each.fileDescriptor, Object.keys(each.references).sort()]),
      };
    });
    expect(ours).toStrictEqual(peer);
    expect("fileDescriptor" in ours).toBe(pair.options === sets[0]);
    expect(missingExports(pair).filter((line) => !line.includes("descriptor.ts"))).toEqual([]);
  }
  const differences = typeDifferences(comparison).flat();
  // A class with private members is assignable to no other.
  expect(differences.filter((line) => /^(?:common|declared)\.ts: (?!\w+ClientImpl \w+ ours)/.test(line))).toEqual([]);
});

test("options of every type keep all their values", async () => {
  expect(await richOptions("outputSchema=true")).toEqual({
    texts: ["a", "b"],
    steps: [-1, 2],
    routes: [{ pathName: "/a", codes: [] }, { pathName: "/b", codes: [] }],
    huge: "18446744073709551615",
    data: Uint8Array.of(0, 255),
    limit: -Infinity,
    part: { amount: 5 },
    scoped: "inner",
    "declared.Scope.texts": "scoped",
  });
});

test.each(["onlyTypes=true", "outputDecodeIncludeTypes=Rich"])("under %s, a message stays encoded", async (options) => {
  const { routes, part } = await richOptions(`outputSchema=true,${options}`);
  expect(routes[1]).toEqual(protocEncode(everything, "declared.Route", 'path_name: "/b"'));
  expect(part).toEqual(protocEncode(everything, "declared.Part", "amount: 5"));
});

test("references answer to the names in descriptors, and to the TypeScript names", async () => {
  const { protoMetadata, PbOrder_Line } = (await generate("outputSchema=true,typePrefix=Pb")).load("common");
  expect(PbOrder_Line).toBeDefined();
  expect(protoMetadata.references[".used.Order.Line"]).toBe(PbOrder_Line);
  expect(protoMetadata.references[".used.PbOrder.Line"]).toBe(PbOrder_Line);
});

test("every form compiles, and const gives literal types", async () => {
  const folder = scratchFolder();
  await generate("outputSchema=true,outputStandaloneFunctions=true,constEnums=true", join(folder, "standalone"));
  await generate("outputSchema=no-file-descriptor,onlyTypes=true,outputIndex=true", join(folder, "types"));
  await generate("outputSchema=const", join(folder, "const"));
  writeFiles(folder, {
    "usage.ts": `
      import { Order, protoMetadata, type ProtoMetadata } from "./const/common";
      export const whole: ProtoMetadata = protoMetadata;
      export const method: "Get" = protoMetadata.fileDescriptor.service[0].method[0].name;
      export const number: -4 = protoMetadata.options.messages.Order.options.message_number;
      export const path: string | undefined = protoMetadata.options.services.Orders.methods.Get.route.pathName;
      export const order: Order = protoMetadata.references[".used.Order"].create();
      // @ts-expect-error: no such message
      protoMetadata.references[".used.Missing"];`,
  });
  expect(typeErrors(folder)).toEqual([]);
});
