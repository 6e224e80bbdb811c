// A server that answers as each test tells it, and a call of each protocol to it.
import type { RequestListener } from "node:http";
import { FeedHttpClient, Query } from "../rest/generated/default/feed";
import { ShelvesHttpClient } from "../rest/generated/default/shelf";
import { drain, type Protocol, TRANSPORTS } from "./calls";
import type { TransportOptions } from "./generated/both/_ts_proto/fetch";
import type { CallOptions } from "./generated/both/_ts_proto/rpc";
import { Ask, ProbeClientImpl } from "./generated/both/probe";
import { listen, type Listening } from "./servers";

let server: Listening;
let respond: RequestListener;
beforeAll(async () => void (server = await listen((request, response) => respond(request.resume(), response))));
afterAll(() => server.close());

export function respondWith(listener: RequestListener) {
  respond = listener;
}

export const mockUrl = () => server.baseUrl;

export function reply(status: number, type: string, body: string | Uint8Array = "", headers: object = {}) {
  respond = (_, response) => response.writeHead(status, { "content-type": type, ...headers }).end(body);
}

export function frame(flags: number, content: string | Uint8Array) {
  const prefix = Buffer.of(flags, 0, 0, 0, 0);
  prefix.writeUint32BE(Buffer.byteLength(content), 1);
  return Buffer.concat([prefix, Buffer.from(content)]);
}

export const clientOf = (protocol: Protocol, options: Partial<TransportOptions> = {}) =>
  new ProbeClientImpl(TRANSPORTS[protocol]({ baseUrl: server.baseUrl, ...options }));

export const saying = (text: string) => expect.stringContaining(text);

export type Caller = (settings?: Partial<TransportOptions>, options?: CallOptions) => Promise<unknown>;
export const say = (protocol: Protocol): Caller => (settings, options) =>
  clientOf(protocol, { format: "json", ...settings }).Say(Ask.create(), options);
export const repeat = (protocol: Protocol): Caller => (settings, options) =>
  drain(clientOf(protocol, { format: "json", ...settings }).Repeat(Ask.create(), options));
export const getBook: Caller = (settings, options) =>
  new ShelvesHttpClient({ baseUrl: server.baseUrl, ...settings }).GetBook({ name: "vaults/a" }, options);

export const watch: Caller = (settings, options) =>
  drain(new FeedHttpClient({ baseUrl: server.baseUrl, ...settings }).Watch(Query.create({ id: "1" }), options));
