// The framing is gRPC's Length-Prefixed-Message: a byte of flags, and the length as four big-endian bytes.
import { Call } from "../../../../src/runtime/rpc/fetch/fetch-call";
import { frame, FrameReader } from "../../../../src/runtime/rpc/fetch/fetch-frames";
import { fromHex, toHex } from "../../helpers";

const GRPC_WEB_TRAILERS = 0x80;

/** A reader of a response whose body arrives in these chunks. */
async function readerOf(chunks: string[], maxMessageBytes?: number) {
  const body = new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(fromHex(chunk));
      controller.close();
    },
  });
  const fetch = async () => ({ status: 200, headers: new Map(), body, arrayBuffer: async () => new ArrayBuffer(0) });
  const call = new Call({ baseUrl: "", fetch, maxMessageBytes }, "/test.Service/Method", undefined);
  await call.send({ method: "POST", path: "/", headers: {} });
  return new FrameReader(call, GRPC_WEB_TRAILERS);
}

test("a frame has a five-byte prefix", () => {
  expect(toHex(frame(fromHex("")))).toBe("0000000000");
  expect(toHex(frame(fromHex("07".repeat(258))))).toBe("0000000102" + "07".repeat(258));
});

test("frames are the same wherever the chunks are cut", async () => {
  const body = "0000000002" + "0801" + "0000000000" + "8000000001" + "61";
  for (let cut = 0; cut <= body.length; cut += 2) {
    const reader = await readerOf([body.slice(0, cut), body.slice(cut)]);
    const frames = [];
    for (let next; (next = await reader.next());) frames.push([next.isEnd, toHex(next.content)]);
    expect(frames).toEqual([[false, "0801"], [false, ""], [true, "61"]]);
  }
});

test.each([
  ["00 0000", "internal", "ends after 3 of the 5 bytes of a frame's prefix"],
  ["00 00000004 01", "internal", "ends after 1 of the 4 bytes of a frame"],
  ["01 00000000", "internal", "compressed"],
  ["02 00000000", "internal", "unknown flags 2"],
  ["00 00000005", "resource_exhausted", "a frame of 5 bytes is above the limit of 4"],
  ["00 ffffffff", "resource_exhausted", "a frame of 4294967295 bytes"],
])("%s fails with %s: %s", async (hex, code, description) => {
  const reader = await readerOf([hex], 4);
  await expect(reader.next()).rejects.toMatchObject({ code, description: expect.stringContaining(description) });
});

test("nothing may follow the final frame", async () => {
  const reader = await readerOf(["80 00000000", "00"]);
  await reader.next();
  await expect(reader.expectEnd()).rejects.toThrow("goes on after its closing frame");
});
