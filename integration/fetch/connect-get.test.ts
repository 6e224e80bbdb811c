// Connect's GET requests, against @connectrpc/connect-node.
import { drain, failure } from "./calls";
import { createConnectTransport } from "./generated/both/_ts_proto/connect";
import { Answer, Ask, ProbeClientImpl } from "./generated/both/probe";
import { listen, type Listening, probeHandler } from "./servers";

let server: Listening;
let last: { method?: string; url?: string; headers: object };
beforeAll(async () => void (server = await listen((request, response) => probeHandler(last = request, response))));
afterAll(() => server.close());

describe.each(["binary", "json"] as const)("in %s", (format) => {
  const clientOf = (useHttpGet?: boolean) =>
    new ProbeClientImpl(createConnectTransport({ baseUrl: server.baseUrl, format, useHttpGet }));

  test.each([{}, { text: "é&a=b#+ %2F😀", blob: Uint8Array.of(0xfb, 0xff, 0xfe, 0xfb, 0xef) }])(
    "a method without side effects takes its request from the URL (case %#)",
    async (fields) => {
      expect(await clientOf(true).Peek(Ask.create(fields))).toEqual(Answer.create(fields));
      expect(last.method).toBe("GET");
      // Either would make a browser send a preflight request.
      expect(Object.keys(last.headers).filter((name) => /^(?:connect-|content-type)/.test(name))).toEqual([]);
    },
  );

  test("a GET has a timeout, errors and trailers", async () => {
    const error = await failure(clientOf(true).Peek(Ask.create({ failWith: 5 }), { timeoutMs: 9000 }));
    expect(error).toMatchObject({ code: "not_found", metadata: { "x-last": "one, two" } });
    expect(last).toMatchObject({ method: "GET", headers: { "connect-timeout-ms": "9000" } });
  });

  test.each<[string, () => Promise<unknown>]>([
    ["the setting is off", () => clientOf().Peek(Ask.create())],
    ["the method may have side effects", () => clientOf(true).Say(Ask.create())],
    ["the method streams", () => drain(clientOf(true).Repeat(Ask.create()))],
    ["the request is too long for a URL", () => clientOf(true).Peek(Ask.create({ text: "é".repeat(1800) }))],
  ])("it is a POST if %s", async (_, call) => {
    await call();
    expect(last.method).toBe("POST");
  });
});
