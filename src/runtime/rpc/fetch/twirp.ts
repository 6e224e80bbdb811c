// The Twirp protocol, version 7, which has only unary calls.
import type { Code } from "../rpc-error.js";
import type { Rpc } from "../rpc.js";
import { codeOfStatus, expectContent, looseJson, readBody, readErrorBody, unexpectedResponse } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { createTransport, type Exchange } from "./fetch-transport.js";
import type { TransportOptions } from "./fetch.js";
import { codeOfName, detailsFromMeta } from "./twirp-forms.js";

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
    const code = codeOfName(body?.code);
    if (code === undefined) throw unexpectedResponse(call, "a Twirp response", bytes, codeOfIntermediary(call.status!));
    throw call.error(code, typeof body.msg === "string" ? body.msg : "", { body, details: detailsFromMeta(body.meta) });
  }
  await expectContent(call, contentType);
  const response = decode(await readBody(call));
  call.reportTrailers({});
  return response;
}

/** Twirp's table for a response from a proxy or from middleware. It differs from gRPC's in two rows. */
function codeOfIntermediary(status: number): Code {
  if (status === 429) return "resource_exhausted";
  // A browser shows a redirect as status 0.
  return status === 0 || (status >= 300 && status < 400) ? "internal" : codeOfStatus(status);
}
