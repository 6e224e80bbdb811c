// Connect's own clients, over each protocol and host. They use protobuf-es, and none of this project's code.
import { createClient, type Transport } from "@connectrpc/connect";
import * as node from "@connectrpc/connect-node";
import * as web from "@connectrpc/connect-web";
import { topicSchema } from "../support/generate";
import { registryOf } from "../support/samples";
import { createHandler, type ServerOptions } from "./generated/modern/_ts_proto/server";
import { afterTest, serveGrpc, serveHttp1, serveHttp2 } from "./hosts";

export const registry = registryOf(topicSchema("server"));

export interface Peer {
  name: string;
  streams: "responses" | "either" | "both";
  transport(options: ServerOptions, extras?: object): Promise<Transport>;
}

function overHttp1(create: (options: any) => Transport, useBinaryFormat: boolean): Peer["transport"] {
  return async (options, extras) =>
    create({ baseUrl: await serveHttp1(options), httpVersion: "1.1", useBinaryFormat, ...extras });
}

function overHttp2(create: (options: any) => Transport, serve = serveHttp2): Peer["transport"] {
  return async (options, extras) => {
    const baseUrl = await serve(options);
    const sessionManager = new node.Http2SessionManager(baseUrl);
    afterTest(() => sessionManager.abort());
    return create({ baseUrl, httpVersion: "2", sessionManager, ...extras });
  };
}

/** Calls the fetch handler in place of the network. */
function overHandler(create: (options: any) => Transport): Peer["transport"] {
  return async (options, extras) => {
    const handler = createHandler(options);
    const fetch = (url: string, init: RequestInit) => handler(new Request(url, init));
    return create({ baseUrl: "http://localhost", fetch, ...extras });
  };
}

export const PEERS: Peer[] = [
  { name: "Connect, binary, HTTP/1.1", streams: "either", transport: overHttp1(node.createConnectTransport, true) },
  { name: "Connect, JSON, HTTP/1.1", streams: "either", transport: overHttp1(node.createConnectTransport, false) },
  { name: "Connect, HTTP/2", streams: "both", transport: overHttp2(node.createConnectTransport) },
  { name: "gRPC-Web, JSON, HTTP/1.1", streams: "either", transport: overHttp1(node.createGrpcWebTransport, false) },
  { name: "gRPC-Web, HTTP/2", streams: "both", transport: overHttp2(node.createGrpcWebTransport) },
  { name: "gRPC", streams: "both", transport: overHttp2(node.createGrpcTransport, serveGrpc) },
  {
    name: "connect-web's Connect, createHandler",
    streams: "responses",
    transport: overHandler(web.createConnectTransport),
  },
  {
    name: "connect-web's gRPC-Web, createHandler",
    streams: "responses",
    transport: overHandler(web.createGrpcWebTransport),
  },
];

export async function clientOf(peer: Peer, options: ServerOptions, extras?: object): Promise<any> {
  return createClient(registry.getService("desk.v1.Desk")!, await peer.transport(options, extras));
}
