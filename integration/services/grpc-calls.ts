// The callbacks and Node streams of @grpc/grpc-js as promises and iterables.
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { join } from "node:path";
import { promisify } from "node:util";
import type { MethodKind } from "../../src/runtime/rpc/rpc";
import { type Call, dataOf, type EchoClient, type HeaderMap } from "./contract";

export const ECHO_PROTO = join(__dirname, "echo.proto");
export const INSECURE = grpc.credentials.createInsecure();
/** A proxy in the environment must not get calls to loopback. */
export const DIRECT = { "grpc.enable_http_proxy": 0 };

export function metadataOf(headers: HeaderMap = {}) {
  const metadata = new grpc.Metadata();
  for (const [key, value] of Object.entries(headers)) metadata.set(key, value);
  return metadata;
}

function drive<T extends { cancel(): void }>(call: T, signal?: AbortSignal, requests?: AsyncIterable<unknown>) {
  signal?.addEventListener("abort", () => call.cancel());
  void (async () => {
    if (requests === undefined) return;
    for await (const request of requests) (call as any).write(request);
    (call as any).end();
  })();
  return call;
}

/** The result of a call that ends in a callback. */
export function answerOf<T>(
  start: (callback: (error: Error | null, response?: T) => void) => { cancel(): void },
  signal?: AbortSignal,
  requests?: AsyncIterable<unknown>,
) {
  return new Promise<T>((resolve, reject) => {
    drive(start((error, response) => error ? reject(error) : resolve(response!)), signal, requests);
  });
}

/** Adapts a client that has the library's own signatures. */
export function echoOver(
  client: () => Record<"say" | "repeat" | "collect" | "chat", (...args: any[]) => any>,
): EchoClient {
  const meta = ({ headers }: Call) => metadataOf(headers);
  return {
    say: (request, call) => answerOf((done) => client().say(request, meta(call), done), call.signal),
    repeat: (request, call) => dataOf(drive(client().repeat(request, meta(call)), call.signal)),
    collect: (requests, call) => answerOf((done) => client().collect(meta(call), done), call.signal, requests),
    chat: (requests, call) => dataOf(drive(client().chat(meta(call)), call.signal, requests)),
  };
}

const clients: grpc.Client[] = [];
afterAll(() => clients.forEach((client) => client.close()));

export function closedAfterAll<T extends grpc.Client>(client: T) {
  clients.push(client);
  return client;
}

const servers: grpc.Server[] = [];
afterAll(() => servers.forEach((server) => server.forceShutdown()));

/** Starts a server, and gives its address. */
export async function listen(service: grpc.ServiceDefinition, handlers: grpc.UntypedServiceImplementation) {
  const server = new grpc.Server();
  servers.push(server);
  server.addService(service, handlers);
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", grpc.ServerCredentials.createInsecure());
  return `127.0.0.1:${port}`;
}

/** A client that uses none of our code, and knows well-known types only as messages. */
export function peerClient(service: "Echo" | "Known", address: string): any {
  const { demo } = grpc.loadPackageDefinition(loadSync(ECHO_PROTO, { longs: Number })) as any;
  const client = closedAfterAll(new demo.v1[service](address, INSECURE, DIRECT));
  client.ask = (method: string, request: unknown) => promisify(client[method].bind(client))(request);
  return client;
}

/** Makes calls of any kind with messages that are encoded already. */
export function rawCaller(address: () => string) {
  let client: grpc.Client | undefined;
  const same = (bytes: Uint8Array) => Buffer.from(bytes);
  return (kind: MethodKind, path: string, data: any, metadata = new grpc.Metadata(), signal?: AbortSignal): any => {
    const open = client ??= closedAfterAll(new grpc.Client(address(), INSECURE, DIRECT));
    switch (kind) {
      case "unary":
        return answerOf((done) => open.makeUnaryRequest(path, same, same, data, metadata, done), signal);
      case "serverStreaming":
        return dataOf(drive(open.makeServerStreamRequest(path, same, same, data, metadata), signal));
      case "clientStreaming":
        return answerOf((done) => open.makeClientStreamRequest(path, same, same, metadata, done), signal, data);
      case "bidiStreaming":
        return dataOf(drive(open.makeBidiStreamRequest(path, same, same, metadata), signal, data));
    }
  };
}

/** The `Rpc` of a default client that streams through async iterables. */
export function iterableRpc(address: () => string) {
  const call = rawCaller(address);
  const member = (kind: MethodKind) => (service: string, method: string, data: unknown, ...rest: any[]) =>
    call(kind, `/${service}/${method}`, data, ...rest);
  return {
    request: member("unary"),
    serverStreamingRequest: member("serverStreaming"),
    clientStreamingRequest: member("clientStreaming"),
    bidirectionalStreamingRequest: member("bidiStreaming"),
  };
}
