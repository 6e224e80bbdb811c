import { inlineSchema, topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { fromHex, hex, protocDecode, protocEncode } from "../support/protoc";
import { Features } from "./generated/default/editions";
import { Features as LosslessFeatures } from "./generated/lossless/editions";

const schema = topicSchema("shapes");

test("a field with explicit presence stays unset, and a required one is written", () => {
  const message = Features.decode(new Uint8Array());
  expect(message).toMatchObject({ explicit: undefined, implicit: 0, required: 0 });
  expect(Features.encode(message).finish()).toEqual(
    Buffer.from(protocEncode(schema, "shapes.Features", "required: 0")),
  );
});

test("an open enum keeps an unknown number, and for a closed one it is an unknown field", () => {
  // open: 7, closed: 7, closed_list: [1, 7], closed_map: { 1: 7, 2: 1 }
  const bytes = fromHex("1800 5007 5807 62020107 6a0408011007 6a0408021001");
  expect(Features.decode(bytes)).toMatchObject({ open: 7, closed: undefined, closedList: [1] });
  expect(Features.decode(bytes).closedMap).toEqual({ 2: 1 });
  const again = LosslessFeatures.encode(LosslessFeatures.decode(bytes)).finish();
  expect(hex(again)).toBe(hex(fromHex("1800 5007 620101 6a0408021001 5807 6007 6a0408011007")));
});

test("invalid UTF-8 is refused where protoc refuses it, and nowhere else", () => {
  const checked = fromHex("1800 7201ff");
  expect(() => protocDecode(schema, "shapes.Features", checked)).toThrow();
  expect(() => Features.decode(checked)).toThrow("invalid UTF-8");
  const unchecked = fromHex("1800 7a01ff");
  expect(protocDecode(schema, "shapes.Features", unchecked)).toContain("unchecked");
  expect(Features.decode(unchecked).unchecked).toBe("\ufffd");
});

test.each(["2023", "2024", "2026"])("edition %s: features of the file reach nested messages", async (edition) => {
  const inline = inlineSchema({
    "e.proto": `edition = "${edition}"; package demo;
      option features.field_presence = IMPLICIT;
      option features.repeated_field_encoding = EXPANDED;
      message Outer {
        message Inner {
          int32 plain = 1;
          int32 tracked = 2 [features.field_presence = EXPLICIT];
          repeated int32 spread = 3;
          repeated int32 tight = 4 [features.repeated_field_encoding = PACKED];
        }
        Inner inner = 1 [features.message_encoding = DELIMITED];
      }`,
  });
  const { Outer } = (await generateInProcess(inline)).load("e");
  const message = { inner: { plain: 0, tracked: 0, spread: [1, 2], tight: [1, 2] } };
  const bytes = protocEncode(inline, "demo.Outer", "inner { plain: 0 tracked: 0 spread: [1, 2] tight: [1, 2] }");
  expect(hex(Outer.encode(message).finish())).toBe(hex(bytes));
  expect(Outer.decode(bytes)).toEqual(message);
});
