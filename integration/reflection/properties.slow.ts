import { equals, fromBinary, toBinary } from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import { inspect } from "node:util";
import { registry } from "../properties/subject";
import { CASES, content, forAllPairs, loadShapes, memoryOf } from "./subjects";

const LEGACY_REQUIRED = 3;

const shown = (value: unknown) =>
  inspect(value, { depth: null, sorted: true, maxArrayLength: null, maxStringLength: null });

describe.each(CASES.map(([options]) => options))("%s", (options) => {
  let ours: any;
  beforeAll(() => void (ours = loadShapes(options)));

  /** Runs a function that must leave its arguments as they are, and share nothing with them. */
  function pure(run: (...args: any[]) => any, type: any, ...args: unknown[]) {
    const before = shown(args);
    const result = run(type, ...args);
    expect(shown(args)).toBe(before);
    const given = memoryOf(args);
    expect([...memoryOf(result)].filter((each) => given.has(each))).toEqual([]);
    return result;
  }

  const bytesOf = (type: any, message: unknown) => type.encode(message).finish();

  test("fieldsOf describes, tests, moves and clears each field as protobuf-es does", () => {
    forAllPairs(options, (desc, a, b) => {
      const type = ours[desc.name];
      const [target, source] = [type.decode(a), type.decode(b)];
      const [theirTarget, theirSource] = [a, b].map((bytes) => reflect(desc, fromBinary(desc, bytes)));
      const fields = ours.fieldsOf(type);
      expect(fields.map((field: any) => [field.name, field.number, field.oneof, field.type.kind])).toEqual(
        desc.fields.map((
          each,
        ) => [each.name, each.number, each.oneof?.name, each.message ? "message" : each.enum ? "enum" : "scalar"]),
      );
      desc.fields.forEach((theirs, index) => {
        const field = fields[index];
        expect([field.name, field.has(source)]).toEqual([field.name, theirSource.isSet(theirs)]);
        if (theirSource.isSet(theirs)) {
          field.set(target, field.get(source));
          theirTarget.set(theirs, theirSource.get(theirs));
        } else if (index % 2 === 0) {
          field.clear(target);
          theirTarget.clear(theirs);
        }
      });
      expect(content(desc, bytesOf(type, target))).toEqual(content(desc, toBinary(desc, theirTarget.message)));
    });
  });

  test("clone gives the same value", () => {
    forAllPairs(options, (desc, bytes) => {
      const type = ours[desc.name];
      const message = type.decode(bytes);
      const copy = pure(ours.clone, type, message);
      expect(content(desc, bytesOf(type, copy))).toEqual(content(desc, bytes));
      if (!options.includes("usePrototypeForDefaults")) expect(shown(copy)).toBe(shown(message));
      expect(ours.equals(type, copy, message)).toBe(true);
    });
  });

  test("merge gives what the concatenated bytes hold", () => {
    forAllPairs(options, (desc, a, b) => {
      const type = ours[desc.name];
      const merged = pure(ours.merge, type, type.decode(a), type.decode(b));
      expect(bytesOf(type, merged)).toEqual(bytesOf(type, type.decode(Buffer.concat([a, b]))));
    });
  });

  test("equals agrees with protobuf-es on messages that differ in at most one field", () => {
    const answers = new Set();
    forAllPairs(options, (desc, a, b) => {
      const type = ours[desc.name];
      for (const field of desc.fields.filter((each) => each.presence !== LEGACY_REQUIRED)) {
        const [changed, source] = [a, b].map((bytes) => reflect(desc, fromBinary(desc, bytes)));
        if (!changed.isSet(field) && !source.isSet(field)) continue;
        if (source.isSet(field)) changed.set(field, source.get(field));
        else changed.clear(field);
        const other = toBinary(desc, changed.message);
        const json = (bytes: Uint8Array) => shown(content(desc, bytes));
        // protobuf-es holds that NaN differs from itself, and that -0 equals 0. There its JSON decides.
        const expected = /NaN|-0\b/.test(json(a) + json(other))
          ? json(a) === json(other)
          : equals(desc, fromBinary(desc, a), changed.message, { registry });
        expect(ours.equals(type, type.decode(a), type.decode(other))).toBe(expected);
        answers.add(expected);
      }
    });
    expect(answers.size).toBe(2);
  });

  test("applying the mask of the differences gives the other message, and each path is needed", () => {
    forAllPairs(options, (desc, a, b) => {
      const type = ours[desc.name];
      const [target, source] = [type.decode(a), type.decode(b)];
      const mask: string[] = pure(ours.diffMask, type, target, source);
      expect(content(desc, bytesOf(type, pure(ours.applyMask, type, target, source, mask)))).toEqual(content(desc, b));
      // A Value whose member is cleared reads as null, so on its own that path may change nothing.
      for (const path of mask.filter((each) => !each.endsWith("null_value"))) {
        expect([path, ours.equals(type, target, ours.applyMask(type, target, source, [path]))]).toEqual([path, false]);
      }
    });
  });
});
