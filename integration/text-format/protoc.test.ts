// The text format against protoc, on random messages.
import { BinaryReader, BinaryWriter } from "@bufbuild/protobuf/wire";
import fc from "fast-check";
import { encoded } from "../properties/arbitrary";
import { MESSAGES, SHAPES } from "../properties/subject";
import { CASES, content, loadShapes, messagesFor } from "../reflection/subjects";
import { inlineSchema } from "../support/generate";
import { protocDecode, protocEncode } from "../support/protoc";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 15);

// A message with a list of each type lets one run of protoc convert all the samples.
const batch = inlineSchema({
  "batch.proto": `syntax = "proto2"; ${SHAPES.files.map((name) => `import "${name}";`).join(" ")}
    message Batch { ${MESSAGES.map(({ typeName }, at) => `repeated ${typeName} m${at} = ${at + 1};`).join(" ")} }`,
});
const schema = { files: batch.files, include: [...batch.include, ...SHAPES.include] };

describe.each(CASES)("%s", (options, range) => {
  const samples = messagesFor(options).flatMap((desc) =>
    fc.sample(encoded(desc, range), { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: RUNS })
      .map((bytes) => ({ desc, at: MESSAGES.indexOf(desc), bytes }))
  );
  const expected = samples.map(({ desc, bytes }) => content(desc, bytes));

  test("protoc reads what toText prints, and so does fromText", () => {
    const ours = loadShapes(options);
    const texts = samples.map(({ desc, bytes }) => ours.toText(ours[desc.name], ours[desc.name].decode(bytes)));
    const text = samples.map(({ at }, index) => `m${at} {\n${texts[index]}}\n`).join("");
    const reader = new BinaryReader(protocEncode(schema, "Batch", text));
    expect(samples.map(({ desc }) => content(desc, reader.tag() && reader.bytes()))).toEqual(expected);
    const parsed = samples.map(({ desc }, index) => {
      const type = ours[desc.name];
      return content(desc, type.encode(ours.fromText(type, texts[index])).finish());
    });
    expect(parsed).toEqual(expected);
  });

  test("fromText reads what protoc prints, and toText prints the same where that is ASCII", () => {
    const ours = loadShapes(options);
    const writer = new BinaryWriter();
    for (const { at, bytes } of samples) writer.tag(at + 1, 2).bytes(bytes);
    // In protoc's output a quote in a string is escaped, so this finds the starts of the samples only.
    const marked = protocDecode(schema, "Batch", writer.finish()).replace(
      /"(?:[^"\\]|\\.)*"|\bm\d+ \{/g,
      (token) => token[0] === "m" ? "\n" : token,
    );
    const texts = marked.split("\n").slice(1).map((text) => text.trim().slice(0, -1).trim());
    let compared = 0;
    samples.forEach(({ desc, bytes }, index) => {
      const type = ours[desc.name];
      expect(content(desc, type.encode(ours.fromText(type, texts[index])).finish())).toEqual(expected[index]);
      const printed = ours.toText(type, type.decode(bytes)).replace(/\n\s*/g, " ").trim();
      // protoc leaves an Any packed.
      if (/[^ -~]|\\u|\[type\./.test(printed)) return;
      expect(printed).toBe(texts[index]);
      compared++;
    });
    expect(compared).toBeGreaterThan(samples.length / 2);
  });
});
