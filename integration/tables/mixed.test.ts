// Files of the two modes in one program, and what a table costs before it is used.
import { typeErrors } from "../support/compile";
import { inlineSchema, scratchFolder } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "inner.proto": `syntax = "proto3";
    enum Size { SMALL = 0; LARGE = 1; }
    message Inner { int64 id = 1; Inner next = 2; }`,
  "outer.proto": `syntax = "proto3"; import "inner.proto";
    message Outer { Inner one = 1; repeated Inner many = 2; map<string, Inner> named = 3; Size size = 4; }`,
});
const bytes = protocEncode(
  schema,
  "Outer",
  'one { next { id: 1 } } many { id: 2 } named { key: "a" value {} } size: LARGE',
);

async function generateMixed(innerMode: string, outerMode: string, options: string) {
  const out = scratchFolder();
  const run = (file: string, mode: string) =>
    generateInProcess({ ...schema, files: [file] }, `${options},emitImportedFiles=false,optimizeFor=${mode}`, out);
  await run("inner.proto", innerMode);
  return run("outer.proto", outerMode);
}

describe.each([["speed", "size"], ["size", "speed"]])("a %s file in a %s file", (innerMode, outerMode) => {
  test.each(["", "outputJsonMethods=false", "outputStandaloneFunctions=true"])("under %j", async (options) => {
    const output = await generateMixed(innerMode, outerMode, options);
    expect(typeErrors(output.folder)).toEqual([]);
    const { Outer, outerDecode, outerEncode, outerFromPartial } = output.load("outer");
    const { decode, encode, fromPartial } = Outer ??
      { decode: outerDecode, encode: outerEncode, fromPartial: outerFromPartial };
    const message = decode(bytes);
    expect(message).toEqual({ one: { id: 0, next: { id: 1 } }, many: [{ id: 2 }], named: { a: { id: 0 } }, size: 1 });
    expect(hex(encode(fromPartial(message)).finish())).toBe(hex(bytes));
    expect(() => fromPartial({ many: [Promise.resolve()] })).toThrow("at many[0]: expected a message");
    expect(() => encode({ many: [{ id: 1.5 }] })).toThrow("Cannot encode Outer at many[0].id: expected a safe integer");
  });
});

test("size mode has no code for each field, and no eval", async () => {
  const output = await generateInProcess(schema, "optimizeFor=size");
  expect(output.read("outer.ts")).not.toMatch(/reader(?!:)|writer\)|\bswitch\b/);
  for (const name of output.files()) expect(output.read(name)).not.toMatch(/\beval\(|new Function\b/);
});
