// The plugin as a process. protobuf-es writes its requests and reads its responses.
import { create, fromBinary, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema, CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { version } from "../../package.json";
import { ROOT } from "../../scripts/tools.cjs";

const SCRIPT = join(ROOT, "bin/protoc-gen-ts_proto");

function request(fields: MessageInitShape<typeof CodeGeneratorRequestSchema>): Uint8Array {
  return toBinary(CodeGeneratorRequestSchema, create(CodeGeneratorRequestSchema, fields));
}

function run(args: string[], input: Uint8Array = new Uint8Array()) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [SCRIPT, ...args], { input });
  return { status, stdout, stderr: stderr.toString() };
}

test("--version and --help", () => {
  expect(run(["--version"]).stdout.toString()).toBe(`protoc-gen-ts_proto ${version}\n`);
  const help = run(["--help"]);
  expect(help.status).toBe(0);
  expect(help.stdout.toString()).toContain("oneof=properties|unions|unions-value  (default: properties)");
});

test("--help lists what each preset sets", () => {
  expect(run(["--help"]).stdout.toString()).toMatch(/^ {2}preset=lossless\n +forceLong=bigint useDate=false /m);
});

test("a warning goes to stderr, and the response has no error", () => {
  const { status, stdout, stderr } = run([], request({ parameter: "logtostderr=true,preset=ts-proto" }));
  expect([status, fromBinary(CodeGeneratorResponseSchema, stdout).error]).toEqual([0, ""]);
  expect(stderr).toMatch(/^protoc-gen-ts_proto: warning: "logtostderr=true" is ignored, .*\n$/);
});

test("on a terminal it prints its usage, and does not wait for input", async () => {
  const child = spawn(process.execPath, ["-e", `process.stdin.isTTY = true; require(${JSON.stringify(SCRIPT)})`]);
  const [[output], [code]] = await Promise.all([once(child.stdout, "data"), once(child, "exit")]);
  expect([code, String(output)]).toEqual([0, expect.stringContaining("Usage: protoc-gen-ts_proto")]);
});

test("it declares proto3 optional, and editions up to 2026", () => {
  const response = fromBinary(CodeGeneratorResponseSchema, run([], request({})).stdout);
  expect(response).toMatchObject({ supportedFeatures: 3n, minimumEdition: 998, maximumEdition: 1002, error: "" });
});

test.each([
  ["oneOf=unions", 'unknown option "oneOf"; did you mean "oneof"?'],
  ["useOptional=all", 'unknown option "useOptional"; did you mean "useOptionals"?'],
  ["constructor=1", 'unknown option "constructor"'],
  ["oneof=union", 'unknown value "union" for oneof; did you mean "oneof=unions"?'],
  ["forceLong=Big\nInt", 'unknown value "Big\\nInt" for forceLong; did you mean "forceLong=bigint"?'],
  ["oneof=unions,oneof=properties", "oneof is given twice"],
  ["onlyTypes=true,outputEncodeMethods=true", "onlyTypes=true cannot be combined with outputEncodeMethods=true"],
  ["useJsonWireFormat=true", "it needs onlyTypes=true"],
  ["format=false,dprintConfig=dprint.json", "format=false cannot be combined with dprintConfig=dprint.json"],
])("the options %j fail through the response, in one line", (parameter, complaint) => {
  const { status, stdout } = run([], request({ parameter }));
  const { error, file } = fromBinary(CodeGeneratorResponseSchema, stdout);
  expect([status, file]).toEqual([0, []]);
  expect(error).toContain(complaint);
  expect(error).not.toContain("\n");
});

const fileWith = (message: object) =>
  request({ fileToGenerate: ["a.proto"], protoFile: [{ name: "a.proto", messageType: [message] }] });

test.each([
  [
    "bytes that are no request",
    [],
    Buffer.from("this is no request"),
    "Cannot decode google.protobuf.compiler.CodeGeneratorRequest",
  ],
  ["a request that is cut short", [], request({ parameter: "oneof=unions" }).subarray(0, 5), "claims 12 bytes"],
  ["a file without a descriptor", [], request({ fileToGenerate: ["a.proto"] }), "a.proto"],
  [
    "a type that is missing",
    [],
    fileWith({ name: "A", field: [{ name: "b", number: 1, typeName: ".B" }] }),
    'A.b refers to ".B"',
  ],
  ["a name that is no identifier", [], fileWith({ name: "A {}\nthrow 1" }), "is not a valid name"],
  ["a field without a number", [], fileWith({ name: "A", field: [{ name: "b", type: 5 }] }), "A.b has no valid number"],
  ["an unknown argument", ["--frobnicate"], undefined, "try --help"],
])("%s gets one line on stderr", (_, args, input, complaint) => {
  const { status, stdout, stderr } = run(args, input);
  expect([status, stdout.length]).toEqual([1, 0]);
  expect(stderr).toMatch(/^protoc-gen-ts_proto: .*\n$/);
  expect(stderr).toContain(complaint);
});

test("a response of tens of megabytes arrives whole, through a pipe that is read late", async () => {
  const comment = `${"word ".repeat(20)}\n`.repeat(10_000);
  const protoFile = Array.from({ length: 30 }, (_, index) => ({
    name: `f${index}.proto`,
    messageType: [{ name: `M${index}` }],
    sourceCodeInfo: { location: [{ path: [4, 0], leadingComments: comment }] },
  }));
  const child = spawn(process.execPath, [SCRIPT]);
  child.stdin.end(request({ parameter: "format=false,onlyTypes=true", protoFile }));
  await once(child.stdout, "readable");
  await setTimeout(300);
  const bytes = Buffer.concat(await child.stdout.toArray());
  expect(bytes.length).toBeGreaterThan(30_000_000);
  const { file } = fromBinary(CodeGeneratorResponseSchema, bytes);
  expect(file.map(({ content }) => content.trimEnd().split("\n").at(-1))).toEqual(
    protoFile.map((_, index) => `export interface M${index} {}`),
  );
});
