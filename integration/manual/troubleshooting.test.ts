// Provokes the messages that docs/troubleshooting.md is sorted by, and tries the cures. The hosts have their own tests.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocEncode } from "../support/protoc";

const page = readFileSync(join(ROOT, "docs/troubleshooting.md"), "utf8");
const headings = page.match(/^### .*/gm)!.join("\n");
const schema = inlineSchema({
  "shop.proto": `syntax = "proto3";
    import "google/protobuf/any.proto";
    enum Size { SMALL = 0; }
    message Order { int64 id = 1; google.protobuf.Any payment = 2; Order parent = 3; bytes trace_id = 4; float weight = 5; }`,
});

const NODE_NEXT = { module: "nodenext", moduleResolution: "nodenext" };

interface Project {
  options?: string;
  type?: string;
  settings?: object;
}

test.each<[string, Project, Project]>([
  [
    "Relative import paths need explicit file extensions",
    { type: "module", settings: NODE_NEXT },
    { options: "importSuffix=.js" },
  ],
  [
    "An import path can only end with a '.ts' extension",
    { options: "importSuffix=.ts" },
    { settings: { allowImportingTsExtensions: true } },
  ],
  [
    "cannot be used on value declarations in a CommonJS module when 'verbatimModuleSyntax' is enabled",
    { type: "commonjs", settings: { ...NODE_NEXT, verbatimModuleSyntax: true } },
    { type: "module", options: "importSuffix=.js" },
  ],
  [
    "BigInt literals are not available when targeting lower than ES2020",
    { options: "forceLong=bigint", settings: { target: "es2017" } },
    { options: "forceLong=bigint,bigIntLiteral=false" },
  ],
  [
    "This syntax is not allowed when 'erasableSyntaxOnly' is enabled",
    { settings: { erasableSyntaxOnly: true } },
    { options: "enumsAsLiterals=true" },
  ],
])("the compiler says: %s", async (message, broken, cure) => {
  const errorsOf = async ({ options, type, settings }: Project) => {
    const { folder } = await generateInProcess(schema, options);
    return typeErrors(writeFiles(folder, { "package.json": JSON.stringify({ type }) }), settings);
  };
  expect(headings).toContain(message);
  expect((await errorsOf(broken)).join("\n")).toContain(message);
  expect(await errorsOf({ ...broken, ...cure })).toEqual([]);
});

test.each<[string, string, (Order: any) => unknown]>([
  [
    "is larger than Number.MAX_SAFE_INTEGER",
    "",
    (Order) => Order.decode(protocEncode(schema, "Order", `id: ${2n ** 60n}`)),
  ],
  ["expected a safe integer", "", (Order) => Order.encode({ id: 2 ** 60 })],
  ["may have been rounded", "preset=modern", (Order) => Order.fromJSON({ id: 2 ** 60 })],
  ["Do not know how to serialize a BigInt", "preset=modern", (Order) => JSON.stringify(Order.create())],
  [
    "was parsed from JSON without its type",
    "",
    (Order) => Order.encode(Order.fromJSON({ payment: { "@type": "a/B" } })),
  ],
  [
    "is not in messageTypeRegistry",
    "outputTypeRegistry=true",
    (Order) => Order.toJSON({ payment: { typeUrl: "a/B" } }),
  ],
  ["nesting is deeper than the recursion limit", "", (Order) => {
    const order = Order.create();
    Order.encode(Object.assign(order, { parent: order }));
  }],
])("a call throws: %s", async (message, options, call) => {
  const { Order } = (await generateInProcess(schema, options)).load("shop");
  expect(headings).toContain(message);
  expect(() => call(Order)).toThrow(message);
});

test("a Blob refuses the type of a bytes field, and takes a copy or an encoded message", async () => {
  const { folder } = await generateInProcess(schema);
  const parts = ["order.traceId", "order.traceId.slice()", "Order.encode(order).finish()"];
  writeFiles(folder, {
    "use.ts": [
      'import { Order } from "./shop"; declare const order: Order;',
      ...parts.map((part) => `new Blob([${part}]); fetch("", { body: ${part} });`),
    ].join("\n"),
  });
  const message = "is not assignable to type 'BlobPart'";
  expect(headings).toContain(message);
  expect(typeErrors(folder, { lib: ["es2020", "dom"] })).toEqual([
    expect.stringMatching(`use.ts\\(2,.*${message}`),
    expect.stringContaining("use.ts(2,"),
  ]);
});

test("a float of 0.1 is decoded as the nearest value of 32 bits", async () => {
  const { Order } = (await generateInProcess(schema)).load("shop");
  const { weight } = Order.decode(protocEncode(schema, "Order", "weight: 0.1"));
  expect(headings).toContain(`prints as \`${weight}\``);
  expect(weight).toBe(Math.fround(0.1));
  expect(Number(weight.toPrecision(7))).toBe(0.1);
});

test("protobufjs does not load without TextDecoder", () => {
  const program = 'delete globalThis.TextDecoder; require("protobufjs/minimal");';
  const message = "TextDecoder is not defined";
  expect(headings).toContain(message);
  expect(spawnSync(process.execPath, ["-e", program], { cwd: ROOT, encoding: "utf8" }).stderr).toContain(message);
});

test("a hexadecimal ID passes for base64, and text for a message is refused", async () => {
  const { Order } = (await generateInProcess(schema)).load("shop");
  const traceId = "5b8efff798038103d269b633813fc60c";
  expect([...Order.fromJSON({ traceId }).traceId]).toEqual([...Buffer.from(traceId, "base64")]);
  expect(() => Order.fromJSON({ parent: "500m" })).toThrow("expected an object");
});
