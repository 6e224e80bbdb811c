import { decodeBinaryHeader, encodeBinaryHeader } from "../../../src/runtime/rpc/grpc-status";

// The values are RFC 4648's test vectors.
test("a binary header is written without padding", () => {
  expect(["f", "fo", "foo"].map((text) => encodeBinaryHeader(Buffer.from(text)))).toEqual(["Zg", "Zm8", "Zm9v"]);
});

test("a binary header is read with or without padding, and may be repeated", () => {
  expect(decodeBinaryHeader("Zg==, Zm8,Zm9v").map((bytes) => String(Buffer.from(bytes)))).toEqual(["f", "fo", "foo"]);
  expect(() => decodeBinaryHeader("Z!")).toThrow("base64");
});
