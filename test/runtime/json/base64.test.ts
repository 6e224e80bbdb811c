import { toHex, withoutBuffer } from "../helpers";

const load = (): typeof import("../../../src/runtime/json/base64") => require("../../../src/runtime/json/base64");

describe.each([["Node", load()], ["a browser", withoutBuffer(load)]])("in %s", (_, base64) => {
  test.each([
    ["", ""],
    ["f", "Zg=="],
    ["fo", "Zm8="],
    ["foo", "Zm9v"],
    ["foob", "Zm9vYg=="],
    ["fooba", "Zm9vYmE="],
    ["foobar", "Zm9vYmFy"],
  ])("RFC 4648's vector %j", (text, encoded) => {
    expect(base64.encode(new TextEncoder().encode(text))).toBe(encoded);
    expect(new TextDecoder().decode(base64.decode(encoded))).toBe(text);
  });

  test.each([7, 35, 36, 37, 256])("%i bytes agree with Node's own codec, in both alphabets", (length) => {
    const bytes = Uint8Array.from({ length }, (_, index) => 255 - index);
    const buffer = Buffer.from(bytes);
    expect(base64.encode(bytes)).toBe(buffer.toString("base64"));
    expect(toHex(base64.decode(buffer.toString("base64")))).toBe(toHex(bytes));
    expect(toHex(base64.decode(buffer.toString("base64url")))).toBe(toHex(bytes));
  });

  test.each(["Z", "Zg=", "Z===", "Zg==Zg==", "Zm9*", "Zm9é", "Zm 9v"])("%j is refused at any length", (text) => {
    expect(() => base64.decode(text)).toThrow("expected base64");
    expect(() => base64.decode("AAAA".repeat(20) + text)).toThrow("expected base64");
  });

  test("white space is skipped on request", () => {
    expect(new TextDecoder().decode(base64.decode("Zm9v\r\n YmFy", true))).toBe("foobar");
  });
});
