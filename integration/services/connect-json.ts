// Calls with JSON text on the wire, in the Connect protocol over HTTP/2.
import { once } from "node:events";
import { connect } from "node:http2";
import { type HeaderMap, NOT_FOUND } from "./contract";

export interface JsonCall {
  headers?: HeaderMap | undefined;
  signal?: AbortSignal | undefined;
  onHeaders?: ((headers: HeaderMap) => void) | undefined;
}

function errorOf({ code, message }: any) {
  return Object.assign(new Error(message), { code: code === "not_found" ? NOT_FOUND : code });
}

function open(address: string, path: string, type: string, { headers, signal }: JsonCall) {
  const session = connect(`http://${address}`);
  const stream = session.request(
    { ":method": "POST", ":path": path, "content-type": type, ...headers },
    signal ? { signal } : {},
  );
  return stream.on("close", () => session.close());
}

export async function unaryJson(address: string, path: string, text: string, call: JsonCall) {
  const stream = open(address, path, "application/json", call).end(text);
  const [headers] = await once(stream, "response");
  call.onHeaders?.(headers);
  const body = Buffer.concat(await stream.toArray()).toString();
  if (headers[":status"] !== 200) throw errorOf(JSON.parse(body));
  return body;
}

export async function* streamJson(
  address: string,
  path: string,
  texts: AsyncIterable<string> | string[],
  call: JsonCall,
) {
  const stream = open(address, path, "application/connect+json", call);
  void (async () => {
    for await (const text of texts) {
      const frame = Buffer.from(`\0\0\0\0\0${text}`);
      frame.writeUInt32BE(frame.length - 5, 1);
      stream.write(frame);
    }
    stream.end();
  })();
  let rest = Buffer.alloc(0);
  for await (const chunk of stream) {
    rest = Buffer.concat([rest, chunk]);
    while (rest.length >= 5 && rest.length >= 5 + rest.readUInt32BE(1)) {
      const end = 5 + rest.readUInt32BE(1);
      const text = rest.toString("utf8", 5, end);
      if (rest[0] === 0) yield text;
      else if (JSON.parse(text).error) throw errorOf(JSON.parse(text).error);
      rest = rest.subarray(end);
    }
  }
}

export async function* mapped<T, U>(items: AsyncIterable<T>, convert: (item: T) => U) {
  for await (const item of items) yield convert(item);
}
