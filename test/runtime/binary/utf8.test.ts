// UTF-8 in both directions, against the host's TextEncoder and TextDecoder.
import { fromHex, toHex, withoutBuffer } from "../helpers";

const load = () => ({
  ...require("../../../src/runtime/binary/utf8"),
  ...require("../../../src/runtime/binary/utf8-decode"),
  open: require("../../../src/runtime/binary/read").open,
  hasBuffer: require("../../../src/runtime/core/platform").NativeBuffer !== undefined,
});

/** Each strategy serves a range of lengths, so these lie on both sides of each threshold. */
const LENGTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 24, 25, 64, 65, 128, 129, 400, 401, 768, 769];
const ascii = (length: number) => Array.from({ length }, (_, index) => String.fromCharCode(33 + index % 90)).join("");

/** The first and last code point of each encoded length, those around the surrogates, a BOM, and U+FFFD itself. */
const CHARACTERS = [0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xfeff, 0xfffd, 0xffff, 0x10000, 0x10ffff]
  .map((code) => String.fromCodePoint(code));
const TEXTS = LENGTHS.flatMap((length) => [ascii(length), ...CHARACTERS.map((each) => each + ascii(length))]);

/** The decoder tells the versions of Node apart by `Error.isError`. */
function loadWith(isError: unknown) {
  let loaded!: ReturnType<typeof load>;
  Object.assign(Error, { isError });
  jest.isolateModules(() => void (loaded = load()));
  return loaded;
}

describe.each([
  ["an older Node", loadWith(undefined)],
  ["Node 24", loadWith(() => true)],
  ["a browser", withoutBuffer(load)],
])("on %s", (host, utf8) => {
  function encode(text: string) {
    const buf = new Uint8Array(text.length * 3 + 4);
    return buf.subarray(1, utf8.encode(text, buf, 1));
  }

  function decode(bytes: Uint8Array, verify: boolean) {
    const buf = Uint8Array.of(0xff, ...bytes, 0x80);
    return utf8.decodeUtf8(utf8.open(buf, 1, buf.length), buf.length - 1, verify);
  }

  test("the modules see the host that the test means", () => {
    expect(utf8.hasBuffer).toBe(host !== "a browser");
  });

  test("valid text is encoded and decoded at every length", () => {
    const encoded = TEXTS.map((text) => new TextEncoder().encode(text));
    expect(TEXTS.map(encode).map(toHex)).toEqual(encoded.map(toHex));
    expect(encoded.map((bytes) => decode(bytes, true))).toEqual(TEXTS);
  });

  test.each(["\ud800", "\udc00", "\udc00\ud800"])("the lone surrogate in %j is refused", (half) => {
    for (const length of [0, 30, 500, 5000]) {
      expect(() => encode(ascii(length) + half)).toThrow("half a surrogate pair");
      expect(() => encode(half + ascii(length))).toThrow("half a surrogate pair");
    }
  });

  // RFC 3629 forbids these: a stray continuation, overlong forms, a surrogate, too large a value, and cut sequences.
  test.each(["80", "c0af", "e080af", "f08080af", "eda080", "f4908080", "f5808080", "e282", "c328"])(
    "%s is refused, or replaced if the schema does not verify it",
    (hex) => {
      for (const length of [0, 70, 800]) {
        const bytes = fromHex("61".repeat(length) + hex);
        expect(() => decode(bytes, true)).toThrow("invalid UTF-8");
        expect(decode(bytes, false)).toBe(new TextDecoder().decode(bytes));
      }
    },
  );

  test("any four bytes from the edges of the ranges decode as the host decodes them", () => {
    const edges = [
      0x41,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc1,
      0xc2,
      0xdf,
      0xe0,
      0xe1,
      0xed,
      0xf0,
      0xf1,
      0xf4,
      0xf5,
    ];
    const host = new TextDecoder();
    const wrong = [];
    for (let index = 0; index < edges.length ** 4; index++) {
      const bytes = Uint8Array.from(
        [0, 1, 2, 3],
        (at) => edges[Math.floor(index / edges.length ** at) % edges.length]!,
      );
      if (decode(bytes, false) !== host.decode(bytes)) wrong.push(toHex(bytes));
    }
    expect(wrong).toEqual([]);
  });

  test("consecutive short strings are right across the edge of the cached window", () => {
    const text = ascii(1200);
    const reader = utf8.open(new TextEncoder().encode(text), 0, text.length);
    const parts = Array.from({ length: 40 }, () => utf8.decodeUtf8(reader, reader.pos + 30, true));
    expect(parts.join("")).toBe(text);
  });
});
