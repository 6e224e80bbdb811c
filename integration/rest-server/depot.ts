// Serves the Depot service with handlers that answer with their request, and calls it with plain `fetch`.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { packageFolder } from "../../scripts/tools.cjs";
import type { Schema } from "../support/generate";
import { type Handlers, implement, type ServerOptions } from "./generated/modern/_ts_proto/server";
import { createNodeHandler } from "./generated/modern/_ts_proto/server-node";
import { DepotMethods } from "./generated/modern/depot";

export const DEPOT_SCHEMA: Schema = {
  files: ["depot.proto"],
  include: [__dirname, packageFolder("google-proto-files")],
};

/** The names of the methods that have run in this test. */
export const ran: string[] = [];
const cleanups: (() => void)[] = [];

afterEach(() => {
  ran.length = 0;
  for (const cleanup of cleanups.splice(0)) cleanup();
});

/** A handler for each unary method, which returns its request. */
export function echoes(methods: object): any {
  const echo = (request: unknown, { method }: any) => {
    ran.push(method.name);
    return request;
  };
  return Object.fromEntries(Object.values(methods).map(({ localName }) => [localName, echo]));
}

export type DepotHandlers = Handlers<typeof DepotMethods>;

export function depotOptions(handlers: DepotHandlers = {}, settings: Partial<ServerOptions> = {}): ServerOptions {
  return { services: [implement(DepotMethods, { ...echoes(DepotMethods), ...handlers })], ...settings };
}

/** Gives the base URL. The server lasts until the end of the test. */
export async function listen(options: ServerOptions) {
  const server = createServer(createNodeHandler(options));
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanups.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Takes a request line such as "GET /v1/crates/7", and the JSON text of a body. */
export function requestOf(baseUrl: string, line: string, body?: string, headers: Record<string, string> = {}) {
  const [method, path] = line.split(" ");
  const type: Record<string, string> = body === undefined ? {} : { "content-type": "application/json" };
  return new Request(baseUrl + path, { method, body, headers: { ...type, ...headers } });
}

export async function outcome(pending: Promise<Response>): Promise<{ status: number; json: any }> {
  const response = await pending;
  return { status: response.status, json: await response.json() };
}

export async function serveDepot(handlers?: DepotHandlers, settings?: Partial<ServerOptions>) {
  const baseUrl = await listen(depotOptions(handlers, settings));
  const send = (line: string, body?: string, headers?: Record<string, string>) =>
    fetch(requestOf(baseUrl, line, body, headers));
  return { baseUrl, send, call: (...args: Parameters<typeof send>) => outcome(send(...args)) };
}

/** The outcome of a request that is refused with this text in its message. */
export function invalid(text: string) {
  const error = { code: 400, status: "INVALID_ARGUMENT", message: expect.stringContaining(text) };
  return { status: 400, json: { error } };
}

/** Serves the methods of a module that a test has generated, through the fetch handler. */
export function handlerOf(output: { load(...modules: string[]): any }, module: string, name: string) {
  const { createHandler, implement, [name]: methods } = output.load(module, "_ts_proto/server");
  const handler = createHandler({ services: [implement(methods, echoes(methods))] });
  return (line: string, body?: string): Promise<Response> => handler(requestOf("http://localhost", line, body));
}
