// The largest messages that real schemas have must compile, and work. The benchmark has the compiler's times.
import { typeErrors, type TypeScriptVersion } from "../support/compile";
import { inlineSchema, type Output, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const each = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index + 1)).join("\n");
const TYPES = ["string", "repeated int32", "Event1", "map<string, Event2>", "optional int64", "Kind", "bytes"];
const fields = (count: number) => each(count, (index) => `${TYPES[index % TYPES.length]} field_${index} = ${index};`);
const members = (count: number) => each(count, (index) => `Event${index} event_${index} = ${index};`);

// 200 fields is the most for which a message has code for each field.
const schema = inlineSchema({
  "large.proto": `syntax = "proto3";
    enum Kind { NONE = 0; SOME = 1; }
    ${each(600, (index) => `message Event${index} { int32 value_${index} = 1; }`)}
    message Union200 { oneof event { ${members(200)} } }
    message Union600 { oneof event { ${members(600)} } string after = 601; }
    message Plain200 { ${fields(200)} }
    message Plain2500 { ${fields(2500)} }`,
});

describe.each(["oneof=unions", "oneof=properties,outputStandaloneFunctions=true"])("under %s", (options) => {
  let output: Output;
  beforeAll(async () => {
    output = await generateInProcess(schema, `${options},format=false`);
    if (options !== "oneof=unions") return;
    writeFiles(output.folder, {
      "use.ts": `import { Plain2500, Union600 } from "./large";
        export const union: Union600 = Union600.create({ event: { $case: "event600", event600: { value600: 1 } } });
        export const copy: Union600 = Union600.fromPartial(union);
        const misspelt = { $case: "event599", event599: { value599: 1, valeu: 2 } } as const;
        // @ts-expect-error
        Union600.create({ event: misspelt });
        const mixed = { $case: "event598", event598: {}, event597: {} } as const;
        // @ts-expect-error
        Union600.create({ event: mixed });
        export const plain: Plain2500 = Plain2500.create({ field2499: "a" });`,
    });
  });

  test.each<TypeScriptVersion>(options === "oneof=unions" ? [5, 6, 7] : [7])(
    "TypeScript %i compiles them",
    (version) => {
      expect(typeErrors(output.folder, {}, version)).toEqual([]);
    },
  );

  test.each([
    ["Union200", "event_199 { value_199: 7 }", { event199: { value199: 7 } }],
    ["Union600", 'event_599 { value_599: 7 } after: "a"', { event599: { value599: 7 }, after: "a" }],
    ["Plain200", 'field_196: "a" field_197: [1, 2]', { field196: "a", field197: [1, 2] }],
    [
      "Plain2500",
      'field_2495 { key: "k" value { value_2: 2 } } field_2497: SOME field_2499: "a"',
      { field2495: { k: { value2: 2 } }, field2497: "SOME", field2499: "a" },
    ],
  ])("%s agrees with protoc", (name, text, json) => {
    const exports = output.load("large");
    const call = (method: string, input: unknown) =>
      (exports[name]?.[method] ??
        exports[`${name[0].toLowerCase()}${name.slice(1)}${method[0].toUpperCase()}${method.slice(1)}`])(input);
    const bytes = protocEncode(schema, name, text);
    expect(call("toJSON", call("decode", bytes))).toEqual(json);
    expect(hex(call("encode", call("fromPartial", call("fromJSON", json))).finish())).toBe(hex(bytes));
  });
});
