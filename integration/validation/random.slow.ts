// On random messages, `validate` and `standardSchema` must find what protovalidate finds in protobuf-es's message.
import "../support/temporal";
import { fromBinary, toJson } from "@bufbuild/protobuf";
import { createValidator, type Violation } from "@bufbuild/protovalidate";
import fc from "fast-check";
import { encoded, FULL_RANGE, type Range } from "../properties/arbitrary";
import { typeErrors } from "../support/compile";
import { registryOf } from "../support/samples";
import { load, outputOf, SCHEMA } from "./subject";

const registry = registryOf(SCHEMA);
const validator = createValidator({ registry });

const WIDE: Range = { ...FULL_RANGE, longValues: false, nanoseconds: false };
const NARROW: Range = { ...WIDE, wideIntegers: false, proto2Defaults: false };

const OPTION_SETS: [string, Range][] = [
  ["", NARROW],
  ["optimizeFor=size,useMapType=true,oneof=unions-value,useDate=string,env=node", NARROW],
  ["preset=modern", WIDE],
  ["preset=lossless,optimizeFor=size,outputExtensions=true", { ...WIDE, nanoseconds: true }],
  ["forceLong=long,esModuleInterop=true,snakeToCamel=false,useNullAsOptional=true,proto2Presence=exact", WIDE],
  [
    "forceLong=string,stringEnums=true,removeEnumPrefix=true,useOptionals=all,initializeFieldsAsUndefined=false," +
    "useDate=temporal,outputTypeAnnotations=true",
    { ...WIDE, unknownEnums: false },
  ],
  ["preset=ts-proto,oneof=unions,usePrototypeForDefaults=true", NARROW],
];

/** The path that docs/validation.md promises. */
function expectedPath(steps: Violation["field"], options: string) {
  const named = (step: { name: string; localName: string }) =>
    options.includes("snakeToCamel=false") ? step.name : step.localName;
  const hasUnions = /unions|modern|lossless/.test(options);
  return steps.flatMap((step): (string | number)[] => {
    if (step.kind === "list_sub") return [step.index];
    if (step.kind === "map_sub") {
      const isNumber = typeof step.key === "number" ||
        (typeof step.key === "bigint" && !/forceLong|modern|lossless/.test(options));
      return [isNumber ? Number(step.key) : String(step.key)];
    }
    if (step.kind === "oneof") return [hasUnions ? named(step) : step.name];
    if (step.kind !== "field") throw new Error("protovalidate checks no extensions");
    return step.oneof && hasUnions
      ? [named(step.oneof), options.includes("unions-value") ? "value" : named(step)]
      : [named(step)];
  });
}

// An object and a Map may hold their keys in different orders.
const sorted = (violations: readonly object[]) => violations.map((each) => JSON.stringify(each)).sort();

describe.each(OPTION_SETS)("under %j", (options, range) => {
  test("the output compiles", () => {
    const changes = { lib: ["es2020", "dom", "esnext.temporal"], types: ["node"] };
    expect(typeErrors(outputOf(options).folder, changes)).toEqual([]);
  });

  test.each(["Account", "Contact", "Exclusive", "Maps", "Known", "Legacy"])("%s", (name) => {
    const { validate, standardSchema, [name]: type } = load(options);
    const desc = registry.getMessage(`checked.${name}`)!;
    const schema = standardSchema(type)["~standard"];
    const rules = new Set<string>();
    const agrees = fc.property(encoded(desc, range), (bytes) => {
      const theirs = fromBinary(desc, bytes);
      const result = validator.validate(desc, theirs);
      if (result.kind === "error") throw result.error;
      const expected = sorted((result.violations ?? []).map(({ field, ruleId, message, forKey }) => {
        rules.add(ruleId);
        return { path: expectedPath(field, options), rule: ruleId, message, forKey: forKey || undefined };
      }));
      const message = type.decode(bytes);
      expect(sorted(validate(type, message))).toEqual(expected);
      // The JSON of an Any needs a type registry, and that of a NullValue may stand for an unset field.
      const json = (theirs as any).detail ? undefined : toJson(desc, theirs);
      const isAmbiguous = options.includes("useNullAsOptional") && JSON.stringify(json)?.includes('"nowhere":null');
      for (const input of json && !isAmbiguous ? [message, json] : [message]) {
        const { value, issues = [] } = schema.validate(input);
        expect(sorted(issues)).toEqual(expected);
        if (expected.length === 0) expect(fromBinary(desc, type.encode(value).finish())).toEqual(theirs);
      }
    });
    fc.assert(agrees, { numRuns: 100 });
    expect(rules.size).toBeGreaterThan(1);
  });
});
