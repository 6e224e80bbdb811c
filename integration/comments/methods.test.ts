// How a message's methods read: in the generated file, and on hover in an editor.
import { join } from "node:path";
import ts from "typescript";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = inlineSchema({
  "note.proto": `
    syntax = "proto2";
    import "google/protobuf/struct.proto";
    message Note {
      optional google.protobuf.Struct data = 1;
      extensions 100 to 200;
    }`,
});

/** What each method's comment must be about. */
const USUAL = {
  encode: /^Writes .* binary format.*finish\(\)/,
  decode: /^Reads .* binary format/,
  fromJSON: /from a JSON value/,
  toJSON: /to a JSON value/,
  create: /given fields, if any/,
  fromPartial: /some of its fields/,
};
const EXTRA = {
  encodeTransform: /^Encodes/,
  decodeTransform: /^Decodes/,
  setExtension: /^Sets .* extension/,
  getExtension: /^Returns .* extension/,
};
const WITH_EXTRAS = "useAsyncIterable=true,outputExtensions=true,unknownFields=true";

/** The documentation that TypeScript shows for the last name of each expression. */
async function hover(options: string, expressions: string[]) {
  const { folder } = await generateInProcess(schema, options);
  const imports = 'import * as note from "./note";\nimport * as struct from "./google/protobuf/struct";\n';
  const source = imports + expressions.map((expression) => `${expression};\n`).join("");
  const file = join(writeFiles(folder, { "use.ts": source }), "use.ts");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ module: ts.ModuleKind.Preserve, lib: ["lib.es2020.d.ts"], types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
  });
  return expressions.map((expression) => {
    const end = source.indexOf(`${expression};`) + expression.length;
    return ts.displayPartsToString(service.getQuickInfoAtPosition(file, end - 1)?.documentation);
  });
}

function matching(patterns: RegExp[]) {
  return patterns.map((pattern) => expect.stringMatching(pattern));
}

describe("on hover", () => {
  test.each(["", "optimizeFor=size", "useExactTypes=false", "exportCommonSymbols=false,wire=builtin"])(
    "each method of a constant has a doc comment, with the options %j",
    async (options) => {
      const methods = { ...USUAL, ...EXTRA };
      const expressions = Object.keys(methods).map((name) => `note.Note.${name}`);
      const shown = await hover(`${WITH_EXTRAS},${options}`, [
        ...expressions,
        "struct.Struct.wrap",
        "struct.Value.unwrap",
      ]);
      expect(shown).toEqual(matching([...Object.values(methods), /^Converts a plain value/, /to the plain value/]));
    },
  );

  test("each standalone function has the comment of its method", async () => {
    const methods = Object.keys({ ...USUAL, ...EXTRA });
    const functions = methods.map((name) => `note.note${name[0].toUpperCase()}${name.slice(1)}`);
    const shown = await hover(`${WITH_EXTRAS},outputStandaloneFunctions=true`, [...functions, "struct.structWrap"]);
    expect(shown).not.toContain("");
    expect(shown).toEqual(
      await hover(WITH_EXTRAS, [...methods.map((name) => `note.Note.${name}`), "struct.Struct.wrap"]),
    );
  });
});

test.each(["", "outputStandaloneFunctions=true"])(
  "a message has binary first, then JSON, then fromPartial, with the options %j",
  async (options) => {
    const text = (await generateInProcess(schema, options)).read("note.ts");
    const declared = text.match(/(?<=^(?: {2}|export function Note))\$\w+(?=\()/gm);
    expect(declared).toEqual(["$write", "$read", "$fromJSON", "$toJSON", "$fromPartial"]);
  },
);
