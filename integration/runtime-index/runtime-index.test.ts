// The entry for everyday use: `_ts_proto/index.ts`, and `protoc-gen-ts-proto/runtime` in the package.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { inlineSchema, type Output, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const shop = inlineSchema({
  "shop.proto": `syntax = "proto3"; package shop;
    message Order { int32 id = 1; Order parent = 2; }
    service Shop { rpc GetOrder(Order) returns (Order); }`,
});

/** esbuild numbers a name that another module has too, even if it then drops that module. */
const RENAMING_SUFFIX = /(?<=[a-z])\d+\b/gi;

const INDEX = "_ts_proto/index.ts";
const ANY_CODEC = ["CreateError", "ProtobufError", "recursionLimit", "setRecursionLimit"];
const DECODE = ["DecodeError", "decodeDelimited", "unpackAny"];
const ENCODE = ["EncodeError", "encodeDelimited", "packAny"];
const BINARY = [...DECODE, ...ENCODE];
const JSON_TEXT = ["JsonError", "fromJSONString", "toJSONString"];
const TABLES = ["MaskError", "applyMask", "clone", "diffMask", "equals", "fieldsOf", "merge"];
const TEXT = ["TextError", "fromText", "toText"];
const DESCRIBED = ["RequiredError", "assertRequired", "descriptorSet", "reflectionPackage"];
const RPC = ["RpcError", "findDetails", "isRpcError", "toDetail"];
const CODEC_CLIENT = ["createClient", "withInterceptors"];

describe("the emitted index", () => {
  test.each([
    ["", [...BINARY, ...JSON_TEXT]],
    ["outputJsonMethods=false", BINARY],
    ["outputJsonMethods=false,outputEncodeMethods=decode-only", DECODE],
    ["outputJsonMethods=to-only,outputEncodeMethods=encode-only", [...ENCODE, "JsonError", "toJSONString"]],
    ["outputJsonMethods=from-only,outputEncodeMethods=false", ["JsonError", "fromJSONString", "unpackAny"]],
    ["optimizeFor=size", [...BINARY, ...JSON_TEXT, ...TABLES, ...TEXT]],
    ["outputReflection=true,outputEncodeMethods=false", [...JSON_TEXT, ...TABLES, "unpackAny"]],
    ["outputClientImpl=codec", [...BINARY, ...JSON_TEXT, ...RPC, ...CODEC_CLIENT]],
    ["outputClientImpl=codec,outputServices=none", [...BINARY, ...JSON_TEXT]],
    ["outputServices=http,outputEncodeMethods=false", [...JSON_TEXT, ...RPC, "unpackAny"]],
  ])("under %j exports what is usable, and imports no package", async (options, names) => {
    const output = await generateInProcess(shop, options);
    expect(Object.keys(output.load("_ts_proto/index")).sort()).toEqual([...ANY_CODEC, ...names].sort());
    const { metafile } = buildSync({
      entryPoints: [join(output.folder, INDEX)],
      bundle: true,
      write: false,
      metafile: true,
    });
    expect(Object.keys(metafile.inputs).filter((path) => !path.includes("/_ts_proto/"))).toEqual([]);
  });

  test.each([
    "onlyTypes=true",
    "onlyTypes=true,outputServices=http",
    "outputEncodeMethods=false,outputJsonMethods=false,outputPartialMethods=true",
    "runtimeImport=protoc-gen-ts-proto/runtime",
  ])("is left out under %s", async (options) => {
    expect((await generateInProcess(shop, options)).files()).not.toContain(INDEX);
  });

  test("does not depend on the schema, and brings the modules that it needs", async () => {
    const empty = await generateInProcess(
      inlineSchema({ "empty.proto": 'syntax = "proto3";' }),
      "outputClientImpl=codec",
    );
    expect(empty.read(INDEX)).toBe((await generateInProcess(shop, "outputClientImpl=codec")).read(INDEX));
    expect(typeErrors(empty.folder)).toEqual([]);
  });

  test("has the types for writing a transport only for the codec client", async () => {
    const errorsUnder = async (options: string) =>
      typeErrors(writeFiles((await generateInProcess(shop, options)).folder, {
        "use.ts": 'export type { CallOptions, Code, Rpc } from "./_ts_proto/index";',
      }));
    expect(await errorsUnder("outputClientImpl=codec")).toEqual([]);
    expect(await errorsUnder("outputServices=http")).toEqual([expect.stringContaining("no exported member 'Rpc'")]);
  });

  test("adds nothing to a bundle", async () => {
    const { folder } = await generateInProcess(shop, "outputClientImpl=codec");
    const sizeOf = (contents: string) =>
      buildSync({
        stdin: { contents: `export { Order } from "./shop"; ${contents}`, resolveDir: folder },
        bundle: true,
        // Minified names depend on the order of the modules, and can differ in length.
        minifySyntax: true,
        minifyWhitespace: true,
        format: "esm",
        packages: "external",
        write: false,
      }).outputFiles[0].text.replace(RENAMING_SUFFIX, "").length;
    expect(sizeOf('import "./_ts_proto/index";')).toBe(sizeOf(""));
    expect(sizeOf('export { toJSONString } from "./_ts_proto/index";'))
      .toBe(sizeOf('export { toJSONString } from "./_ts_proto/json";'));
  });
});

