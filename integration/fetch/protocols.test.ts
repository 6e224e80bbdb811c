// The frames, trailers and errors of Connect, gRPC-Web and Twirp, from servers that bend or break their rules.
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { drain, failure, type Protocol } from "./calls";
import type { TransportOptions } from "./generated/both/_ts_proto/fetch";
import { findDetails } from "./generated/both/_ts_proto/rpc-error";
import { type Answer, Ask, Hint } from "./generated/both/probe";
import { type Caller, clientOf, frame, repeat, reply, respondWith, say, saying } from "./mock";
import { listen } from "./servers";

// Field 1 is "a".
const MESSAGE = frame(0, Buffer.from("0a0161", "hex"));
const CONNECT = "application/connect+proto";
const GRPC_WEB = "application/grpc-web+proto";
const GRPC_OK = frame(128, "grpc-status: 0\r\n");

describe.each<[Protocol, string, Buffer]>([
  ["Connect", CONNECT, frame(2, "{}")],
  ["gRPC-Web", GRPC_WEB, GRPC_OK],
])("the frames of %s", (protocol, type, end) => {
  const whole = Buffer.concat([MESSAGE, frame(0, ""), end]);
  const texts = async (options?: Partial<TransportOptions>) =>
    (await drain(clientOf(protocol, options).Repeat(Ask.create()))).map(({ text }) => text);

  test("may arrive a byte at a time", async () => {
    const bytes = (ReadableStream as any).from([...whole].flatMap((byte) => [Uint8Array.of(byte), Uint8Array.of()]));
    const fetch = async () => new Response(bytes, { headers: { "content-type": type } });
    expect(await texts({ fetch })).toEqual(["a", ""]);
  });

  test("are read from a fetch without streams", async () => {
    const headers = new Headers({ "content-type": type });
    const fetch = async () => ({ status: 200, headers, arrayBuffer: async () => Uint8Array.from(whole).buffer });
    expect(await texts({ fetch })).toEqual(["a", ""]);
  });

  test("fail wherever they are cut, after the messages that were whole", async () => {
    for (let length = 0; length < whole.length; length++) {
      reply(200, type, whole.subarray(0, length));
      const answers: Answer[] = [];
      const error = await failure(drain(clientOf(protocol).Repeat(Ask.create()), answers));
      expect(error.code).toBe("internal");
      expect(error.description).toMatch([0, 8, 13].includes(length) ? /ends without its/ : /ends after \d+ of the/);
      expect(answers).toHaveLength(length < 8 ? 0 : length < 13 ? 1 : 2);
    }
  });

  test.each([2 ** 24 + 1, 2 ** 32 - 1])("are refused at a length of %i, before any content", async (length) => {
    const prefix = Buffer.alloc(5);
    prefix.writeUint32BE(length, 1);
    respondWith((_, response) => response.writeHead(200, { "content-type": type }).write(prefix));
    expect(await failure(texts())).toMatchObject({
      code: "resource_exhausted",
      description: `a frame of ${length} bytes is above the limit of 16777216 (maxMessageBytes)`,
    });
  });

  test("may be as large as the limit, which can be raised", async () => {
    // Field 1, with 2^24 bytes.
    const content = Buffer.concat([Buffer.from("0a80808008", "hex"), Buffer.alloc(2 ** 24, "a")]);
    reply(200, type, Buffer.concat([frame(0, content), end]));
    expect((await texts({ maxMessageBytes: content.length }))[0]).toHaveLength(2 ** 24);
  });

  test.each([
    ["is compressed", [frame(1, "a"), end]],
    ["has the unknown flags 4", [frame(4, ""), end]],
    ["goes on after its closing frame", [end, MESSAGE]],
    ["Cannot decode probe.v1.Answer", [frame(0, Buffer.of(10, 5)), end]],
  ])("fail with: %s", async (complaint, frames) => {
    reply(200, type, Buffer.concat(frames));
    expect(await failure(texts())).toMatchObject({ code: "internal", description: saying(complaint) });
  });

  test("are left, with the connection, when a callback throws", async () => {
    const closed = new Promise((resolve) => {
      respondWith((_, response) =>
        response.on("close", resolve).writeHead(200, { "content-type": type }).write(MESSAGE)
      );
    });
    const own = new Error("mine");
    const onHeaders = () => {
      throw own;
    };
    await expect(drain(clientOf(protocol).Repeat(Ask.create(), { onHeaders }))).rejects.toBe(own);
    await closed;
  });
});

test.each<[string, Caller, string]>([
  ["Connect", say("Connect"), "application/proto"],
  ["Connect", say("Connect"), "application/cbor"],
  ["a Connect stream", repeat("Connect"), CONNECT],
  ["gRPC-Web", say("gRPC-Web"), GRPC_WEB],
  ["Twirp", say("Twirp"), "application/protobuf"],
])("%s with another codec than the request's is internal (case %#)", async (_, call, type) => {
  reply(200, type);
  expect(await failure(call())).toMatchObject({ code: "internal", description: saying(type) });
  reply(200, "image/jpeg");
  expect((await failure(call())).code).toBe("unknown");
});

// The table of Twirp's specification, for responses from intermediaries.
test.each([
  [302, "internal"],
  [400, "internal"],
  [401, "unauthenticated"],
  [403, "permission_denied"],
  [404, "unimplemented"],
  [429, "resource_exhausted"],
  [500, "unknown"],
  [503, "unavailable"],
])("in Twirp, status %i without one of its codes is %s", async (status, code) => {
  reply(status, "application/json", '{"code":"TOKEN_EXPIRED","message":"log in"}');
  expect((await failure(say("Twirp")())).code).toBe(code);
  reply(status, "text/html", "<html>");
  expect((await failure(say("Twirp")())).code).toBe(code);
});

