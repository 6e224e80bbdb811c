import { grpc } from "@improbable-eng/grpc-web";
import { NodeHttpTransport } from "@improbable-eng/grpc-web-node-http-transport";
import { getEventListeners, once } from "node:events";
import { connect } from "node:http2";
import { firstValueFrom, from, throwError } from "rxjs";
import { topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { iterate, NOT_FOUND, ping, pings, testEcho, toArray } from "./contract";
import * as iterable from "./generated/grpc-web-iterable/echo";
import { EchoClientImpl, EchoSayDesc, GrpcWebError, GrpcWebImpl, KnownClientImpl } from "./generated/grpc-web/echo";
import { peerServer } from "./peer-server";

const server = peerServer();

/** The library's own transport for streams of requests needs a WebSocket proxy. This one is as duplex. */
const http2Transport: grpc.TransportFactory = ({ url, onHeaders, onChunk, onEnd }) => {
  const session = connect(`http://${server.address}`);
  let stream: ReturnType<typeof session.request>;
  return {
    start(metadata) {
      stream = session.request({ ":method": "POST", ":path": new URL(url).pathname, ...metadata.headersMap });
      stream.on(
        "response",
        ({ ":status": status, ...headers }) => onHeaders(new grpc.Metadata(headers as any), status!),
      );
      stream.on("data", (chunk: Buffer) => onChunk(Uint8Array.from(chunk))).on("end", onEnd).on(
        "close",
        () => session.close(),
      );
    },
    sendMessage: (bytes) => void stream.write(bytes),
    finishSend: () => void stream.end(),
    cancel: () => stream.close(),
  };
};

const transports = { transport: NodeHttpTransport(), clientStreamingTransport: http2Transport };
const newClient = (options = {}) => new EchoClientImpl(new GrpcWebImpl(server.url, { ...transports, ...options }));

/** A transport that answers each call with the next list of frames. */
function scripted(...answers: string[][]) {
  return jest.fn<grpc.Transport, [grpc.TransportOptions]>(({ onHeaders, onChunk, onEnd }) => ({
    start() {},
    sendMessage() {},
    cancel() {},
    finishSend() {
      onHeaders(new grpc.Metadata(), 200);
      for (const frame of answers.shift()!) {
        onChunk(
          Buffer.from(
            `${frame.startsWith("grpc-") ? "\x80" : "\0"}\0\0\0${String.fromCharCode(frame.length)}${frame}`,
            "latin1",
          ),
        );
      }
      onEnd();
    },
  }));
}

describe("with Observables", () => {
  testEcho({
    say: ({ text }, { headers, signal }) => newClient().Say({ text }, new grpc.Metadata(headers), signal),
    repeat: (request, { headers, signal }) => iterate(newClient().Repeat(request, new grpc.Metadata(headers), signal)),
    collect: (requests, { headers, signal }) => newClient().Collect(from(requests), new grpc.Metadata(headers), signal),
    chat: (requests, { headers, signal }) =>
      iterate(newClient().Chat(from(requests), new grpc.Metadata(headers), signal)),
  }, server.events);
});

describe("with async iterables", () => {
  const client = () => new iterable.EchoClientImpl(new iterable.GrpcWebImpl(server.url, transports));
  testEcho({
    say: (request, { headers, signal }) => client().Say(request, new grpc.Metadata(headers), signal),
    repeat: (request, { headers, signal }) => client().Repeat(request, new grpc.Metadata(headers), signal),
    collect: (requests, { headers, signal }) => client().Collect(requests, new grpc.Metadata(headers), signal),
    chat: (requests, { headers, signal }) => client().Chat(requests, new grpc.Metadata(headers), signal),
  }, server.events);

  test("leaving an idle stream cancels it, though a read is pending", async () => {
    const cancelled = once(server.events, "cancelled");
    const responses = client().Repeat(ping("hang", 1))[Symbol.asyncIterator]();
    await responses.next();
    const pending = responses.next();
    await responses.return!();
    expect((await pending).done).toBe(true);
    await cancelled;
  });

  test("leaving a call closes its idle stream of requests", async () => {
    const requests = { next: jest.fn(() => new Promise<never>(() => {})), return: jest.fn() };
    const clientStreamingTransport = scripted();
    const responses = new iterable.EchoClientImpl(new iterable.GrpcWebImpl(server.url, { clientStreamingTransport }))
      .Chat({ [Symbol.asyncIterator]: () => requests })[Symbol.asyncIterator]();
    void responses.next();
    await responses.return!();
    expect(requests.return).toHaveBeenCalledTimes(1);
  });
});

test("an error is a GrpcWebError with the trailers", async () => {
  const error = await newClient().Say(ping("fail")).catch((error) => error);
  expect(error).toBeInstanceOf(GrpcWebError);
  expect([error.code, error.metadata.get("x-reason")]).toEqual([NOT_FOUND, ["gone"]]);
});

test("a call's metadata goes over that of the Rpc", async () => {
  const client = newClient({ metadata: new grpc.Metadata({ "x-user": "anyone", "x-team": "red" }) });
  expect(await client.Say(ping("a"), new grpc.Metadata({ "x-user": "ada" }))).toEqual({ text: "a for ada for red" });
  expect(await client.Say(ping("a"))).toEqual({ text: "a for anyone for red" });
});

test("unsubscribing cancels a stream", async () => {
  const cancelled = once(server.events, "cancelled");
  expect(await firstValueFrom(newClient().Repeat(ping("hang", 1)))).toEqual({ text: "hang0" });
  await cancelled;
});

test("a signal that has fired stops the call before it starts", async () => {
  const transport = scripted();
  await expect(newClient({ transport }).Say({}, undefined, AbortSignal.abort("too late"))).rejects.toBe("too late");
  expect(transport).not.toHaveBeenCalled();
});

test("concurrent calls share one listener on their signal", async () => {
  const controller = new AbortController();
  const client = newClient({ transport: () => ({ start() {}, sendMessage() {}, finishSend() {}, cancel() {} }) });
  const calls = [1, 2, 3].map(() => client.Say({}, undefined, controller.signal).catch((reason) => reason));
  expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
  controller.abort("stop");
  expect(await Promise.all(calls)).toEqual(["stop", "stop", "stop"]);
});

test("a stream of requests that fails ends the call", async () => {
  await expect(newClient().Collect(throwError(() => new Error("no input")))).rejects.toThrow("no input");
});

test("a bad response is an error of its call", async () => {
  const client = newClient({ transport: scripted(["\n\x05a", "grpc-status: 0"], ["grpc-status: 0"]) });
  await expect(client.Say({})).rejects.toThrow("demo.v1.Pong");
  await expect(client.Say({})).rejects.toThrow("Say gave 0 responses instead of one");
});

test("a stream starts again after a code in upStreamRetryCodes", async () => {
  const streamingTransport = scripted(["\n\x01a", "grpc-status: 14"], ["\n\x01b", "grpc-status: 0"]);
  const client = newClient({ streamingTransport, upStreamRetryCodes: [14] });
  expect(await toArray(iterate(client.Repeat({})))).toEqual([{ text: "a" }, { text: "b" }]);
});

test("well-known types are their messages", async () => {
  const known = new KnownClientImpl(new GrpcWebImpl(server.url, transports));
  expect(await known.Parse({ value: "abc" })).toEqual({ seconds: 3, nanos: 5e6 });
  expect(await known.Forget({})).toEqual({});
});

test("an Rpc of one's own can hand the descriptions to the library", async () => {
  const request: any = { ...ping("a"), ...EchoSayDesc.requestType };
  const { message } = await new Promise<any>((onEnd) =>
    grpc.unary(EchoSayDesc, { host: server.url, ...transports, request, onEnd })
  );
  expect([message.text, message.toObject()]).toEqual(["a", { text: "a" }]);
  const client = new EchoClientImpl({ unary: jest.fn(), invoke: jest.fn() });
  expect(() => client.Collect(from(pings()))).toThrow("Collect sends a stream, so the Rpc needs a method stream()");
});

test("returnObservable and the hooks work too", async () => {
  const options = "outputClientImpl=grpc-web,returnObservable=true,rpcErrorHandler=true";
  const web = (await generateInProcess(topicSchema("services"), options)).load("echo");
  const handleError = (service: string, method: string) => new Error(`${service}/${method}`);
  const client = new web.EchoClientImpl(Object.assign(new web.GrpcWebImpl(server.url, transports), { handleError }));
  expect(await toArray(iterate(client.Say({ text: "a" })))).toEqual([{ text: "a" }]);
  await expect(firstValueFrom(client.Say({ text: "fail" }))).rejects.toThrow("demo.v1.Echo/Say");
});
