// `customType`. The expected bytes are protoc's, and the expected JSON and text are those of the messages.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocDecode, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "values.proto": `
    syntax = "proto3";
    package values;
    message Date { int32 year = 1; int32 month = 2; int32 day = 3; }
    message Money { int32 cents = 1; repeated string tags = 2; }
    message UserId { string value = 1; }
    enum Mood { MOOD_NONE = 0; }
    message Local { UserId id = 1; Mood mood = 2; }`,
  "shop/order.proto": `
    edition = "2023";
    import "google/protobuf/timestamp.proto";
    import "values.proto";
    message Order {
      values.Date due_day = 1;
      repeated values.Money prices = 2;
      map<string, values.Date> days = 3;
      oneof payer { values.UserId user = 4; values.Money cash = 5; }
      values.Money total = 6 [features.message_encoding = DELIMITED];
      google.protobuf.Timestamp at = 7;
      repeated Order parts = 8;
      extensions 100;
    }
    extend Order { values.Date shipped = 100; }`,
});

const CUSTOM = [
  "values.Date=day",
  "values.Money=Price",
  "values.UserId=id",
  "google.protobuf.Timestamp=epoch",
  "in.no.File=missing",
].map((each) => `customType=${each}@./converters`).join();
const COMMON = "oneof=unions,unknownFields=true,outputExtensions=true,exportCommonSymbols=false";

async function generated(options: string, out?: string) {
  const output = await generateInProcess(schema, `${CUSTOM},${options}`, out);
  writeFiles(output.folder, { "converters.ts": readFileSync(join(__dirname, "converters.ts.txt"), "utf8") });
  return output;
}

const encoded = (text: string) => protocEncode(schema, "Order", text);
const LEAP_DAY = "year: 2024 month: 2 day: 29";
const NO_DAY = "year: 2023 month: 2 day: 29";
const BYTES = encoded(`
  due_day { ${LEAP_DAY} } prices { cents: 1 tags: "a" } prices {} days { key: "k" value { ${LEAP_DAY} } } user {}
  total { cents: 3 } at { seconds: 60 } [shipped] { ${LEAP_DAY} }`);
const DAY_JSON = { year: 2024, month: 2, day: 29 };

describe.each(["outputReflection=true", "optimizeFor=size"])("under %s", (mode) => {
  let code: any;
  let Order: any;
  let Price: any;
  beforeAll(async () => {
    code = (await generated(`${COMMON},${mode}`)).load("shop/order", "converters", "_ts_proto/index");
    ({ Order, Price } = code);
  });

  test("every shape holds the user's values", () => {
    const order = Order.decode(BYTES);
    expect(order).toMatchObject({
      dueDay: "2024-02-29",
      days: { k: "2024-02-29" },
      payer: { $case: "user", user: "" },
      at: { epoch: 60 },
    });
    expect([...order.prices, order.total].map(String)).toEqual(["1 cents", "0 cents", "3 cents"]);
    expect(Order.getExtension(order, code.shipped)).toBe("2024-02-29");
  });

  test("JSON and the text format are those of the message", () => {
    const order = Order.decode(BYTES);
    expect(Order.toJSON(order)).toEqual({
      dueDay: DAY_JSON,
      prices: [{ cents: 1, tags: ["a"] }, {}],
      days: { k: DAY_JSON },
      user: {},
      total: { cents: 3 },
      at: "1970-01-01T00:01:00Z",
      "[shipped]": DAY_JSON,
    });
    expect(code.toText(Order, order).replace(/\n\s*/g, " ").trim()).toBe(protocDecode(schema, "Order", BYTES));
    const styled = JSON.parse(code.toJSONString(Order, order, { emitDefaults: true }));
    expect(styled.prices[1]).toEqual({ cents: 0, tags: [] });
  });

  test("every copy has the same bytes, and is equal", () => {
    const order = Order.decode(BYTES);
    const copies = [
      order,
      Order.create(order),
      code.clone(Order, order),
      code.fromJSONString(Order, code.toJSONString(Order, order)),
      code.fromText(Order, code.toText(Order, order)),
    ];
    for (const copy of copies) {
      expect(hex(Order.encode(copy).finish())).toBe(hex(BYTES));
      expect(code.equals(Order, copy, order)).toBe(true);
    }
    expect(code.equals(Order, order, { ...order, total: new Price(4) })).toBe(false);
  });

  test("create takes a value whole, and clone copies it", () => {
    const price = new Price(5, ["a"]);
    const order = Order.create({ prices: [price], payer: { $case: "cash", cash: price } });
    expect(order.prices[0]).toBe(price);
    expect(order.payer.cash).toBe(price);
    expect(code.clone(Order, order).prices[0].tags).not.toBe(price.tags);
  });

  test("values merge as their messages do, and the originals stay as they are", () => {
    const parts = [encoded('cash { cents: 1 tags: "a" }'), encoded('cash { tags: "b" }')];
    const [first, second] = parts.map((bytes) => Order.decode(bytes));
    for (const merged of [Order.decode(Buffer.concat(parts)), code.merge(Order, first, second)]) {
      expect(Order.toJSON(merged)).toEqual({ cash: { cents: 1, tags: ["a", "b"] } });
    }
    expect(first.payer.cash.tags).toEqual(["a"]);
  });

  test("a mask enters a value, and never converts one that is half changed", () => {
    const [before, after] = [Order.create({ dueDay: "2023-01-31" }), Order.create({ dueDay: "2023-02-28" })];
    const mask = code.diffMask(Order, before, after);
    expect(mask).toEqual(["due_day.month", "due_day.day"]);
    expect(code.applyMask(Order, before, after, mask).dueDay).toBe("2023-02-28");
  });

  test("an error from toMessage has the field's path", () => {
    const order = Order.create({ total: new Price(1), parts: [{ prices: [new Price(1), new Price(-1)] }] });
    const message = "at parts[0].prices[1]: toMessage failed: a price cannot be negative";
    for (const convert of [Order.encode, Order.toJSON, (value: unknown) => code.clone(Order, value)]) {
      expect(() => convert(order)).toThrow(message);
    }
    expect(() => Order.encode(Order.create({ days: { k: "soon" } }))).toThrow("at days.k: toMessage failed");
    expect(() => Order.encode({ ...order, prices: [undefined] })).toThrow("at prices[0]: expected a value");
  });

  test("an error from fromMessage has the field's path", () => {
    const reason = "parts[1].days.k: fromMessage failed: 2023-02-29 is no day";
    const json = { dueDay: DAY_JSON, parts: [{}, { days: { k: { ...DAY_JSON, year: 2023 } } }] };
    expect(() => Order.fromJSON(json)).toThrow(reason);
    expect(() => code.fromJSONString(Order, JSON.stringify(json))).toThrow(reason);
    const text =
      `due_day { ${LEAP_DAY} } parts {} parts { days { key: "k" value { ${NO_DAY} } } } parts { due_day {} }`;
    expect(() => Order.decode(encoded(text))).toThrow(reason);
    const column = text.indexOf(`{ ${NO_DAY}`) + 1;
    expect(() => code.fromText(Order, text)).toThrow(`at line 1, column ${column}: fromMessage failed`);
  });

  test("that error is still reported if the input is cut short after it", () => {
    const bytes = encoded(`due_day { ${NO_DAY} } total { cents: 1 }`).slice(0, -1);
    expect(() => Order.decode(bytes)).toThrow(/at byte 9: fromMessage failed/);
  });
});

test("the types are the user's own, under any methods", async () => {
  const folder = scratchFolder();
  const sets = {
    all: `${COMMON},outputJsonTypes=true,outputValidTypes=true`,
    size:
      "optimizeFor=size,useMapType=true,useReadonlyTypes=true,outputJsonMethods=false,outputEncodeMethods=decode-only",
    standalone: "outputStandaloneFunctions=true,outputPartialMethods=false,useNullAsOptional=true",
    types: "onlyTypes=true",
  };
  for (const [name, options] of Object.entries(sets)) await generated(options, join(folder, name));
  writeFiles(folder, {
    "use.ts": `
      import { type Id, Price } from "./all/converters";
      import { Order } from "./all/shop/order";
      import { Price as PlainPrice } from "./types/converters";
      import type { Order as Plain } from "./types/shop/order";
      class Discount extends Price { percent = 5; }
      const user = "u" as Id;
      const order = Order.create({ prices: [new Price(1)], payer: { $case: "user", user } });
      export const held: [Price[], string | undefined] = [order.prices, order.dueDay];
      export const plain: Plain["prices"] = [new PlainPrice(1)];
      export const year: number | undefined = Order.toJSON(order).dueDay?.year;
      Order.create({ total: new Discount(1), payer: { $case: "cash", cash: new Discount(1) }, at: { epoch: 1 } });
      order.total = new Price(2);
      // @ts-expect-error
      Order.create({ payer: { $case: "user", user: "u" } });
      // @ts-expect-error
      Order.create({ total: { tags: [] } });
      // @ts-expect-error
      Order.create({ parts: [{ at: {} }] });
      // @ts-expect-error
      plain.push({ cents: 1, tags: [] });`,
  });
  expect(typeErrors(folder, { target: "es2022" })).toEqual([]);
});

test.each([
  ["customType=values.Date", "expected a message, an export and its module"],
  ["customType=values.Date=a@./a,customType=values.Date=b@./b", "customType is given twice for values.Date"],
  ["customType=values.Mood=mood@./mood", "values.Mood is an enum"],
  ["onlyTypes=true,useJsonWireFormat=true,customType=values.Date=a@./a", "holds the message and not your type"],
  ["onlyTypes=true,useJsonWireFormat=true,useDuration=temporal", "a Duration is a string"],
])("%s is refused", async (options, message) => {
  await expect(generateInProcess(schema, options)).rejects.toThrow(message);
});
