// The types of `useJsonWireFormat` hold JSON's text, which a table's kinds do not describe.
import { typeErrors } from "../support/compile";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const fields = (label: string, first: number) =>
  Array.from({ length: 700 }, (_, index) => `${label} bytes f${first + index} = ${first + index};`).join("\n");
const schema = inlineSchema({
  "wide.proto": `syntax = "proto2"; import "google/protobuf/wrappers.proto";
    message Small { optional bytes data = 1 [default = "a"]; required bytes more = 2; optional google.protobuf.BytesValue boxed = 3; }
    message Wide { ${fields("optional", 1)} oneof choice { ${fields("", 1001)} } }`,
});
const OPTIONS = "onlyTypes=true,useJsonWireFormat=true,outputTypeAnnotations=true";

test.each(["oneof=unions", "optimizeFor=size"])(
  "messages of any width compile and are created under %s",
  async (option) => {
    const output = await generateInProcess(schema, `${OPTIONS},${option}`);
    expect(typeErrors(output.folder)).toEqual([]);
    const { Small, Wide } = output.load("wide");
    expect(Small.create({ boxed: "AQ==" })).toEqual({ $type: "Small", data: "YQ==", more: "", boxed: "AQ==" });
    expect(Wide.create({ f2: "AQ==" })).toMatchObject({ f1: "", f2: "AQ==" });
  },
);

test("outputReflection is refused", async () => {
  await expect(generateInProcess(schema, `${OPTIONS},outputReflection=true`)).rejects.toThrow(
    "useJsonWireFormat gives other types",
  );
});
