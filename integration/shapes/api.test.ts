// The types and the everyday behaviour of generated code. types.test.ts checks each @ts-expect-error.
import { ListValue, Struct, Value } from "./generated/default/google/protobuf/struct";
import * as plain from "./generated/default/proto3";
import { KnownLists, KnownSingular } from "./generated/default/well_known";
import * as allOptional from "./generated/strings/proto3";
import { KnownSingular as TimestampAsMessage } from "./generated/strings/well_known";
import * as values from "./generated/unions-value/proto3";
import { KnownSingular as TimestampAsString } from "./generated/unions-value/well_known";
import * as unions from "./generated/unions/proto3";

const EMPTY_CHILD: plain.Child = { name: "", count: 0, numbers: [], child: undefined };

test("unset fields read as their defaults, and defaults are not written", () => {
  expect(plain.Child.decode(new Uint8Array())).toStrictEqual(EMPTY_CHILD);
  expect(plain.Child.fromJSON({})).toStrictEqual(EMPTY_CHILD);
  expect(plain.Child.create()).toStrictEqual(EMPTY_CHILD);
  expect(plain.Singular.encode(plain.Singular.create()).finish()).toHaveLength(0);
  expect(plain.Singular.toJSON(plain.Singular.create())).toStrictEqual({});
  expect(plain.Maps.toJSON(plain.Maps.create())).toStrictEqual({});
});

test("a union narrows on $case", () => {
  const describe = ({ pick }: unions.Choice): string => {
    switch (pick?.$case) {
      case "aString":
        return pick.aString.toUpperCase();
      case "aInt32":
        // @ts-expect-error Only the member of this case exists.
        return pick.aString ?? pick.aInt32.toFixed(1);
      default:
        return "other";
    }
  };
  expect(describe(unions.Choice.fromJSON({ aString: "a" }))).toBe("A");
  expect(describe(unions.Choice.fromJSON({ aInt32: 1 }))).toBe("1.0");
  const { pick } = values.Choice.fromJSON({ aChild: { name: "c" } });
  expect(pick?.$case === "aChild" && pick.value.name).toBe("c");
});

test("useOptionals decides which properties may be left out", () => {
  // @ts-expect-error By default, a message field must be given.
  const none: plain.Child = { name: "", count: 0, numbers: [] };
  const messages: unions.Child = { name: "", count: 1, numbers: [] };
  // @ts-expect-error Under `messages`, a scalar must be given.
  const noScalar: unions.Child = { count: 1, numbers: [] };
  // @ts-expect-error So must a list.
  const noList: unions.Child = { name: "", count: 1 };
  const all: allOptional.Child = { count: 1 };
  expect([messages, noScalar, noList].map((each) => unions.Child.toJSON(each))).toEqual(Array(3).fill({ count: 1 }));
  expect(plain.Child.encode(none).finish()).toHaveLength(0);
  expect([...allOptional.Child.encode(all).finish()]).toEqual([16, 1]);
});

test("fromPartial fills in at every depth, copies lists, and refuses unknown keys", () => {
  const numbers = [1];
  const message = plain.Child.fromPartial({ child: { numbers } });
  expect(message).toEqual({ ...EMPTY_CHILD, child: { ...EMPTY_CHILD, numbers: [1] } });
  expect(message.child?.numbers).not.toBe(numbers);
  const typo = { child: { nmae: "x", count: 1 } };
  // @ts-expect-error There is no such field.
  expect(plain.Child.create(typo).child).toEqual({ ...EMPTY_CHILD, count: 1 });
});

test("enums have their JSON functions", () => {
  expect(["COLOR_RED", 2, "COLOR_CRIMSON", "other"].map(plain.colorFromJSON)).toEqual([
    1,
    2,
    1,
    plain.Color.UNRECOGNIZED,
  ]);
  expect([plain.Color.COLOR_CRIMSON, plain.Color.UNRECOGNIZED].map(plain.colorToJSON)).toEqual([
    "COLOR_RED",
    "UNRECOGNIZED",
  ]);
  expect(plain.protobufPackage).toBe("shapes");
});

test("a Timestamp is a Date, a string or the message", () => {
  const json = { aTimestamp: "2001-09-09T01:46:40.250Z" };
  expect(KnownSingular.fromJSON(json).aTimestamp?.getTime()).toBe(1_000_000_000_250);
  expect(TimestampAsString.fromJSON(json).aTimestamp?.length).toBe(json.aTimestamp.length);
  expect(TimestampAsMessage.fromJSON(json).aTimestamp).toEqual({ seconds: "1000000000", nanos: 250_000_000 });
  expect(TimestampAsMessage.toJSON(TimestampAsMessage.fromJSON(json))).toEqual(json);
});

test("a list of wrappers is a list of values", () => {
  const texts: string[] = KnownLists.fromJSON({ aStringvalue: ["", "a"] }).aStringvalue;
  expect(texts).toEqual(["", "a"]);
  expect(() => KnownLists.fromJSON({ aStringvalue: ["a", null] })).toThrow("aStringvalue[1]");
});

test("wrap and unwrap convert between JSON values and their messages", () => {
  expect(Struct.wrap({ a: 1 })).toEqual({ fields: { a: 1 } });
  expect(Struct.unwrap({ fields: { a: [null] } })).toEqual({ a: [null] });
  expect(ListValue.unwrap(ListValue.wrap([1, "a"]))).toEqual([1, "a"]);
  const samples = [null, 0, "", false, { a: 1 }, [1]];
  expect(samples.map(Value.wrap)).toEqual([
    { nullValue: 0 },
    { numberValue: 0 },
    { stringValue: "" },
    { boolValue: false },
    { structValue: { a: 1 } },
    { listValue: [1] },
  ]);
  expect(samples.map(Value.wrap).map(Value.unwrap)).toEqual(samples);
});
