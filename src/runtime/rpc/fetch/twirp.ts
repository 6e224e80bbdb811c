// The Twirp protocol, version 7, which has only unary calls.
import { type Code, CODES } from "../rpc-error.js";
import type { Rpc } from "../rpc.js";
import { expectContent, looseJson, readBody, readErrorBody, unexpectedResponse } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { createTransport, type Exchange } from "./fetch-transport.js";
import type { TransportOptions } from "./fetch.js";

export interface TwirpOptions extends TransportOptions {
  /** The path between the base URL and the service's name. The default is `/twirp`. */
  readonly prefix?: string | undefined;
}

/** Creates a Twirp transport for the clients of `outputClientImpl=codec`. */
export function createTwirpTransport(options: TwirpOptions): Rpc {
  const prefix = `/${options.prefix ?? "twirp"}`.replace(/^\/+/, "/").replace(/\/+$/, "");
  return createTransport({ name: "Twirp", unary: (call, exchange) => unary(call, exchange, prefix) }, options);
}

async function unary<O>(call: Call, { path, isJson, request, decode }: Exchange<O>, prefix: string): Promise<O> {
  const contentType = isJson ? "application/json" : "application/protobuf";
  const headers = { "content-type": contentType, accept: contentType };
  await call.send({ method: "POST", path: prefix + path, headers, body: request });
  call.reportHeaders();
  if (call.status !== 200) {
    const bytes = await readErrorBody(call);
    const body = looseJson(bytes);
    if (typeof body?.code !== "string") throw unexpectedResponse(call, "a Twirp response", bytes);
    throw call.error(codeOf(body.code), typeof body.msg === "string" ? body.msg : "", { body });
  }
  await expectContent(call, contentType);
  const response = decode(await readBody(call));
  call.reportTrailers({});
  return response;
}

function codeOf(name: string): Code {
  switch (name) {
    case "malformed":
      return "invalid_argument";
    case "bad_route":
      return "unimplemented";
    case "dataloss":
      return "data_loss";
    default:
      return CODES.find((code) => code === name) ?? "unknown";
  }
}
