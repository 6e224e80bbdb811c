import { EventEmitter, on } from "node:events";
import { decodeTransform } from "../../../src/runtime/rpc/streams";

const lengths = decodeTransform((bytes) => bytes.length);

test.each(["while a read is pending", "between reads"])("leaving a transform %s closes its source", async (when) => {
  const emitter = new EventEmitter();
  const iterator = lengths(on(emitter, "data"))[Symbol.asyncIterator]();
  emitter.emit("data", new Uint8Array(3));
  expect((await iterator.next()).value).toBe(3);
  const pending = when === "between reads" ? undefined : iterator.next();
  await iterator.return!();
  expect((await (pending ?? iterator.next())).done).toBe(true);
  expect(emitter.listenerCount("data")).toBe(0);
});
