import { createConnectTransport } from "./generated/both/_ts_proto/connect";
import { createGrpcWebTransport } from "./generated/both/_ts_proto/grpc-web";
import { isRpcError, type RpcError } from "./generated/both/_ts_proto/rpc-error";
import { createTwirpTransport } from "./generated/both/_ts_proto/twirp";

export const TRANSPORTS = {
  Connect: createConnectTransport,
  "gRPC-Web": createGrpcWebTransport,
  Twirp: createTwirpTransport,
};
export type Protocol = keyof typeof TRANSPORTS;

/** The error of a call that must fail with an `RpcError`. */
export async function failure(call: Promise<unknown>): Promise<RpcError> {
  const outcome = await call.then((value) => ({ value }), (error: unknown) => error);
  if (!isRpcError(outcome)) throw new Error("the call did not fail with an RpcError", { cause: outcome });
  return outcome;
}

/** `items` keeps what came before a failure. */
export async function drain<T>(stream: AsyncIterable<T>, items: T[] = []): Promise<T[]> {
  for await (const item of stream) items.push(item);
  return items;
}
