// `wire=protobufjs` on each design that the library's Writer has had: without `raw`, with a lazy one, and with a buffer.
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { generate, inlineSchema, writeFiles } from "../support/generate";
import { hex, protocEncode } from "../support/protoc";
import { BROWSER, loadInRealm, NODE } from "./load";

const VERSIONS = ["protobufjs7.2", "protobufjs7", "protobufjs8.0", "protobufjs8.2", "protobufjs8.6", "protobufjs"];

const schema = inlineSchema({
  "m.proto": `
    syntax = "proto2";
    message M {
      optional string text = 1;
      optional int32 small = 2;
      optional uint64 large = 3;
      optional double ratio = 4;
      optional float rough = 5;
      optional group G = 6 { optional sint32 n = 1; }
      repeated M inner = 536870911;
    }`,
});
const output = generate(schema, "forceLong=bigint,proto2Presence=exact");
const encoded = (text: string) => hex(protocEncode(schema, "M", text));
const EVERY_WIRE_TYPE = protocEncode(
  schema,
  "M",
  `text: "${"é".repeat(100)}" small: -1 large: 18446744073709551615 ratio: -0.1 rough: -1e-9 G { n: -2147483648 }
   inner {} inner { text: "x" }`,
);
const [AAA, BBB] = [encoded('text: "aaa"'), encoded('text: "bbb"')];

describe.each(VERSIONS)("%s", (version) => {
  describe.each([["Node", NODE], ["a bundle for Node", { ...NODE, require: undefined }], ["a browser", BROWSER]])(
    "in %s",
    (_, globals) => {
      const entry = 'export * from "./m"; export { Reader, Writer } from "protobufjs/minimal.js";';
      const { M, Reader, Writer } = loadInRealm(output.folder, entry, { alias: { protobufjs: version }, globals });
      const message = M.decode(EVERY_WIRE_TYPE);

      test("every wire type goes into a new Writer, and into a given one", () => {
        expect(M.encode(message)).toBeInstanceOf(Writer);
        expect(Buffer.isBuffer(M.encode(message).finish())).toBe(Buffer.isBuffer(Writer.create().finish()));
        expect(hex(M.encode(message).finish())).toBe(hex(EVERY_WIRE_TYPE));
        expect(hex(M.encode(message, Writer.create().uint32(1)).finish())).toBe(`01${hex(EVERY_WIRE_TYPE)}`);
        expect(hex(M.encode({}).finish())).toBe("");
      });

      test("two messages go into one Writer", () => {
        expect(hex(M.encode({ text: "bbb" }, M.encode({ text: "aaa" })).finish())).toBe(AAA + BBB);
        expect(hex(M.encode({ text: "bbb" }, M.encode({ text: "aaa" }, Writer.create())).finish())).toBe(AAA + BBB);
      });

      test("a Writer keeps its message while others are encoded, and can be reset", () => {
        const [first, second, third] = ["aaa", "bbb", "aaa"].map((text) => M.encode({ text }));
        expect(hex(first.reset().uint32(1).fixed32(0).fixed32(0).finish())).toBe("010000000000000000");
        expect([hex(second.finish()), hex(third.finish()), hex(third.finish())]).toEqual([BBB, AAA, AAA]);
      });

      test("delimited messages are written and read", () => {
        const bytes = M.encode({ text: "bbb" }, M.encode({ text: "aaa" }).ldelim().fork()).ldelim().finish();
        expect(hex(bytes)).toBe(`05${AAA}05${BBB}`);
        const reader = Reader.create(bytes);
        expect([M.decode(reader, reader.uint32()).text, M.decode(reader, reader.uint32()).text]).toEqual([
          "aaa",
          "bbb",
        ]);
        expect(reader.pos).toBe(12);
      });
    },
  );

  test("the code type-checks against its typings", () => {
    writeFiles(output.folder, {
      "use.ts": `
        import { Reader, Writer } from "protobufjs/minimal.js";
        import { M } from "./m";
        const writer: Writer = M.encode(M.create(), Writer.create().fork()).ldelim();
        export const bytes: Uint8Array<ArrayBuffer> = M.encode(M.decode(Reader.create(writer.finish()))).finish();`,
    });
    const paths = { "protobufjs/minimal.js": [join(packageFolder(version), "minimal.d.ts")] };
    expect(typeErrors(output.folder, { paths })).toEqual([]);
  });
});
