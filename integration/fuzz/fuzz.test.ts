import { load, LOSSLESS, SHAPES, type Subject } from "../properties/subject";
import { generate } from "../support/generate";
import { fromHex, protocDecode } from "../support/protoc";
import { attempt, compare, type Disagreement, Refusal } from "./compare";
import { fuzz } from "./fuzz";
import { BINARY_RULES, RULES, settle } from "./rules";

const subject = load(generate(SHAPES, LOSSLESS));

test.each(RULES)("the rule '$name' settles its example", (rule) => {
  const [name, text] = rule.example;
  const result = compare(subject, `shapes.${name}`, text.startsWith("{") ? text : fromHex(text));
  expect(result).toHaveProperty("step");
  expect(settle(subject, result as Disagreement)?.name).toBe(rule.name);
});

test.each(["malformed", "wrong wire type", "unknown closed enum"] as const)(
  "protoc sides with us on: %s",
  (finding) => {
    const [name, text] = BINARY_RULES[finding].example;
    const type = subject.type(`shapes.${name}`);
    const ours = attempt(() => type.encode(type.decode(fromHex(text))).finish());
    const theirs = attempt(() => protocDecode(SHAPES, type.$name, fromHex(text)));
    expect(ours instanceof Refusal ? "refused" : protocDecode(SHAPES, type.$name, ours))
      .toBe(theirs instanceof Refusal ? "refused" : theirs);
  },
);

test("a short run leaves nothing unsettled", () => {
  const { accepted, refused, unsettled } = fuzz(subject, 6000, 7);
  expect(unsettled).toEqual([]);
  expect(Math.min(accepted, refused)).toBeGreaterThan(1500);
});

test("the rules do not explain away a codec that is wrong", () => {
  const broken: Subject = {
    ...subject,
    type: (name) => ({
      ...subject.type(name),
      // It takes a message that is cut short for an empty one.
      decode(bytes: Uint8Array) {
        const message = attempt(() => subject.type(name).decode(bytes));
        return message instanceof Refusal ? subject.type(name).create() : message;
      },
    }),
    fromJSONString: (type, text) => type.fromJSON(JSON.parse(text)),
  };
  const { unsettled } = fuzz(broken, 500, 7);
  expect(unsettled.filter((text) => text.startsWith("decode")).length).toBeGreaterThan(50);
  expect(unsettled.filter((text) => text.startsWith("parse JSON")).length).toBeGreaterThan(50);
});
