// What depends on the host: Express, Hono, uploads that are cut short or refused early, and pipelining.
import express from "express";
import { Hono } from "hono";
import { once } from "node:events";
import { createServer } from "node:http";
import * as http2 from "node:http2";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { RpcError } from "./generated/modern/_ts_proto/rpc-error";
import { createHandler } from "./generated/modern/_ts_proto/server";
import { createNodeHandler } from "./generated/modern/_ts_proto/server-node";
import {
  afterTest,
  type DeskHandlers,
  echo,
  latch,
  listen,
  optionsFor,
  reported,
  serveGrpc,
  serveHttp1,
  serveHttp2,
} from "./hosts";

/** A frame with an empty message. */
const EMPTY = "\0\0\0\0\0";

function post(method: string, type: string, length: number, body = "") {
  return `POST /desk.v1.Desk/${method} HTTP/1.1\r\nhost: a\r\ncontent-type: ${type}\r\ncontent-length: ${length}\r\n\r\n${body}`;
}

function open(baseUrl: string) {
  const socket = connect(Number(new URL(baseUrl).port), "127.0.0.1").setEncoding("latin1");
  afterTest(() => socket.destroy());
  return socket;
}

describe("under Express", () => {
  const json = { method: "POST", headers: { "content-type": "application/json" }, body: '{"text":"a"}' };

  test("a path that is not ours goes to the next handler, with its body unread", async () => {
    const app = express().use("/api", createNodeHandler(optionsFor(echo)));
    app.post("/api/other", express.json(), (request, response) => void response.send(request.body.text));
    const baseUrl = await listen(createServer(app));
    expect(await (await fetch(`${baseUrl}/api/desk.v1.Desk/Say`, json)).json()).toEqual({ text: "a" });
    expect(await (await fetch(`${baseUrl}/api/other`, json)).text()).toBe("a");
    expect(await (await fetch(`${baseUrl}/api/desk.v1.Desk/Nope`, json)).json()).toMatchObject({
      code: "unimplemented",
    });
  });

  test("a body parser in front is reported", async () => {
    const baseUrl = await listen(createServer(express().use(express.json(), createNodeHandler(optionsFor(echo)))));
    expect((await fetch(`${baseUrl}/desk.v1.Desk/Say`, json)).status).toBe(500);
    expect(reported.pop().message).toContain("before a body parser");
  });

  test("a response that a middleware has already sent is reported, and stops nothing", async () => {
    const seen = latch<any>();
    const app = express().use((_, response, next) => {
      response.status(503).end();
      next();
    }, createNodeHandler(optionsFor(echo, { onError: seen.open })));
    const baseUrl = await listen(createServer(app));
    expect((await fetch(`${baseUrl}/desk.v1.Desk/Peek?encoding=json&message={}`)).status).toBe(503);
    expect((await seen.opened).code).toBe("ERR_HTTP_HEADERS_SENT");
  });
});

test("Hono mounts the fetch handler", async () => {
  const app = new Hono().mount("/api", createHandler(optionsFor(echo)));
  const response = await app.request('/api/desk.v1.Desk/Peek?encoding=json&message={"text":"a"}');
  expect(await response.json()).toEqual({ text: "a" });
});

describe("before the body has arrived", () => {
  test("a stated length past the limit is refused", async () => {
    const socket = open(await serveHttp1(optionsFor(echo)));
    socket.write(post("Say", "application/proto", 4 * 1024 * 1024 + 1));
    expect((await once(socket, "data"))[0]).toMatch(/^HTTP\/1.1 429 /);
  });

  test("authenticate refuses a call, and the connection then serves another", async () => {
    const authenticate = () => Promise.reject(new RpcError("unauthenticated", ""));
    const socket = open(await serveHttp1(optionsFor(echo, { authenticate })));
    socket.write(post("Say", "application/proto", 3));
    expect((await once(socket, "data"))[0]).toMatch(/^HTTP\/1.1 401 /);
    socket.write(`abc${post("Nope", "application/proto", 0)}`);
    expect((await once(socket, "data"))[0]).toMatch(/^HTTP\/1.1 404 /);
  });
});

describe("an upload that is cut between two messages is an error to the handler", () => {
  function collector() {
    const started = latch<string>();
    const outcome = latch<string>();
    const collect: DeskHandlers["collect"] = async (notes) => {
      try {
        for await (const { text } of notes) started.open(text);
        outcome.open("ended");
      } catch (error: any) {
        outcome.open(error.code);
      }
      return {};
    };
    return { options: optionsFor({ collect }), started: started.opened, outcome: outcome.opened };
  }

  test.each(["end", "destroy"] as const)("over HTTP/1.1, by the socket's %s", async (how) => {
    const { options, started, outcome } = collector();
    const socket = open(await serveHttp1(options));
    socket.write(post("Collect", "application/connect+proto", 10, EMPTY));
    await started;
    socket[how]();
    expect(await outcome).toBe("canceled");
  });

  describe.each([["Connect", serveHttp2, "connect+proto"], ["gRPC", serveGrpc, "grpc"]])("in %s", (_, serve, type) => {
    test.each(["stream", "session"] as const)("over HTTP/2, by the end of the %s", async (what) => {
      const { options, started, outcome } = collector();
      const session = http2.connect(await serve(options)).on("error", () => {});
      afterTest(() => session.destroy());
      const headers = { ":method": "POST", ":path": "/desk.v1.Desk/Collect", "content-type": `application/${type}` };
      const stream = session.request(headers).on("error", () => {});
      stream.write(EMPTY);
      await started;
      ({ stream, session })[what].destroy(new Error("cut"));
      expect(await outcome).toBe("canceled");
    });
  });

  test.each(["error", "close"] as const)("under createHandler, by a body's early %s", async (how) => {
    const { options, started, outcome } = collector();
    const body = new ReadableStream({
      async start(controller) {
        controller.enqueue(Buffer.from(EMPTY));
        void started.then(() => controller[how]());
      },
    });
    const headers = { "content-type": "application/connect+proto", "content-length": "10" };
    await createHandler(options)(
      new Request("http://a/desk.v1.Desk/Collect", { method: "POST", headers, body, duplex: "half" }),
    );
    expect(await outcome).toBe("canceled");
  });
});

test("a handler that reads slowly holds the client back", async () => {
  const collect: DeskHandlers["collect"] = async (notes, { signal }) => {
    await notes[Symbol.asyncIterator]().next();
    return once(signal, "abort").then(() => ({}));
  };
  const socket = open(await serveHttp1(optionsFor({ collect })));
  const size = 50_000_000;
  socket.write(post("Collect", "application/connect+proto", size));
  socket.write(Buffer.alloc(size));
  expect(await Promise.race([once(socket, "drain"), sleep(500, "held")])).toBe("held");
});

test("a client that leaves ends the generators of its pipelined calls too", async () => {
  const [started, ended] = [[latch(), latch()], [latch(), latch()]];
  let calls = 0;
  const socket = open(
    await serveHttp1(optionsFor({
      async *repeat() {
        const index = calls++;
        started[index]!.open();
        try {
          for (;;) yield await sleep(1, {});
        } finally {
          ended[index]!.open();
        }
      },
    })),
  );
  socket.write(post("Repeat", "application/connect+proto", 5, EMPTY).repeat(2));
  await Promise.all(started.map(({ opened }) => opened));
  socket.destroy();
  await expect(Promise.all(ended.map(({ opened }) => opened))).resolves.toHaveLength(2);
});
