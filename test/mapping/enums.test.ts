// The options under "Enums" in docs/options.md, and rule 5 under "Names" in docs/generated-code.md.
import { planEnum } from "../../src/mapping/enums";
import { parseOptions } from "../../src/options/parse";
import type { Enum } from "../../src/schema/model";
import { enumOf, linkFile } from "./descriptors";

function plan(values: Parameters<typeof enumOf>[1], options = "") {
  const type = linkFile({ enumType: [enumOf("PhoneType", values)] }).types[0] as Enum;
  const { memberNames, unrecognized } = planEnum(type, parseOptions(options));
  return { members: type.values.map((value) => memberNames.get(value)), unrecognized };
}

test("members keep their names, keywords too, but not __proto__", () => {
  expect(plan(["PHONE_TYPE_HOME", "snake_case", "class", "__proto__"]).members)
    .toEqual(["PHONE_TYPE_HOME", "snake_case", "class", "__proto___"]);
});

describe("removeEnumPrefix", () => {
  test("removes the enum's name from the members that have it", () => {
    expect(plan(["PHONE_TYPE_HOME", "WORK"], "removeEnumPrefix").members).toEqual(["HOME", "WORK"]);
  });

  test.each(["PHONE_TYPE_5G", "PHONE_TYPE_", "PHONE_TYPE_NaN", "HOME"])("changes no member beside %s", (other) => {
    expect(plan(["PHONE_TYPE_HOME", other], "removeEnumPrefix").members).toEqual(["PHONE_TYPE_HOME", other]);
  });
});

test.each([
  ["", { A: 0 }, { name: "UNRECOGNIZED", number: -1, added: true }],
  ["unrecognizedEnum=false", { A: 0 }, undefined],
  ["unrecognizedEnumName=OTHER,unrecognizedEnumValue=9", { A: 0 }, { name: "OTHER", number: 9, added: true }],
  ["", { A: 0, INVALID: -1 }, { name: "UNRECOGNIZED", number: -2, added: false }],
  ["", { UNRECOGNIZED: 0 }, { name: "UNRECOGNIZED_", number: -1, added: true }],
  ["removeEnumPrefix", { PHONE_TYPE_UNRECOGNIZED: 0 }, { name: "UNRECOGNIZED_", number: -1, added: true }],
])("with %j and the values %j, the member for unknown values is %j", (options, values, expected) => {
  expect(plan(values, options).unrecognized).toEqual(expected);
});
