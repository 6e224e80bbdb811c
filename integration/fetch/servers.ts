// Real servers for the Probe service. They use protobuf-es, and none of this project's code.
import { create, type DescService, fromBinary, fromJsonString, toBinary, toJsonString } from "@bufbuild/protobuf";
import { ConnectError, type HandlerContext } from "@connectrpc/connect";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { topicSchema } from "../support/generate";
import { registryOf } from "../support/samples";

const { createTwirpServer, TwirpError } = require("twirpscript");

export interface Listening {
  baseUrl: string;
  close(): Promise<void>;
}

export async function listen(handler: RequestListener): Promise<Listening> {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

export async function bodyOf(request: IncomingMessage): Promise<Buffer> {
  return Buffer.concat(await request.toArray());
}

const registry = registryOf(topicSchema("fetch"));
const [Ask, Answer, Hint] = ["Ask", "Answer", "Hint"].map((name) => registry.getMessage(`probe.v1.${name}`)!);

/** Emits "call" with the request and its headers. */
export const serverEvents = new EventEmitter();

/** Settles when the client of the next request leaves before its response has ended. */
export async function departure(): Promise<void> {
  const [response] = await once(serverEvents, "response");
  await once(response, "close");
  if (!response.wasLeft) throw new Error("the response ended");
}

export const FAILURE = "100% wrong: é\r\nx: y";

function answerTo({ text, bigNumber, ratio, blob }: any) {
  return { text, bigNumber, ratio, blob };
}

function begin(ask: any, context: HandlerContext) {
  serverEvents.emit("call", ask, Object.fromEntries(context.requestHeader), context.timeoutMs());
  context.responseHeader.set("x-first", "header");
  context.responseTrailer.append("x-last", "one");
  context.responseTrailer.append("x-last", "two");
}

async function end(ask: any, { signal }: HandlerContext) {
  if (ask.hang && !signal.aborted) await once(signal, "abort");
  if (ask.failWith === 0) return;
  const hint = { desc: Hint!, value: { advice: "wait", retryAfter: 2n ** 60n + 1n } };
  throw new ConnectError(FAILURE, ask.failWith, { "x-why": "because" }, [hint]);
}

async function say(ask: any, context: HandlerContext) {
  begin(ask, context);
  await end(ask, context);
  return answerTo(ask);
}

const connect = connectNodeAdapter({
  routes: (router) =>
    router.service(registry.getService("probe.v1.Probe") as DescService, {
      say,
      peek: say,
      async *repeat(ask: any, context: HandlerContext) {
        begin(ask, context);
        for (let index = 0; index < ask.count; index++) yield answerTo({ ...ask, text: ask.text + index });
        await end(ask, context);
      },
    } as any),
});

export function twirpCodec(type: any) {
  return {
    protobuf: {
      encode: (value: any) => toBinary(type, create(type, value)),
      decode: (bytes: Uint8Array) => fromBinary(type, bytes),
    },
    json: {
      // Twirp's servers write the names of the schema.
      encode: (value: any) => toJsonString(type, create(type, value), { useProtoFieldName: true }),
      decode: (text: string) => fromJsonString(type, text),
    },
  };
}

/** It fails with the code that `text` names. */
async function twirpSay(ask: any, { headers }: any) {
  serverEvents.emit("call", ask, headers);
  if (ask.hang) await new Promise(() => {});
  if (ask.failWith !== 0) throw new TwirpError({ code: ask.text, msg: FAILURE, meta: { advice: "wait" } });
  return answerTo(ask);
}

export function twirpHandler(prefix = "/twirp"): RequestListener {
  const methods = { Say: { name: "Say", handler: twirpSay, input: twirpCodec(Ask), output: twirpCodec(Answer) } };
  return createTwirpServer([{ name: "probe.v1.Probe", methods }], { prefix, debug: false })
    .use((request: any, context: any, next: any) => {
      context.headers = request.headers;
      return next();
    });
}

const twirp = twirpHandler();

/** Connect and gRPC-Web, and Twirp under /twirp. */
export const probeHandler: RequestListener = (request, response) => {
  response.on("close", () => {
    // connect-node would log each write to a client that has left.
    if (!response.writableEnded) Object.assign(response, { wasLeft: true, write: () => true });
  });
  serverEvents.emit("response", response);
  (request.url!.startsWith("/twirp/") ? twirp : connect)(request, response);
};