/** Makes the folder a project that has this package installed. */
function asProject({ folder }: Output, type: string): string {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "protoc-gen-ts-proto"), "junction");
  return writeFiles(folder, { "package.json": JSON.stringify({ type }) });
}

describe.each([
  ["./_ts_proto/index.js", "importSuffix=.js"],
  ["protoc-gen-ts-proto/runtime", "importSuffix=.js,runtimeImport=protoc-gen-ts-proto/runtime"],
])("%s", (entry, options) => {
  test.each(["commonjs", "module"])("shares its classes and its limit with generated code, as %s", async (type) => {
    const folder = writeFiles(asProject(await generateInProcess(shop, options), type), {
      "main.ts": `
        import { DecodeError, fromJSONString, JsonError, setRecursionLimit, toJSONString } from "${entry}";
        import { Order } from "./shop.js";
        function thrownBy(run: () => unknown): unknown {
          try { return run(); } catch (error) { return error; }
        }
        const text = '{"id":1,"parent":{"parent":{}}}';
        const order: Order = fromJSONString(Order, text);
        const same = toJSONString(Order, order) === text;
        const truncated = thrownBy(() => Order.decode(Uint8Array.of(8))) instanceof DecodeError;
        setRecursionLimit(1);
        const tooDeep = thrownBy(() => Order.toJSON(order)) instanceof JsonError;
        console.log(JSON.stringify({ same, truncated, tooDeep }));`,
    });
    const settings = {
      module: "nodenext",
      moduleResolution: "nodenext",
      verbatimModuleSyntax: type === "module",
      types: ["node"],
      noEmit: false,
      outDir: "js",
    };
    expect(typeErrors(folder, settings)).toEqual([]);
    const printed = execFileSync(process.execPath, [join(folder, "js/main.js")], { encoding: "utf8" });
    expect(JSON.parse(printed)).toEqual({ same: true, truncated: true, tooDeep: true });
  });
});

describe("the packaged index", () => {
  test("exports everything", () => {
    const names = Object.keys(require("protoc-gen-ts-proto/runtime"));
    expect(names.sort()).toEqual(
      [...ANY_CODEC, ...BINARY, ...JSON_TEXT, ...RPC, ...TABLES, ...TEXT, ...DESCRIBED, ...CODEC_CLIENT].sort(),
    );
  });

  test("has types under the module resolution that ignores `exports`", async () => {
    const folder = writeFiles(asProject(await generateInProcess(shop, "onlyTypes=true"), "commonjs"), {
      "use.ts": 'export { type Rpc, toJSONString } from "protoc-gen-ts-proto/runtime";',
    });
    const settings = { module: "commonjs", moduleResolution: "node10", verbatimModuleSyntax: false };
    expect(typeErrors(folder, settings, 5)).toEqual([]);
  });

  test("has a doc comment for each export", () => {
    const path = join(ROOT, "dist/cjs/index.d.ts");
    const program = ts.createProgram([path], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!);
    const documented = exported.filter((each) =>
      checker.getAliasedSymbol(each).getDocumentationComment(checker).length
    );
    expect(documented.map(({ name }) => name)).toEqual(exported.map(({ name }) => name));
    expect(documented.map(({ name }) => name)).toContain("CallOptions");
  });
});
