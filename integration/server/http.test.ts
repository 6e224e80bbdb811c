// Requests that are written by hand from the specs of Connect, gRPC-Web and Twirp, sound and broken, on both hosts.
import { once } from "node:events";
import { request } from "node:http";
import { gunzipSync, gzipSync } from "node:zlib";
import { topicSchema } from "../support/generate";
import { protocEncode } from "../support/protoc";
import { RpcError } from "./generated/modern/_ts_proto/rpc-error";
import { createHandler, type ServerOptions } from "./generated/modern/_ts_proto/server";
import { type DeskHandlers, echo, framed, optionsFor, reported, serveHttp1, type Settings } from "./hosts";

interface Init {
  method?: string;
  type?: string;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

const headersOf = ({ type, headers }: Init) => ({ ...type && { "content-type": type }, ...headers });

/** Neither undoes a compression, as `fetch` would. */
const HOSTS = {
  async createNodeHandler(options: ServerOptions, path: string, init: Init) {
    const sent = request(await serveHttp1(options) + path, { method: init.method ?? "POST", headers: headersOf(init) });
    const [response] = await once(sent.end(init.body), "response");
    return { status: response.statusCode, headers: response.headers, body: Buffer.concat(await response.toArray()) };
  },
  async createHandler(options: ServerOptions, path: string, init: Init) {
    const body = init.body === undefined ? null : Uint8Array.from(Buffer.from(init.body));
    const sent = new Request(`http://localhost${path}`, {
      method: init.method ?? "POST",
      headers: headersOf(init),
      body,
    });
    const response = await createHandler(options)(sent);
    const headers = { ...Object.fromEntries(response.headers), "set-cookie": response.headers.getSetCookie() };
    return { status: response.status, headers, body: Buffer.from(await response.arrayBuffer()) };
  },
};

function framesOf(body: Buffer): [flags: number, content: Buffer][] {
  if (body.length === 0) return [];
  const end = 5 + body.readUInt32BE(1);
  return [[body[0]!, body.subarray(5, end)], ...framesOf(body.subarray(end))];
}

const parse = (bytes: Buffer) => JSON.parse(bytes.toString());
const SAY = "/desk.v1.Desk/Say";
const PEEK = "/desk.v1.Desk/Peek";
const REPEAT = "/desk.v1.Desk/Repeat";
const JSON_TYPE = "application/json";
const HELLO = Buffer.from(protocEncode(topicSchema("server"), "desk.v1.Note", 'text: "hello???>>>"'));
const LONG = JSON.stringify({ text: "x".repeat(5000) });

describe.each(Object.entries(HOSTS))("%s", (_, host) => {
  const send = (path: string, init: Init, settings?: Settings, handlers: DeskHandlers = echo) =>
    host(optionsFor(handlers, settings), path, init);

  /** A handler that ran would be reported, and so fail the test. */
  const refused = (path: string, init: Init, settings?: Settings) => {
    const fail = () => {
      throw new Error("a handler ran");
    };
    return send(path, init, settings, { say: fail, peek: fail, repeat: fail });
  };

  describe("Connect", () => {
    test("answers curl, and ignores a field that it does not know", async () => {
      const { status, headers, body } = await send(SAY, {
        type: "Application/JSON; charset=utf-8",
        body: '{"big_number":9007199254740993,"added":1}',
      });
      expect([status, headers["content-type"], parse(body)]).toEqual([200, JSON_TYPE, {
        bigNumber: "9007199254740993",
      }]);
    });

    test.each<[string, string, Init, number, string]>([
      ["broken JSON", SAY, { type: JSON_TYPE, body: "{" }, 400, "invalid_argument"],
      ["no JSON", SAY, { type: JSON_TYPE }, 400, "invalid_argument"],
      [
        "JSON that is not UTF-8",
        SAY,
        { type: JSON_TYPE, body: Buffer.from('{"text":"\xff"}', "latin1") },
        400,
        "invalid_argument",
      ],
      ["broken bytes", SAY, { type: "application/proto", body: HELLO.subarray(0, 4) }, 400, "invalid_argument"],
      [
        "broken gzip",
        SAY,
        { type: JSON_TYPE, headers: { "content-encoding": "gzip" }, body: "{}" },
        400,
        "invalid_argument",
      ],
      [
        "another compression",
        SAY,
        { type: JSON_TYPE, headers: { "content-encoding": "br" }, body: "{}" },
        501,
        "unimplemented",
      ],
      [
        "a bad timeout",
        SAY,
        { type: JSON_TYPE, headers: { "connect-timeout-ms": "1e3" }, body: "{}" },
        400,
        "invalid_argument",
      ],
      [
        "no time",
        SAY,
        { type: JSON_TYPE, headers: { "connect-timeout-ms": "0" }, body: "{}" },
        504,
        "deadline_exceeded",
      ],
      [
        "another version",
        SAY,
        { type: JSON_TYPE, headers: { "connect-protocol-version": "2" }, body: "{}" },
        400,
        "invalid_argument",
      ],
      ["an unknown method", "/desk.v1.Desk/constructor", { type: JSON_TYPE, body: "{}" }, 404, "unimplemented"],
      ["PUT", SAY, { method: "PUT", type: JSON_TYPE, body: "{}" }, 405, "unimplemented"],
      [
        "a link to a method with side effects",
        `${SAY}?encoding=json&message={}`,
        { method: "GET" },
        405,
        "unimplemented",
      ],
      ["a form's text", SAY, { type: "text/plain", body: "{}" }, 415, "unimplemented"],
      [
        "a form's text that names JSON",
        SAY,
        { type: "text/plain; application/json", body: "{}" },
        415,
        "unimplemented",
      ],
      ["a form's fields", SAY, { type: "application/x-www-form-urlencoded", body: "{}" }, 415, "unimplemented"],
      ["no content type", SAY, {}, 415, "unimplemented"],
      [
        "a stream for a unary method",
        SAY,
        { type: "application/connect+json", body: framed("{}") },
        415,
        "unimplemented",
      ],
      ["a unary call of a stream", REPEAT, { type: JSON_TYPE, body: "{}" }, 415, "unimplemented"],
      ["a GET in an unknown encoding", `${PEEK}?encoding=xml&message=`, { method: "GET" }, 415, "unimplemented"],
      ["a GET without a message", `${PEEK}?encoding=json`, { method: "GET" }, 400, "invalid_argument"],
      [
        "a GET that is not UTF-8",
        `${PEEK}?encoding=json&message={%22text%22:%22%ff%22}`,
        { method: "GET" },
        400,
        "invalid_argument",
      ],
      [
        "a GET that is not base64",
        `${PEEK}?encoding=proto&base64=1&message=!`,
        { method: "GET" },
        400,
        "invalid_argument",
      ],
    ])("refuses %s", async (_, path, init, status, code) => {
      const response = await refused(path, init);
      expect([response.status, parse(response.body).code]).toEqual([status, code]);
      expect(response.headers.allow).toBe(status === 405 ? "POST" : undefined);
    });

    test.each<[string, Buffer, string]>([
      ["no message", Buffer.alloc(0), "unimplemented"],
      ["two messages", Buffer.concat([framed("{}"), framed("{}")]), "unimplemented"],
      ["half a prefix", Buffer.alloc(3), "invalid_argument"],
      ["half a frame", framed("{}", 0, 9), "invalid_argument"],
      ["an end-of-stream frame", framed("{}", 2), "invalid_argument"],
      ["a compressed frame without its header", framed(gzipSync("{}"), 1), "internal"],
      ["a frame that claims 4 GB", framed("{}", 0, 2 ** 32 - 1), "resource_exhausted"],
    ])("ends a stream that has %s", async (_, body, code) => {
      const response = await refused(REPEAT, { type: "application/connect+json", body });
      const frames = framesOf(response.body).map(([flags, content]) => [flags, parse(content).error.code]);
      expect([response.status, frames]).toEqual([200, [[2, code]]]);
    });

    test("serves GET for a method without side effects", async () => {
      const get = async (query: string) => (await send(`${PEEK}?${query}`, { method: "GET" })).body;
      expect(parse(await get("message=%7B%22text%22%3A%22%C3%A9+%2B%22%7D&x=%&encoding=json&connect=v1"))).toEqual({
        text: "é +",
      });
      expect(await get(`encoding=proto&base64=1&message=${HELLO.toString("base64url")}`)).toEqual(HELLO);
      expect(await get(`encoding=proto&base64=1&compression=gzip&message=${gzipSync(HELLO).toString("base64url")}`))
        .toEqual(HELLO);
      expect(await get("encoding=proto&compression=gzip&message=")).toHaveLength(0);
    });

    test("gives deadline_exceeded for a handler that blocks until after the deadline", async () => {
      const say = () => {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120);
        return {};
      };
      const init = { type: JSON_TYPE, headers: { "connect-timeout-ms": "100" }, body: "{}" };
      expect((await send(SAY, init, {}, { say })).status).toBe(504);
    });

    test("sends each cookie as a header of its own, through an interceptor too", async () => {
      const cookies = ["a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT", "b=2"];
      const say: DeskHandlers["say"] = (note, { setHeader }) => {
        for (const cookie of cookies) setHeader("Set-Cookie", cookie);
        return note;
      };
      const init = { type: JSON_TYPE, headers: { "x-name": "Zo\xeb" }, body: "{}" };
      for (const settings of [{}, { interceptors: [(call, next) => next(call)] }] satisfies Settings[]) {
        expect((await send(SAY, init, settings, { say })).headers["set-cookie"]).toEqual(cookies);
      }
    });

    test("reports an error that cannot be written, and still answers", async () => {
      const say = () => Promise.reject(new RpcError("aborted", "", { details: [{ typeName: "a.B", json: 1n }] }));
      expect((await send(SAY, { type: JSON_TYPE, body: "{}" }, {}, { say })).status).toBe(500);
      expect(reported.splice(0)).toHaveLength(1);
    });
  });

  describe("gRPC-Web", () => {
    const type = "application/grpc-web+proto";

    test("takes text whose pieces are padded", async () => {
      const pieces = [framed(HELLO).subarray(0, 4), framed(HELLO).subarray(4)];
      const init = {
        type: "application/grpc-web-text",
        body: pieces.map((piece) => piece.toString("base64")).join(""),
      };
      const { headers, body } = await send(SAY, init);
      expect(headers["content-type"]).toBe(init.type);
      expect(framesOf(Buffer.from(body.toString(), "base64"))).toEqual([[0, HELLO], [
        0x80,
        Buffer.from("grpc-status: 0\r\n"),
      ]]);
    });

    test("takes a body that is compressed as a whole", async () => {
      const { body } = await send(SAY, {
        type,
        headers: { "content-encoding": "gzip" },
        body: gzipSync(framed(HELLO)),
      });
      expect(framesOf(body)[0]).toEqual([0, HELLO]);
    });

    test.each<[string, Init, number]>([
      ["broken bytes", { type, body: framed(HELLO.subarray(0, 4)) }, 13],
      ["broken base64", { type: "application/grpc-web-text", body: "!!!!" }, 13],
      ["a bad timeout", { type, headers: { "grpc-timeout": "5" }, body: framed(HELLO) }, 13],
      ["no message", { type }, 12],
      ["another compression", { type, headers: { "grpc-encoding": "snappy" }, body: framed(HELLO) }, 12],
    ])("refuses %s", async (_, init, code) => {
      const { status, body } = await refused(SAY, init);
      const trailers = Buffer.from(body.toString("latin1"), init.type === type ? "latin1" : "base64").subarray(5);
      expect([status, trailers.toString().split("\r\n")[0]]).toEqual([200, `grpc-status: ${code}`]);
    });

    test.each<[string, string, Init, number]>([
      ["an unknown method", "/desk.v1.Desk/Nope", { type }, 200],
      ["PUT", SAY, { method: "PUT", type }, 405],
      ["an unknown codec", SAY, { type: "application/grpc-web+thrift" }, 415],
    ])("answers %s with a status among the headers", async (_, path, init, expected) => {
      const { status, headers } = await refused(path, init);
      expect([status, headers["grpc-status"]]).toEqual([expected, "12"]);
    });
  });

  describe("Twirp", () => {
    test.each<[string, string, Init, number, string]>([
      ["broken JSON", SAY, { type: JSON_TYPE, body: "{" }, 400, "malformed"],
      ["broken bytes", SAY, { type: "application/protobuf", body: HELLO.subarray(0, 4) }, 400, "malformed"],
      ["an unknown method", "/other.Service/Say", { type: JSON_TYPE, body: "{}" }, 404, "bad_route"],
      ["a stream", REPEAT, { type: JSON_TYPE, body: "{}" }, 404, "bad_route"],
      ["GET", PEEK, { method: "GET" }, 404, "bad_route"],
      ["a form's text", SAY, { type: "text/plain", body: "{}" }, 404, "bad_route"],
    ])("refuses %s", async (_, path, init, status, code) => {
      const response = await refused(`/twirp${path}`, init);
      expect([response.status, parse(response.body)]).toEqual([status, { code, msg: expect.any(String) }]);
    });
  });

  test.each(
    [
      ["canceled", 499, 408],
      ["unknown", 500, 500],
      ["invalid_argument", 400, 400],
      ["deadline_exceeded", 504, 408],
      ["not_found", 404, 404],
      ["already_exists", 409, 409],
      ["permission_denied", 403, 403],
      ["resource_exhausted", 429, 429],
      ["failed_precondition", 400, 412],
      ["aborted", 409, 409],
      ["out_of_range", 400, 400],
      ["unimplemented", 501, 501],
      ["internal", 500, 500],
      ["unavailable", 503, 503],
      ["data_loss", 500, 500],
      ["unauthenticated", 401, 401],
    ] as const,
  )("%s has the status %d in Connect, and %d in Twirp", async (code, ...statuses) => {
    const handlers = { say: () => Promise.reject(new RpcError(code, "")) };
    const responses = await Promise.all(
      ["", "/twirp"].map((prefix) => send(prefix + SAY, { type: JSON_TYPE, body: "{}" }, {}, handlers)),
    );
    expect(responses.map(({ status }) => status)).toEqual(statuses);
    expect(responses.map(({ body }) => parse(body).code)).toEqual([code, code.replace("data_loss", "dataloss")]);
  });

  describe("compression", () => {
    test.each([
      ["br, GZIP;q=0.5", LONG, "gzip"],
      ["gzip;q=0", LONG, undefined],
      ["br", LONG, undefined],
      ["gzip", '{"text":"a"}', undefined],
    ])("follows accept-encoding: %s (case %#)", async (accepted, text, expected) => {
      for (const path of [SAY, `/twirp${SAY}`]) {
        const { headers, body } = await send(path, {
          type: JSON_TYPE,
          headers: { "accept-encoding": accepted },
          body: text,
        });
        expect([headers["content-encoding"], String(expected ? gunzipSync(body) : body)]).toEqual([expected, text]);
      }
    });

    test("applies to the large frames of a stream", async () => {
      const { headers, body } = await send(REPEAT, {
        type: "application/connect+json",
        headers: { "connect-accept-encoding": "gzip" },
        body: framed(JSON.stringify({ tags: ["x".repeat(5000), "a"] })),
      });
      const frames = framesOf(body);
      expect([headers["connect-content-encoding"], frames.map(([flags]) => flags)]).toEqual(["gzip", [1, 0, 2]]);
      expect(String(gunzipSync(frames[0]![1]))).toBe(LONG);
    });

    test("counts a request to the byte, after decompression", async () => {
      const init = { type: JSON_TYPE, headers: { "content-encoding": "gzip" }, body: gzipSync(LONG, { level: 0 }) };
      expect((await send(SAY, init, { maxMessageBytes: LONG.length })).status).toBe(200);
      expect((await refused(SAY, init, { maxMessageBytes: LONG.length - 1 })).status).toBe(429);
    });
  });

  test("prefix goes before every route", async () => {
    const statusAt = async (path: string) =>
      (await send(path, { type: JSON_TYPE, body: "{}" }, { prefix: "api/" })).status;
    const paths = [`/api${SAY}`, `/api/twirp${SAY}`, SAY, `/apis${SAY}`];
    expect(await Promise.all(paths.map(statusAt))).toEqual([200, 200, 404, 404]);
  });

  describe("CORS", () => {
    const app = "https://app.example.com";
    const preflight = (origin: string) => ({
      method: "OPTIONS",
      headers: {
        origin,
        "access-control-request-method": "POST",
        "access-control-request-headers": "content-type,x-a",
      },
    });

    test("lets a listed origin through its preflight request", async () => {
      const { status, headers } = await refused(PEEK, preflight(app), { cors: { origins: [app], credentials: true } });
      expect(status).toBe(204);
      expect(headers).toMatchObject({
        "access-control-allow-origin": app,
        "access-control-allow-credentials": "true",
        "access-control-allow-headers": "content-type,x-a",
        vary: "origin",
      });
      expect(headers["access-control-allow-methods"].split(", ").sort()).toEqual(["GET", "POST"]);
    });

    test.each([[{}], [{ cors: { origins: [app] } }]])("allows no other origin under %j", async (settings) => {
      const origin = `${app}.evil.example`;
      const responses = [
        await refused(SAY, preflight(origin), settings),
        await send(SAY, { type: JSON_TYPE, headers: { origin }, body: "{}" }, settings),
      ];
      const names = responses.flatMap(({ headers }) => Object.keys(headers));
      expect(names.filter((name) => name.startsWith("access-control-"))).toEqual([]);
    });
  });
});
