// `FooValid` and `assertRequired` must agree with the schema, and so with each other.
import dprint from "dprint-node";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { withRules } from "../validation/rules-schema";

const schema = withRules({
  include: [__dirname, packageFolder("google-proto-files")],
  files: ["required.proto", "legacy.proto"],
});

function generateWith(options: string, out = scratchFolder()) {
  return generateInProcess(schema, `outputValidTypes=true,emitImportedFiles=false,${options}`, out);
}

const MONEY = { cents: 0 };
const NATIVE = { at: "2024-01-01T00:00:00Z", count: 0, data: false, name: "a", tags: ["a"] };

/** A type, a message as JSON, and what it lacks. `{a:b}` is `b` under `oneof=properties`, and is in the union `a` otherwise. */
const CASES: [string, object, string[]][] = [
  ["Free", { next: {} }, []],
  ["Money", MONEY, []],
  ["Money", {}, ["cents"]],
  ["Line", {}, ["price"]],
  ["Line", { price: MONEY, parts: [{ price: MONEY }, { parts: [{ price: {} }] }] }, [
    "parts[1].price",
    "parts[1].parts[0].price.cents",
  ]],
  ["Cart", {}, []],
  ["Cart", { draft: {}, coupon: "a", fees: { a: MONEY }, box: { label: {}, weight: 1 } }, []],
  ["Cart", { fees: { "a b": {} } }, ['fees["a b"].cents']],
  ["Cart", { taxes: { true: {} } }, ["taxes[true].cents"]],
  ["Cart", { earlier: { earlier: { tip: {} } } }, ["earlier.earlier.tip.cents"]],
  ["Cart", { box: { weight: 1 } }, ["box.label"]],
  ["Cart", { rebate: {} }, ["{discount:rebate}.cents"]],
  ["Payment", { card: "" }, []],
  ["Payment", { cash: MONEY, fee: MONEY }, []],
  ["Payment", {}, ["method"]],
  ["Payment", { cash: {} }, ["{method:cash}.cents"]],
  ["Payment", { card: "a", fee: {} }, ["fee.cents"]],
  ["Target", { path: "", wanted: "" }, []],
  ["Target", { other: "a", wanted: "a" }, ["kind"]],
  ["Target", { url: "a", unwanted: "a" }, ["{sole:wanted}"]],
  ["Native", NATIVE, []],
  ["Native", { ...NATIVE, at: null, count: null }, ["at", "count"]],
];

const OPTION_SETS = [
  "",
  "oneof=unions,useMapType=true,useReadonlyTypes=true,optimizeFor=size,outputJsonTypes=true",
  "oneof=unions-value,useNullAsOptional=true,outputTypeAnnotations=true,useUnknownForValue=true",
  "useOptionals=all,initializeFieldsAsUndefined=false,proto2Presence=exact,outputDescriptors=true",
];

function literal(value: unknown): string {
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (value instanceof Map) return `new Map([${[...value].map(literal)}])`;
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  return `{ ${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${literal(each)}`)} }`;
}

function missingIn(run: () => void): string[] {
  try {
    run();
    return [];
  } catch (error: any) {
    return error.paths ?? [error.message];
  }
}

test.each(OPTION_SETS)("under %j, the check and the type accept the same messages", async (options) => {
  const output = await generateWith(options);
  const { assertRequired, ...types } = output.load("required", "_ts_proto/index");
  const inUnion = options.includes("unions-value") ? "$1.value" : options.includes("unions") ? "$1.$2" : "$2";
  const usage = CASES.map(([name, json, missing], index) => {
    const message = types[name].fromJSON(json);
    const expected = missing.map((path) => path.replace(/\{(\w+):(\w+)\}/, inUnion));
    expect([name, json, missingIn(() => assertRequired(types[name], message))]).toEqual([name, json, expected]);
    return `export const plain${index}: shop.${name} = ${literal(message)};
      ${missing.length > 0 ? "// @ts-expect-error" : ""}
      export const valid${index}: shop.${name}Valid = ${literal(message)};
      export const widened${index}: shop.${name} = valid${index};`;
  });
  writeFiles(output.folder, {
    "usage.ts": `
      import { assertRequired } from "./_ts_proto/index";
      import * as shop from "./required";
      ${usage.join("\n")}
      export function cents(cart: shop.Cart): number[] {
        // @ts-expect-error: it is not checked yet
        cart.lines?.map((line) => line.price.cents);
        assertRequired(shop.Cart, cart);
        return (cart.lines ?? []).map((line) => line.price.cents);
      }`,
  });
  expect(typeErrors(output.folder)).toEqual([]);
});

test("the error names the type and every path, and other values are refused", async () => {
  const { assertRequired, Cart, Line, Native } = (await generateWith("")).load("required", "_ts_proto/index");
  const lines = [Line.create(), Line.create({ price: {} })];
  expect(() => assertRequired(Cart, Cart.create({ lines })))
    .toThrow("Cannot accept shop.Cart: it lacks the required lines[0].price, lines[1].price.cents");
  expect(missingIn(() => assertRequired(Native, Native.create()))).toEqual(["at", "count", "data"]);
  expect(missingIn(() => assertRequired(Native, { ...Native.fromJSON(NATIVE), data: null }))).toEqual([]);
  expect(() => assertRequired(Cart, Promise.resolve())).toThrow("expected shop.Cart, got ");
  expect(() => assertRequired(Cart, { lines: [null] })).toThrow("at lines[0]: expected shop.Line, got null");
  const cyclic = Cart.create();
  cyclic.earlier = cyclic;
  expect(() => assertRequired(Cart, cyclic)).toThrow(/cycl|itself/);
});

test("the types are written as dprint would write them", async () => {
  const output = await generateWith("format=false,outputJsonTypes=true,onlyTypes=true");
  const body = output.read("required.ts").replace(/^import .*\n/gm, "");
  expect(dprint.format("required.ts", body, { lineWidth: 1000, indentWidth: 2 })).toBe(body);
});

test("without constants, there are only the types", async () => {
  const folder = scratchFolder();
  for (const option of ["onlyTypes", "outputStandaloneFunctions"]) {
    writeFiles((await generateWith(`${option}=true`, join(folder, option))).folder, {
      "usage.ts": `import type { LineValid } from "./required";
        export const cents = (line: LineValid): number => line.price.cents;`,
    });
  }
  expect(typeErrors(folder)).toEqual([]);
});
