// Custom options that `protoMetadata` cannot decode, and those that it must not hold.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { generate, inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocEncode } from "../support/protoc";

describe("an option that the generated types cannot hold", () => {
  const schema = inlineSchema({
    "rules.proto": `
      syntax = "proto2";
      import "google/protobuf/descriptor.proto";
      import "google/protobuf/timestamp.proto";
      message Rule {
        optional int64 lte = 1;
        repeated Rule any = 2;
        optional google.protobuf.Timestamp until = 3;
        optional Part part = 4;
      }
      message Part { optional int32 size = 1; }
      extend google.protobuf.FieldOptions { optional Rule rule = 50000; }
      message M {
        optional int64 small = 1 [(rule).lte = 5];
        optional int64 large = 2 [(rule).lte = 9223372036854775807];
        optional int64 deep = 3 [(rule) = { any { any { lte: -9223372036854775808 } } }];
        optional int64 late = 4 [(rule).until.seconds = 9000000000000000];
        optional int64 parted = 5 [(rule).part.size = 1];
      }`,
  });
  const fieldsUnder = async (options: string) =>
    (await generateInProcess(schema, `outputSchema=true,format=false,${options}`))
      .load("rules").protoMetadata.options.messages.M.fields;
  const encoded = (text: string) => protocEncode(schema, "Rule", text);

  test("stays encoded, and the others are decoded", async () => {
    const { small, large, deep, late } = await fieldsUnder("");
    expect(small.rule.lte).toBe(5);
    expect(large.rule).toEqual(encoded("lte: 9223372036854775807"));
    expect(deep.rule).toEqual(encoded("any { any { lte: -9223372036854775808 } }"));
    expect(late.rule).toEqual(encoded("until { seconds: 9000000000000000 }"));
  });

  test("is decoded under options whose types hold it", async () => {
    expect((await fieldsUnder("forceLong=bigint")).large.rule.lte).toBe(9223372036854775807n);
  });

  test("stays encoded if a message in it has no decoder", async () => {
    expect((await fieldsUnder("outputDecodeIncludeTypes=Rule")).parted.rule).toEqual(encoded("part { size: 1 }"));
  });

  test("has the type of bytes under outputSchema=const", async () => {
    const { folder } = await generateInProcess(schema, "outputSchema=const,format=false");
    writeFiles(folder, {
      "usage.ts": `
        import { protoMetadata, type Rule } from "./rules";
        export const small: Rule = protoMetadata.options.messages.M.fields.small.rule;
        export const large: Uint8Array = protoMetadata.options.messages.M.fields.large.rule;`,
    });
    expect(typeErrors(folder)).toEqual([]);
  });
});

test("a file that is only imported loses its source-retention options, as it does when protoc asks for it", () => {
  const include = [join(__dirname, "custom")];
  const options = "outputSchema=true,outputServices=generic-definitions,format=false";
  const importer = writeFiles(scratchFolder(), { "main.proto": 'syntax = "proto3"; import "retention.proto";' });
  const imported = generate({ include: [...include, importer], files: ["main.proto"] }, options);
  const direct = generate({ include, files: ["retention.proto"] }, options);

  const [ours, protocs] = [imported, direct].map((output) => output.load("retention"));
  expect(ours.protoMetadata.options).toEqual(protocs.protoMetadata.options);
  expect(ours.protoMetadata.fileDescriptor).toEqual(protocs.protoMetadata.fileDescriptor);
  expect(ours.StoreDefinition.methods.get.options).toEqual(protocs.StoreDefinition.methods.get.options);
  expect(ours.protoMetadata.options.services.Store.methods.Get.method_note.children[0].shown).toBe("kept");
  expect(imported.read("retention.ts")).not.toContain("SECRET");
});
