// Strings take different paths by their length and content. Each is compared with the host's own codec.
import { Writer } from "protobufjs/minimal";
import { hex } from "../support/protoc";
import { Lists } from "./generated/default/proto3";

const LENGTHS = [...Array(70).keys(), 127, 128, 255, 256, 257, 511, 512, 513, 767, 768, 769, 5461, 5462, 16383, 16384];
const ascii = (length: number) => Array.from({ length }, (_, index) => String.fromCharCode(33 + index % 90)).join("");

function listOf(items: Uint8Array[]): Uint8Array {
  return items.reduce((writer, item) => writer.uint32(114).bytes(item), Writer.create()).finish();
}

test.each(["", "é", "\u07ff", "\u0800", "\ufffd", "\ufeff", "\uffff", "😀", "\u{10ffff}", "\0"])(
  "text with %j",
  (char) => {
    const texts = LENGTHS.flatMap((length) => [
      char + ascii(length),
      ascii(length) + char,
      ascii(length >> 1) + char + ascii(length >> 1),
      char.repeat(length),
    ]);
    const bytes = listOf(texts.map((text) => new TextEncoder().encode(text)));
    expect(Lists.decode(bytes).aString).toEqual(texts);
    expect(Lists.decode(Uint8Array.from(bytes)).aString).toEqual(texts);
    expect(hex(Lists.encode(Lists.create({ aString: texts })).finish())).toBe(hex(bytes));
  },
);

test.each([
  "80",
  "c080",
  "c1bf",
  "c2",
  "c241",
  "e09fbf",
  "e0a0",
  "eda080",
  "edbfbf",
  "f08fbfbf",
  "f4908080",
  "f5808080",
  "f09f98",
  "ff",
])(
  "the bytes %s are refused wherever they stand",
  (invalid) => {
    expect(() => new TextDecoder("utf-8", { fatal: true }).decode(Buffer.from(invalid, "hex"))).toThrow();
    for (const length of [0, 5, 30, 100, 1000]) {
      for (
        const [before, after] of [[ascii(length), ""], ["", ascii(length)], [ascii(length), ascii(length)], [
          "é".repeat(length),
          "",
        ]]
      ) {
        const content = Buffer.concat([Buffer.from(before), Buffer.from(invalid, "hex"), Buffer.from(after)]);
        // The next field's tag and length could pass for the rest of a character.
        const bytes = Buffer.concat([listOf([content]), Buffer.from("80800100", "hex")]);
        expect(() => Lists.decode(bytes)).toThrow("invalid UTF-8");
      }
    }
  },
);

test.each(["\ud83d", "\ude00", "\ude00\ud83d"])("half a surrogate pair, %j, is refused at any length", (half) => {
  for (const length of [0, 10, 30, 300, 3000]) {
    for (const text of [half + ascii(length), "é".repeat(length) + half]) {
      expect(() => Lists.encode(Lists.create({ aString: [text] }))).toThrow(
        "at aString[0]: a string holds half a surrogate pair",
      );
    }
  }
});
