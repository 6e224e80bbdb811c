// Serves the Desk service on each host, with the handlers that a test gives.
import { Server as GrpcServer, ServerCredentials } from "@grpc/grpc-js";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import type { AddressInfo, Socket } from "node:net";
import { promisify } from "node:util";
import { type Handlers, implement, type ServerOptions } from "./generated/modern/_ts_proto/server";
import { addGrpcServices } from "./generated/modern/_ts_proto/server-grpc";
import { createNodeHandler } from "./generated/modern/_ts_proto/server-node";
import { DeskMethods } from "./generated/modern/desk";

export type DeskHandlers = Handlers<typeof DeskMethods>;
export type Settings = Partial<ServerOptions>;

/** What reached `onError` in this test. A test that expects something takes it out. */
export const reported: any[] = [];
const cleanups: (() => unknown)[] = [];

afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  expect(reported.splice(0)).toEqual([]);
});

export function afterTest(cleanup: () => unknown) {
  cleanups.push(cleanup);
}

export function optionsFor(handlers: DeskHandlers, settings: Settings = {}): ServerOptions {
  return { services: [implement(DeskMethods, handlers)], onError: (error) => void reported.push(error), ...settings };
}

/** Gives the base URL. The server lasts until the end of the test. */
export async function listen(server: http.Server | http2.Http2Server): Promise<string> {
  const sockets = new Set<Socket>();
  server.on("connection", (socket: Socket) => sockets.add(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterTest(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export function serveHttp1(options: ServerOptions) {
  return listen(http.createServer(createNodeHandler(options)));
}

export function serveHttp2(options: ServerOptions) {
  return listen(http2.createServer(createNodeHandler(options)));
}

export async function serveGrpc(options: ServerOptions) {
  const server = new GrpcServer();
  addGrpcServices(server, options);
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", ServerCredentials.createInsecure());
  afterTest(() => server.forceShutdown());
  return `http://127.0.0.1:${port}`;
}

export const echo = {
  say: (note) => note,
  peek: (note) => note,
  async *repeat({ tags }) {
    for (const text of tags) yield { text };
  },
  async collect(notes) {
    return { tags: (await drain(notes)).map(({ text }) => text) };
  },
  async *chat(notes) {
    yield* notes;
  },
} satisfies DeskHandlers;

export async function drain<T>(stream: AsyncIterable<T>): Promise<T[]> {
  const items: T[] = [];
  for await (const item of stream) items.push(item);
  return items;
}

export async function* streamOf<T>(...items: T[]): AsyncIterable<T> {
  yield* items;
}

export function failure(pending: Promise<unknown>): Promise<any> {
  return pending.then(
    (value) => Promise.reject(new Error(`expected a failure, got ${String(value)}`)),
    (error) => error,
  );
}

/** A promise that the test settles. */
export function latch<T = void>() {
  let open!: (value: T) => void;
  const opened = new Promise<T>((resolve) => void (open = resolve));
  return { open, opened };
}

export const forever = new Promise<never>(() => {});

/** A frame of Connect or gRPC-Web, whose prefix may state a wrong length. */
export function framed(content: string | Uint8Array, flags = 0, length = Buffer.byteLength(content)) {
  const prefix = Buffer.from([flags, 0, 0, 0, 0]);
  prefix.writeUInt32BE(length, 1);
  return Buffer.concat([prefix, Buffer.from(content)]);
}