describe("Connect", () => {
  test("refuses a content-encoding that fetch does not undo", async () => {
    reply(200, "application/json", "{}", { "content-encoding": "novel" });
    expect(await failure(say("Connect")())).toMatchObject({ code: "internal", description: saying('"novel"') });
    reply(200, "application/json", gzipSync('{"text":"a"}'), { "content-encoding": "gzip" });
    expect(await say("Connect")()).toMatchObject({ text: "a" });
  });

  test.each(["", "[]", "{", '{"error":"no"}', '{"metadata":{"a":"b"}}'])("refuses the end frame %j", async (end) => {
    reply(200, CONNECT, frame(2, end));
    expect((await failure(drain(clientOf("Connect").Repeat(Ask.create())))).description).toContain("malformed");
  });

  test("takes the code from the status if it does not know it, and keeps the error beside a bad detail", async () => {
    const details = [{ type: "a.B", value: "!" }, { type: "probe.v1.Hint", value: "CgFh", debug: { advice: "a" } }];
    reply(503, "application/json", JSON.stringify({ code: "novel", message: "m", details }));
    const error = await failure(say("Connect")());
    expect(error).toMatchObject({ code: "unavailable", description: "m", body: { details } });
    expect(findDetails(error, { $name: Hint.$name, fromJSON: Hint.fromJSON, toJSON: Hint.toJSON })).toEqual([
      { advice: "a", retryAfter: 0n },
    ]);
  });
});

describe("gRPC-Web", () => {
  const call = () => clientOf("gRPC-Web").Say(Ask.create());

  test.each([
    ["no message", [GRPC_OK]],
    ["more than one message", [MESSAGE, MESSAGE, GRPC_OK]],
  ])("a unary call with %s is unimplemented", async (complaint, frames) => {
    reply(200, GRPC_WEB, Buffer.concat(frames));
    expect(await failure(call())).toMatchObject({ code: "unimplemented", description: saying(complaint) });
  });

  test.each([
    ["no grpc-status", [MESSAGE, frame(128, "a: b\r\n")]],
    ['grpc-status "" is not a number', [MESSAGE, frame(128, "grpc-status:\r\n")]],
    ['malformed line "oops"', [MESSAGE, frame(128, "oops\r\n")]],
  ])("fails a unary call with: %s", async (complaint, frames) => {
    reply(200, GRPC_WEB, Buffer.concat(frames));
    expect(await failure(call())).toMatchObject({ code: "internal", description: saying(complaint) });
  });

  test("reads trailers among the headers", async () => {
    const trailers = { "grpc-status": "5", "grpc-message": "caf%C3%A9 100%", "grpc-status-details-bin": "Gv8" };
    reply(200, GRPC_WEB, "", trailers);
    expect(await failure(call())).toMatchObject({ code: "not_found", description: "café 100%", details: [] });
    reply(200, GRPC_WEB, "", { "grpc-status": "0" });
    expect(await drain(clientOf("gRPC-Web").Repeat(Ask.create()))).toEqual([]);
  });

  test("prefers the status of a trailer frame to one among the headers", async () => {
    const early = { "grpc-status": "8", "grpc-message": "early" };
    reply(200, GRPC_WEB, Buffer.concat([MESSAGE, GRPC_OK]), early);
    expect((await call()).text).toBe("a");
    for (const headers of [early, { "grpc-status": "0" }]) {
      for (const messages of [[], [MESSAGE]]) {
        reply(200, GRPC_WEB, Buffer.concat([...messages, frame(128, "grpc-status: 9\r\n")]), headers);
        expect(await failure(call())).toMatchObject({ code: "failed_precondition", description: "" });
      }
    }
  });

  test.each([[GRPC_WEB, MESSAGE], [GRPC_WEB, "oops"], ["text/html", "<html>"]])(
    "keeps an error among the headers if the body has no trailer frame (case %#)",
    async (type, body) => {
      reply(200, type, body, { "grpc-status": "8" });
      expect((await failure(call())).code).toBe("resource_exhausted");
    },
  );

  test("does not take a status among the headers for the end of messages", async () => {
    reply(200, GRPC_WEB, MESSAGE, { "grpc-status": "0" });
    expect((await failure(call())).description).toContain("ends without its trailers");
  });

  test("takes the bare content type, and trailers in any case", async () => {
    reply(200, "application/grpc-web", Buffer.concat([MESSAGE, frame(128, "Grpc-Status:0")]));
    expect((await call()).text).toBe("a");
  });
});

describe.each(["Connect", "Twirp"] as const)("the JSON of %s", (protocol) => {
  test("keeps 64-bit numbers and -0, and may have unknown fields", async () => {
    reply(200, "application/json; charset=utf-8", '{"big_number":9007199254740993,"ratio":-0,"novel":[{}]}');
    expect(await say(protocol)()).toMatchObject({ bigNumber: 9007199254740993n, ratio: -0 });
  });

  test("sends -0", async () => {
    let sent: Promise<Buffer[]> | undefined;
    const { baseUrl, close } = await listen((request, response) => {
      sent = request.toArray();
      once(request, "end").then(() => response.writeHead(200, { "content-type": "application/json" }).end("{}"));
    });
    await clientOf(protocol, { baseUrl, format: "json" }).Say(Ask.create({ ratio: -0 })).finally(close);
    expect(String(Buffer.concat(await sent!))).toBe('{"ratio":-0}');
  });

  test.each([['{"text":"a', "unexpected end"], ['{"ratio":[]}', "at ratio"], ["null", "expected an object"]])(
    "fails on %s",
    async (body, complaint) => {
      reply(200, "application/json", body);
      expect(await failure(say(protocol)())).toMatchObject({ code: "internal", description: saying(complaint) });
    },
  );
});
