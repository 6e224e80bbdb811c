// Generated code and field tables agree on which objects are messages, whatever the fields are named.
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";

/** Objects that are no messages, each with a property that would fit a field. */
const IMPOSTORS: [field: string, make: () => object][] = [
  ["string type", () => new Blob(["a"], { type: "text/plain" })],
  ["int32 size", () => new Set([1])],
  ["int32 length", () => [1]],
  ["int32 last_index", () => Object.assign(/a/g, { lastIndex: 1 })],
  ["bool ignore_case", () => /a/i],
  ["int32 max_byte_length", () => new ArrayBuffer(1)],
  ["string type", () => new Response("{}")],
  ["int32 id", () => Object.assign(Promise.resolve(), { id: 1 })],
  ["int32 id", () => Object.assign(Object.create({ then() {} }), { id: 1 })],
];

const schema = inlineSchema({
  "inner.proto": `edition = "2023";
    ${IMPOSTORS.map(([field], index) => `message Inner${index} { ${field} = 1; }`).join("\n")}
    message Named { int32 then = 1; int32 get = 2; int32 constructor = 3; }`,
  "outer.proto": `edition = "2023";
    import "inner.proto";
    message HasNamed { Named one = 1; }
    ${IMPOSTORS.map((_, index) => outerMessage(index)).join("\n")}`,
});

function outerMessage(index: number): string {
  return `message Outer${index} {
    Inner${index} one = 1;
    repeated Inner${index} list = 2;
    map<string, Inner${index}> by_key = 3;
    Inner${index} grouped = 4 [features.message_encoding = DELIMITED];
    oneof choice { Inner${index} member = 5; }
  }`;
}

const PLACES: Record<string, (value: object) => object> = {
  one: (one) => ({ one }),
  "list[0]": (item) => ({ list: [item] }),
  "byKey.a": (a) => ({ byKey: { a } }),
  grouped: (grouped) => ({ grouped }),
  member: (member) => ({ member }),
};

const MODES = [["speed", "speed"], ["size", "size"], ["speed", "size"], ["size", "speed"]];

describe.each(MODES)("a message made for %s, holding one made for %s,", (outerMode, innerMode) => {
  let types: any;
  beforeAll(async () => {
    const only = (file: string) => ({ ...schema, files: [file] });
    const options = "format=false,outputReflection=true,optimizeFor=";
    const { folder } = await generateInProcess(schema, options + outerMode);
    types = (await generateInProcess(only("inner.proto"), options + innerMode, folder)).load("outer");
  });

  test.each(["encode", "toJSON", "fromJSON", "fromPartial"])("refuses in %s what is no message", (method) => {
    for (const [index, [, make]] of IMPOSTORS.entries()) {
      for (const [path, place] of Object.entries(PLACES)) {
        expect(() => types[`Outer${index}`][method](place(make()))).toThrow(` at ${path}: expected `);
      }
    }
  });

  test("takes an instance whose fields have the names of methods", () => {
    class Named {
      then = 1;
      get = 2;
    }
    const one = Object.assign(new Named(), { constructor: 3 });
    expect(hex(types.HasNamed.encode({ one }).finish())).toBe("0a06" + "080110021803");
  });
});
