// Names that are keywords of TypeScript, and the types of scalars in editions.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { generatePeer, missingExports } from "../support/differential";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";

const PRESET = "preset=ts-proto,wire=builtin";

/** ts-proto's output compiles with these as the names of messages, enums, services and extensions. */
const TYPE_NAMES = "as asserts intrinsic abstract type exports require module async of namespace declare".split(" ");
/** It compiles with these for extensions only. */
const VALUE_NAMES = "any bigint boolean never number object string symbol unknown infer keyof readonly unique".split(
  " ",
);

const each = (names: string[], declare: (name: string, number: number) => string) =>
  names.map((name, index) => declare(name, index + 1)).join("\n");
const file = (name: string, body: string) => `syntax = "proto2"; package ${name}s; ${body}`;

const keywords = inlineSchema({
  "messages.proto": file(
    "message",
    each(TYPE_NAMES, (name) => `message ${name} { optional int32 a = 1; }`),
  ),
  "enums.proto": file("enum", each([...TYPE_NAMES, "await", "eval"], (name) => `enum ${name} { ${name}_ZERO = 0; }`)),
  "services.proto": file(
    "service",
    `message M {} ${each([...TYPE_NAMES, "readonly"], (name) => `service ${name} { rpc Get(M) returns (M); }`)}`,
  ),
  "extensions.proto": file(
    "extension",
    `message M { extensions 1 to 99; }
     extend M { ${each([...TYPE_NAMES, ...VALUE_NAMES], (name, number) => `optional int32 ${name} = ${number};`)} }`,
  ),
  "members.proto": file(
    "member",
    `enum E { ${each([...TYPE_NAMES, ...VALUE_NAMES], (name, n) => `${name} = ${n};`)} }`,
  ),
  "user.proto": file(
    "user",
    `import "messages.proto"; import "enums.proto";
     message User {
       ${each(TYPE_NAMES, (name, number) => `optional .messages.${name} m${number} = ${number};`)}
       ${each(TYPE_NAMES, (name, number) => `optional .enums.${name} e${number} = ${number + 50};`)}
     }`,
  ),
});

describe.each(["", ",enumsAsLiterals=true,outputIndex=true"])("keywords as names under %j", (more) => {
  const options = `outputExtensions=true,unknownFields=true${more}`;

  test("are exported as ts-proto exports them, and compile as either kind of module", async () => {
    const ours = await generateInProcess(keywords, `${PRESET},${options}`);
    expect(missingExports({ ours, peer: generatePeer(keywords, options) })).toEqual([]);
    const program = `import { type, module as Module } from "./messages";
      import { readonly, any } from "./extensions";
      import type { E } from "./members";
      export const values: [type, Module, number, number] = [type.create(), { a: 1 }, readonly.number, any.number];
      export type Member = E.type | E.module | E.readonly;`;
    writeFiles(ours.folder, { "program.ts": program });
    expect(typeErrors(ours.folder)).toEqual([]);
    expect(typeErrors(ours.folder, { module: "commonjs", verbatimModuleSyntax: false }, 6)).toEqual([]);

    const { User } = ours.load("user");
    // Field 5 is a `type`, whose field 1 holds 7.
    expect(hex(User.encode(User.create({ m5: { a: 7 } })).finish())).toBe("2a020807");
  });
});

test("without the option, keywords keep their underscore", async () => {
  const { type_, type } = (await generateInProcess(keywords, "format=false")).load("messages");
  expect([typeof type_, typeof type]).toEqual(["object", "undefined"]);
});

test.each(["", "useOptionals=all", "noDefaultsForOptionals=true"])(
  "scalars in editions have ts-proto's types, values and bytes under %j",
  async (options) => {
    const schema = inlineSchema({
      "modern.proto": `edition = "2023";
        enum Hue { RED = 0; BLUE = 1; }
        message Modern { int32 count = 1; string name = 2; Hue hue = 3; Modern next = 4; oneof o { bool on = 5; } }`,
    });
    const folder = scratchFolder();
    const ours = await generateInProcess(schema, `${PRESET},format=false,${options}`, join(folder, "ours"));
    const peer = generatePeer(schema, options);
    generatePeer(schema, `onlyTypes=true,${options}`, join(folder, "peer"));
    writeFiles(folder, {
      "check.ts": `import type { Modern as Ours } from "./ours/modern";
        import type { Modern as Theirs } from "./peer/modern";
        export const both = (ours: Ours, theirs: Theirs): [Theirs, Ours] => [ours, theirs];`,
    });
    expect(typeErrors(folder)).toEqual([]);

    const [mine, theirs] = [ours, peer].map((output) => {
      const { Modern } = output.load("modern");
      const message = Modern.create({ count: 0, name: "n", next: { hue: 1 }, on: false });
      return [message, hex(Modern.encode(message).finish()), Modern.toJSON(message), Modern.decode(new Uint8Array())];
    });
    expect(mine).toEqual(theirs);
  },
);
