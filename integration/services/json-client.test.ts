import { buildSync } from "esbuild";
import { join } from "node:path";
import { mapped, streamJson, unaryJson } from "./connect-json";
import { type HeaderMap, testEcho, toArray } from "./contract";
import { EchoClientImpl, KnownClientImpl } from "./generated/json/echo";
import { peerServer } from "./peer-server";

const server = peerServer();
const sent: unknown[] = [];
const stream = (
  service: string,
  method: string,
  data: AsyncIterable<unknown>,
  headers?: HeaderMap,
  signal?: AbortSignal,
) =>
  mapped(
    streamJson(server.address, `/${service}/${method}`, mapped(data, JSON.stringify), { headers, signal }),
    JSON.parse,
  );

const rpc: ConstructorParameters<typeof EchoClientImpl>[0] = {
  async request(service, method, json, headers, signal) {
    sent.push(json);
    return JSON.parse(
      await unaryJson(server.address, `/${service}/${method}`, JSON.stringify(json), { headers, signal }),
    );
  },
  serverStreamingRequest: (service, method, json, headers, signal) =>
    mapped(
      streamJson(server.address, `/${service}/${method}`, [JSON.stringify(json)], { headers, signal }),
      JSON.parse,
    ),
  clientStreamingRequest: async (...args) => (await toArray(stream(...args)))[0],
  bidirectionalStreamingRequest: stream,
};

const client = new EchoClientImpl(rpc);
testEcho({
  say: (request, { headers, signal }) => client.Say(request, headers, signal),
  repeat: (request, { headers, signal }) => client.Repeat(request, headers, signal),
  collect: (requests, { headers, signal }) => client.Collect(requests, headers, signal),
  chat: (requests, { headers, signal }) => client.Chat(requests, headers, signal),
}, server.events);

test("well-known types travel as their canonical JSON", async () => {
  const known = new KnownClientImpl(rpc);
  sent.length = 0;
  expect(await known.Parse({ value: "abc" })).toEqual({ seconds: 3, nanos: 5e6 });
  expect(await known.Keys({ fields: { b: 1, a: null } })).toEqual({ paths: ["a", "b"] });
  expect(await known.Postpone({ details: { a: [1] }, at: new Date(1500) })).toEqual({
    details: { was: { a: [1] } },
    at: new Date(61500),
  });
  expect(sent).toEqual(["abc", { a: null, b: 1 }, { details: { a: [1] }, at: "1970-01-01T00:00:01.500Z" }]);
});

test("without the binary methods, a bundle holds no package", () => {
  const packagesIn = (set: string) => {
    const entryPoints = ["echo.ts", "library.ts"].map((file) => join(__dirname, "generated", set, file));
    const { metafile } = buildSync({
      entryPoints,
      outdir: "out",
      bundle: true,
      write: false,
      metafile: true,
      platform: "browser",
    });
    return [...new Set(Object.keys(metafile.inputs).flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? []))];
  };
  expect(packagesIn("json")).toEqual([]);
  expect(packagesIn("iterable")).toContain("protobufjs");
});
