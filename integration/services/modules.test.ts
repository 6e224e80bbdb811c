// What service code imports, and that Node can load it in each module system.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { runTsc, STRICTEST } from "../support/compile";
import { scratchFolder, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = topicSchema("services");

function run(file: string) {
  return execFileSync(process.execPath, [file], { encoding: "utf8", stdio: "pipe" }).trim();
}

function packagesIn(code: string) {
  return [...new Set(code.match(/(?<=(?:from |require\()")[^."][^"]*(?="\)?;$)/gm))].sort();
}

/** Logs what the loader, as NestJS calls it, makes of an Event. */
const CROSS_LOADER = `
  const { Postpone } = loadSync(${JSON.stringify(join(__dirname, "echo.proto"))})["demo.v1.Known"] as any;
  const event = Postpone.requestDeserialize(Postpone.requestSerialize({ details: { a: 1 }, at: new Date(5) }));
  console.log(JSON.stringify([KNOWN_SERVICE_NAME, event]));`;
const CROSSED = '["Known",{"details":{"a":1},"at":"1970-01-01T00:00:00.005Z"}]';

test.each([
  ["commonjs", false],
  ["commonjs", true],
  ["module", false],
  ["module", true],
])("every package loads in %s with esModuleInterop=%s", async (type, interop) => {
  const folder = scratchFolder();
  const sets = {
    client:
      "context=true,outputServices=default,outputServices=grpc-js,outputServices=nice-grpc,outputServices=generic-definitions",
    web: "outputClientImpl=grpc-web",
    nest: "nestJs=true,useDate=true",
    generated: "nestJs=true,nestJsCodec=generated,outputPartialMethods=true",
    transport: "outputTransports=grpc-js",
  };
  for (const [name, options] of Object.entries(sets)) {
    await generateInProcess(
      schema,
      `${options},importSuffix=.js,esModuleInterop=${interop},format=false`,
      join(folder, name),
    );
  }
  const compilerOptions = {
    ...STRICTEST,
    module: "nodenext",
    moduleResolution: "nodenext",
    types: ["node"],
    noEmit: false,
    verbatimModuleSyntax: type === "module",
  };
  writeFiles(folder, {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "main.ts": `import { loadSync } from "@grpc/proto-loader";
      import { EchoClient } from "./client/echo.js";
      import { LibraryClientImpl } from "./client/library.js";
      import { KNOWN_SERVICE_NAME } from "./nest/echo.js";
      import { ECHO_PACKAGE_DEFINITION } from "./generated/echo.js";
      import { createGrpcTransport } from "./transport/_ts_proto/grpc.js";
      import { EchoClientImpl, GrpcWebImpl } from "./web/echo.js";
      ${CROSS_LOADER}
      console.log(EchoClient.serviceName);
      console.log(ECHO_PACKAGE_DEFINITION["demo.v1.Echo"].Say.path, createGrpcTransport.name);
      const transport: any = ({ url }: any) => ({ start: () => console.log(url), sendMessage() {}, finishSend() {} });
      void new EchoClientImpl(new GrpcWebImpl("host", { transport })).Say({});
      const library = new LibraryClientImpl({ request: async () => Uint8Array.of(10, 0) });
      void library.GetBook({ getDataLoader: (_, create) => create() }, "a").then(console.log);`,
  });
  expect(runTsc(folder)).toEqual([]);
  expect(run(join(folder, "main.js")).split("\n")).toEqual([
    CROSSED,
    "demo.v1.Echo",
    "/demo.v1.Echo/Say createGrpcTransport",
    "host/demo.v1.Echo/Say",
    "{ title: '' }",
  ]);
});

test("in a bundle, NestJS's wrappers either reach the loader or say why not", async () => {
  const { folder } = await generateInProcess(schema, "nestJs=client,useDate=true");
  const contents =
    `import { loadSync } from "@grpc/proto-loader"; import { KNOWN_SERVICE_NAME } from "./echo"; ${CROSS_LOADER}`;
  const bundle = (settings: object) => {
    const outfile = join(folder, "bundle.js");
    buildSync({
      stdin: { contents, loader: "ts", resolveDir: folder },
      outfile,
      bundle: true,
      platform: "node",
      logLevel: "silent",
      ...settings,
    });
    return run(outfile);
  };
  expect(bundle({ external: ["@grpc/proto-loader"] })).toBe(CROSSED);
  expect(() => bundle({})).toThrow("keep @grpc/proto-loader out of the bundle");
  const loadersOwn = join(
    require.resolve("protobufjs/package.json", { paths: [require.resolve("@grpc/proto-loader")] }),
    "..",
  );
  expect(bundle({ alias: { protobufjs: loadersOwn } })).toBe(CROSSED);
});

test.each([
  ["", ["rxjs", "rxjs/operators"], []],
  ["useAsyncIterable=true,context=true", [], ["dataloader"]],
  ["outputClientImpl=codec", [], []],
  ["outputServices=none", [], []],
  ["outputServices=grpc-js", ["@grpc/grpc-js"], ["@grpc/grpc-js"]],
  ["outputServices=generic-definitions", [], []],
  ["outputClientImpl=grpc-web", ["@improbable-eng/grpc-web", "rxjs", "rxjs/operators"], ["@improbable-eng/grpc-web"]],
  ["nestJs=client", ["@grpc/proto-loader", "node:module", "protobufjs", "rxjs"], ["rxjs"]],
  ["nestJs=server", ["@grpc/proto-loader", "@nestjs/microservices", "node:module", "protobufjs", "rxjs"], [
    "@nestjs/microservices",
    "rxjs",
  ]],
])("under %j, each file imports only the packages that it uses", async (options, withStreams, withoutStreams) => {
  const output = await generateInProcess(schema, options);
  const packages = (file: string) => packagesIn(output.read(file));
  expect(packages("echo.ts")).toEqual(withStreams);
  expect(packages("library.ts")).toEqual(withoutStreams);
  expect(packages("google/protobuf/struct.ts")).toEqual([]);
});

test.each([
  ["preset=modern", []],
  ["preset=modern,nestJs=true", ["@nestjs/microservices", "rxjs"]],
  ["preset=modern,outputServices=grpc-js", ["@grpc/grpc-js"]],
  ["preset=modern,outputTransports=grpc-js", ["@grpc/grpc-js"]],
  ["wire=builtin,outputServices=grpc-js", ["@grpc/grpc-js"]],
  ["wire=builtin,nestJs=client", ["@grpc/proto-loader", "node:module", "rxjs"]],
])("under %j, the whole output needs only %j", async (options, packages) => {
  const output = await generateInProcess(schema, options);
  expect(packagesIn(output.files().map((name) => output.read(name)).join(""))).toEqual(packages);
});

test.each([
  ["outputClientImpl=true,outputEncodeMethods=decode-only", "the client needs both encode and decode"],
  ["outputClientImpl=json,outputJsonMethods=to-only", "the client needs both toJSON and fromJSON"],
  ["outputClientImpl=codec,outputEncodeMethods=false,outputJsonMethods=false", "a transport needs both"],
  ["outputClientImpl=codec,context=true", "outputClientImpl=codec cannot be combined with context=true"],
  ["outputClientImpl=grpc-web,context=true", "gRPC-Web has no place for a context"],
  ["nestJs=true,useJsonWireFormat=true", "not what NestJS decodes"],
  ["outputServices=grpc-js,onlyTypes=true", "a grpc-js definition needs both encode and decode"],
  ["outputServices=generic-definitions,onlyTypes=true", "messages without methods have none"],
  ["outputServices=generic-definitions,outputStandaloneFunctions=true", "standalone functions have none"],
  ["nestJs=true,outputStandaloneFunctions=true", "NestJS encodes messages itself"],
  ["nestJs=true,nestJsCodec=generated,outputEncodeMethods=false", "a package definition needs both"],
  ["outputTransports=grpc-js,outputClientImpl=json", "codec clients only"],
  ["outputTransports=grpc-js,outputServices=grpc-js", "needs the clients of outputServices=default"],
  ["outputTransports=grpc-js,outputEncodeMethods=false", "gRPC needs both encode and decode"],
  ["metadataType=Foo", "expected a type and its module"],
])("%s is refused", async (options, reason) => {
  await expect(generateInProcess(schema, options)).rejects.toThrow(reason);
});

test("under useDate=temporal, a Timestamp crosses NestJS's loader as an Instant", async () => {
  const { folder } = await generateInProcess(schema, "nestJs=client,useDate=temporal");
  const contents = `import "temporal-polyfill/global"; import { loadSync } from "@grpc/proto-loader"; import "./echo";
    const { Postpone } = loadSync(${JSON.stringify(join(__dirname, "echo.proto"))})["demo.v1.Known"];
    const bytes = Postpone.requestSerialize({ at: Temporal.Instant.fromEpochNanoseconds(1_000_000_005n) });
    console.log(bytes.toString("hex"), String(Postpone.requestDeserialize(bytes).at.epochNanoseconds));`;
  const outfile = join(folder, "bundle.js");
  const external = ["@grpc/proto-loader"];
  buildSync({
    stdin: { contents, resolveDir: folder },
    outfile,
    bundle: true,
    platform: "node",
    external,
    logLevel: "silent",
  });
  expect(run(outfile)).toBe(`${hex(protocEncode(schema, "demo.v1.Event", "at { seconds: 1 nanos: 5 }"))} 1000000005`);
});
