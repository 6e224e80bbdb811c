// `preset=modern`: its values, the packages that it does without, and the options that may stand beside it.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { inlineSchema, type Output, scratchFolder } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "jobs.proto": `
    syntax = "proto2";
    package jobs;
    import "google/protobuf/any.proto";
    import "google/protobuf/timestamp.proto";
    import "google/protobuf/wrappers.proto";
    enum State { IDLE = 0; BUSY = 1; }
    message Job {
      optional int32 replicas = 1;
      optional bool paused = 2;
      optional fixed64 start_nanos = 3;
      optional google.protobuf.Timestamp created = 4;
      optional State state = 5;
      oneof owner { string user = 6; int64 team = 7; }
      optional google.protobuf.Any detail = 8;
      extensions 100 to 199;
    }
    extend Job { optional string note = 100; }
    service Jobs {
      rpc Get(google.protobuf.StringValue) returns (Job);
      rpc Count(Job) returns (google.protobuf.Int64Value);
      rpc Watch(Job) returns (stream Job);
      rpc Sync(stream Job) returns (stream Job);
    }`,
});

const modern = (options: string, out?: string) =>
  generateInProcess(schema, `preset=modern,format=false,${options}`, out);

function packagesOf(output: Output): string[] {
  const imports = output.files().flatMap((file) => [
    ...output.read(file).matchAll(/(?: from |^import |require\()"([^."][^"]*)"\)?;$/gm),
  ]);
  return [...new Set(imports.map(([, module]) => module))].sort();
}

test("it keeps an explicit zero, a time in nanoseconds, and the case of a oneof", async () => {
  const { Job, State } = (await modern("")).load("jobs");
  const text = "replicas: 0 paused: false start_nanos: 1544712660300000001 created { seconds: 1 } state: BUSY team: 0";
  const bytes = protocEncode(schema, "jobs.Job", text);
  expect(Job.decode(bytes)).toEqual({
    replicas: 0,
    paused: false,
    startNanos: 1544712660300000001n,
    created: new Date(1000),
    state: State.BUSY,
    owner: { $case: "team", team: 0n },
  });
  expect(hex(Job.encode(Job.decode(bytes)).finish())).toBe(hex(bytes));
  expect(Job.decode(new Uint8Array(0)).replicas).toBeUndefined();
});

const WITHOUT_PACKAGES = [
  "",
  "outputServices=generic-definitions",
  "outputServices=http",
  "outputClientImpl=true",
  "outputClientImpl=json",
  "outputClientImpl=false",
  "outputEncodeMethods=false",
  "outputEncodeMethods=false,rpcBeforeRequest=true",
  "outputTypeRegistry=true,outputExtensions=true,unknownFields=true,outputSchema=true,outputIndex=true",
  "outputStandaloneFunctions=true",
  "onlyTypes=true",
  "stringEnums=true",
  "rpcErrorHandler=true",
  "context=true",
];

test("its output imports no package, and passes erasableSyntaxOnly", async () => {
  const folder = scratchFolder();
  for (const [index, options] of WITHOUT_PACKAGES.entries()) {
    expect([options, packagesOf(await modern(options, join(folder, `${index}`)))]).toEqual([options, []]);
  }
  expect(typeErrors(folder, { erasableSyntaxOnly: true })).toEqual([]);
});

test("beside a flavour, its output imports that flavour's library alone, and compiles", async () => {
  const folder = scratchFolder();
  const libraries: Record<string, RegExp> = {
    "outputServices=grpc-js": /^@grpc\/grpc-js$/,
    "outputServices=nice-grpc,outputServices=generic-definitions": /^nice-grpc-common$/,
    "outputClientImpl=grpc-web": /^(?:@improbable-eng\/grpc-web|browser-headers|rxjs.*)$/,
    "addGrpcMetadata=true": /^@grpc\/grpc-js$/,
    "returnObservable=true": /^rxjs/,
    "nestJs=true,addGrpcMetadata=true,addNestjsRestParameter=true":
      /^(?:@nestjs\/|@grpc\/|rxjs|protobufjs$|node:module$)/,
  };
  for (const [index, [options, library]] of Object.entries(libraries).entries()) {
    const packages = packagesOf(await modern(options, join(folder, `${index}`)));
    expect([options, packages.filter((name) => !library.test(name))]).toEqual([options, []]);
    expect([options, packages.length > 0]).toEqual([options, true]);
  }
  const settings = { erasableSyntaxOnly: true, types: ["node"], lib: ["es2020", "dom"] };
  expect(typeErrors(folder, settings)).toEqual([]);
});

test.each(["bufbuild", "protobufjs"])("wire=%s beside it imports that library alone", async (wire) => {
  const output = await modern(`wire=${wire},outputTypeRegistry=true,outputServices=default,outputServices=grpc-js`);
  const library = wire === "bufbuild" ? "@bufbuild/protobuf/wire" : "protobufjs/minimal.js";
  expect(packagesOf(output)).toEqual(["@grpc/grpc-js", library].sort());
});
