// How the transports reach a user's program, and what they ask of it.
import { typeErrors } from "../support/compile";
import { generate, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { drain, failure } from "./calls";
import { listen, type Listening, probeHandler } from "./servers";

const schema = topicSchema("fetch");
const MODULES = ["probe", "_ts_proto/connect", "_ts_proto/grpc-web", "_ts_proto/twirp"];

let server: Listening;
beforeAll(async () => void (server = await listen(probeHandler)));
afterAll(() => server.close());

describe("the types", () => {
  const { folder } = generate(schema, "outputClientImpl=codec,outputEncodeMethods=false");
  const using = (settings: string, options: string) =>
    writeFiles(folder, {
      "use.ts": `
        import { createConnectTransport } from "./_ts_proto/connect";
        import { Ask, ProbeClientImpl } from "./probe";
        void new ProbeClientImpl(createConnectTransport({ baseUrl: "", ${settings} })).Say(Ask.create(), { ${options} });`,
    });

  test("need neither those of the DOM nor those of Node", () => {
    expect(typeErrors(using("", "timeoutMs: 1"))).toEqual([]);
  });

  test.each(
    [
      ["the DOM", { lib: ["es2020", "dom"] }, 5],
      ["the DOM", { lib: ["esnext", "dom"] }, 7],
      ["Node", { types: ["node"] }, 7],
    ] as const,
  )("take the fetch and the AbortSignal of %s (case %#)", (_, changes, version) => {
    const wrapper = '(url, init) => fetch(url, { ...init, credentials: "include" })';
    const folder = using(`fetch: Date.now() ? fetch : ${wrapper}`, "signal: new AbortController().signal");
    expect(typeErrors(folder, changes, version)).toEqual([]);
  });
});

test.each([["outputEncodeMethods=false", "binary"], ["outputJsonMethods=false", "json"]])(
  "under %s, the transports take the format that there is",
  async (options, missing) => {
    const output = await generateInProcess(schema, `outputClientImpl=codec,${options}`);
    const imports = output.files().filter((name) => /(?:from |require\()"[^.]/.test(output.read(name)));
    expect(imports).toEqual(missing === "binary" ? [] : ["_ts_proto/wire.ts"]);
    const { Ask, ProbeClientImpl, ...made } = output.load(...MODULES);
    for (const create of [made.createConnectTransport, made.createGrpcWebTransport, made.createTwirpTransport]) {
      expect((await new ProbeClientImpl(create(server)).Say(Ask.create({ text: "a" }))).text).toBe("a");
      const error = await failure(new ProbeClientImpl(create({ ...server, format: missing })).Say(Ask.create()));
      expect(error.description).toContain(`generate it with ${options.replace("false", "true")}`);
    }
  },
);

test("under runtimeImport, they come from the package", async () => {
  const output = await generateInProcess(schema, "outputClientImpl=codec,runtimeImport=protoc-gen-ts-proto/runtime");
  expect(output.files()).toEqual(["probe.ts"]);
  const { Ask, ProbeClientImpl } = output.load("probe");
  const { createConnectTransport } = require("protoc-gen-ts-proto/runtime/connect");
  const answers = await drain<any>(
    new ProbeClientImpl(createConnectTransport(server)).Repeat(Ask.create({ count: 2 })),
  );
  expect(answers.map(({ text }) => text)).toEqual(["0", "1"]);
});
