import type * as grpc from "@grpc/grpc-js";
import { EventEmitter } from "node:events";
import { NOT_FOUND, ping, testEcho } from "./contract";
import {
  EchoClient,
  type EchoServer,
  EchoService,
  KnownClient,
  type KnownServer,
  KnownService,
} from "./generated/grpc-js/echo";
import { answerOf, closedAfterAll, DIRECT, echoOver, INSECURE, listen, peerClient } from "./grpc-calls";
import { peerServer } from "./peer-server";

describe("our client", () => {
  const server = peerServer();
  let echo: EchoClient, known: KnownClient;
  beforeAll(() => {
    echo = closedAfterAll(new EchoClient(server.address, INSECURE, DIRECT));
    known = closedAfterAll(new KnownClient(server.address, INSECURE, DIRECT));
  });

  testEcho(echoOver(() => echo), server.events);

  test("an error has its trailers", async () => {
    const error: any = await answerOf((done) => echo.say(ping("fail"), done)).catch((error) => error);
    expect(error.metadata.get("x-reason")).toEqual(["gone"]);
  });

  test("well-known types are native values", async () => {
    expect(await answerOf((done) => known.parse("abc", done))).toEqual(new Date(3005));
    expect(await answerOf((done) => known.parse(undefined, done))).toEqual(new Date(5));
    expect(await answerOf((done) => known.keys({ b: 1, a: null }, done))).toEqual(["a", "b"]);
    expect(await answerOf((done) => known.box([{ a: 1 }], done))).toEqual({ value: [{ a: 1 }] });
    expect(await answerOf((done) => known.box(null, done))).toEqual({ value: null });
    expect(await answerOf((done) => known.forget(new Date(-1), done))).toEqual({});
  });
});

describe("our server", () => {
  const events = new EventEmitter();
  const notFound = { code: NOT_FOUND, details: "no such thing" };
  const signed = (text: string, { metadata }: { metadata: grpc.Metadata }) => ({
    text: `${text} for ${metadata.get("x-user")}`,
  });
  const hang = (call: EventEmitter) => {
    call.once("cancelled", () => events.emit("cancelled"));
    events.emit("hanging");
  };
  const echo: EchoServer = {
    say(call, done) {
      const { text } = call.request;
      if (text === "hang") hang(call);
      else done(text === "fail" ? notFound : null, signed(text, call));
    },
    repeat(call) {
      const { text, count } = call.request;
      for (let index = 0; index < count; index++) call.write(signed(text + index, call));
      if (text === "hang") hang(call);
      else if (text === "fail") call.emit("error", notFound);
      else call.end();
    },
    collect(call, done) {
      const texts: string[] = [];
      call.on("data", ({ text }) => texts.push(text));
      call.on("end", () => done(texts.includes("fail") ? notFound : null, signed(texts.join("+"), call)));
    },
    chat(call) {
      call.on(
        "data",
        ({ text }) => text === "fail" ? call.emit("error", notFound) : call.write(signed(text.toUpperCase(), call)),
      );
      call.on("end", () => call.end());
    },
  };
  const known: Pick<KnownServer, "parse" | "keys"> = {
    parse: ({ request }, done) => done(null, new Date(request!)),
    keys: ({ request }, done) => done(null, Object.keys(request!)),
  };

  let client: any;
  beforeAll(async () => void (client = peerClient("Echo", await listen(EchoService, echo))));

  testEcho(echoOver(() => client), events);

  test("well-known types are native values", async () => {
    const peer = peerClient("Known", await listen(KnownService, known));
    expect(await peer.ask("parse", { value: "1969-12-31T23:59:59.250Z" })).toEqual({ seconds: -1, nanos: 250e6 });
    expect(await peer.ask("keys", { fields: { a: { numberValue: 1 } } })).toEqual({ paths: ["a"] });
  });
});
