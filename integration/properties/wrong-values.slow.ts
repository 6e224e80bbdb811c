// Every kind of JavaScript value in every position: a method takes all of it, or throws with the field's path.
// protobuf-es says which message holds all of a value.
import { type DescField, type DescMessage, fromBinary, fromJson, toBinary } from "@bufbuild/protobuf";
import { inspect } from "node:util";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";
import { JS_VALUES, type JsValue } from "./js-values";
import { MESSAGES, registry, SHAPES } from "./subject";

const OBJECTS = /^an? (?:object|instance|Long|cloned)/;

const OPTION_SETS = [
  "",
  "oneof=unions,forceLong=long,esModuleInterop=true,useDate=false,useMapType=true,stringEnums=true",
  "oneof=unions-value,forceLong=bigint,useDate=string,useOptionals=all,env=node,outputStandaloneFunctions=true",
  "forceLong=string,useNullAsOptional=true,proto2Presence=exact",
  "preset=ts-proto,oneof=unions",
  "optimizeFor=size,oneof=unions",
];

/** A place for a value in a field, as the functions that build the field's value in TypeScript and in JSON. */
interface Position {
  label: string;
  place(value: unknown): unknown;
  placeJson(json: unknown): unknown;
}

function positionsOf(field: DescField, options: string): Position[] {
  const same = (label: string, place: (value: unknown) => unknown) => ({ label, place, placeJson: place });
  const whole = same("as the field", (value) => value);
  if (field.fieldKind === "list") return [whole, same("as an item", (value) => [value])];
  if (field.fieldKind !== "map" || !field.name.startsWith("to_")) return [whole];
  const entry = same("as a map's value", (value) => ({ key: value }));
  return [whole, options.includes("useMapType") ? { ...entry, place: (value) => new Map([["key", value]]) } : entry];
}

function methodsOf(exports: any, { name }: DescMessage): any {
  const stem = name[0]!.toLowerCase() + name.slice(1);
  const standalone = (method: string) => exports[stem + method[0]!.toUpperCase() + method.slice(1)];
  return exports[name] ?? new Proxy({}, { get: (_, method: string) => standalone(method) });
}

function canonical(type: DescMessage, bytes: Uint8Array): string {
  return hex(toBinary(type, fromBinary(type, bytes)));
}

/** The encodings of the messages that hold all of the value. */
function encodingsOf(field: DescField, position: Position, { meanings }: JsValue): string[] {
  return meanings.flatMap((meaning) => {
    const json = { [field.jsonName]: position.placeJson(meaning) } as any;
    try {
      return hex(toBinary(field.parent, fromJson(field.parent, json, { registry, ignoreUnknownFields: true })));
    } catch {
      return [];
    }
  });
}

function faultsIn(field: DescField, methods: any, options: string): string[] {
  const type = field.parent;
  const inUnion = field.oneof !== undefined && options.includes("oneof=");
  const key = inUnion ? field.oneof!.localName : field.jsonName;
  const messageWith = (value: unknown) => {
    const member = { $case: field.jsonName, [options.includes("unions-value") ? "value" : field.jsonName]: value };
    return { [key]: inUnion ? member : value };
  };
  const encode = (message: unknown) => methods.encode(message).finish();
  const calls: Record<string, (value: unknown, json: unknown) => Uint8Array> = {
    encode: (value) => encode(messageWith(value)),
    toJSON: (value) => encode(methods.fromJSON(JSON.parse(JSON.stringify(methods.toJSON(messageWith(value)))))),
    fromJSON: (_, json) => encode(methods.fromJSON({ [field.jsonName]: json })),
    fromPartial: (value) => encode(methods.fromPartial(messageWith(value))),
  };
  return positionsOf(field, options).flatMap((position) =>
    JS_VALUES.flatMap((given) =>
      Object.entries(calls).flatMap(([method, call]) => {
        const label = `${method} of ${given.label} ${position.label} ${type.name}.${field.name}`;
        let bytes: Uint8Array;
        try {
          bytes = call(position.place(given.make()), position.placeJson(given.make()));
        } catch (error: any) {
          const isPlaced = [key, field.jsonName].some((name) => error.path?.startsWith(name));
          const isOwn = error.reason?.constructor.name === "Error" && !/__isLong__|\.(then|toJSON)\b/.test(error.path);
          return isPlaced && isOwn ? [] : [`${label} throws ${error.message}`];
        }
        // JSON has no NaN in a Value, so protobuf-es cannot judge that one.
        if (given.label === "NaN" && field.message?.name === "Value") return [];
        const taken = canonical(type, bytes);
        return allowed(field, position, given, options).includes(taken) ? [] : [`${label} gives "${taken}"`];
      })
    )
  );
}

function allowed(field: DescField, position: Position, given: JsValue, options: string): string[] {
  const meanings = [...given.meanings];
  if (options.includes("preset=ts-proto")) meanings.push(...given.looseMeanings);
  // A name that an enum lacks becomes its member UNRECOGNIZED, and so does a number where the members are strings.
  if (field.enum) meanings.push(...meanings.map(unrecognized));
  // Any object is a message, of which the keys that name no field are ignored, whatever the message's JSON is.
  const isInterface = field.message?.name === "Duration" || options.includes("useDate=false");
  if (isInterface && OBJECTS.test(given.label)) meanings.push("0s", "1970-01-01T00:00:00Z");
  if (field.message?.name === "Any" && OBJECTS.test(given.label)) meanings.push({});
  // A message without fields may be left out of JSON, like the body of an empty reply.
  if (field.message?.name === "Empty" && given.label === "a sparse array") meanings.push([{}]);
  return encodingsOf(field, position, { ...given, meanings });
}

function unrecognized(json: any): unknown {
  if (Array.isArray(json)) return json.map(unrecognized);
  return typeof json === "object" ? Object.fromEntries(Object.keys(json).map((key) => [key, -1])) : -1;
}

/** In JavaScript, these types are like the int32 or int64 beside them. Singular has them all. */
const ALIKE = /_(?:sint|s?fixed)\d\d$/;

// Most calls throw, and stack traces would take most of the time.
const { stackTraceLimit } = Error;
beforeAll(() => void (Error.stackTraceLimit = 0));
afterAll(() => void (Error.stackTraceLimit = stackTraceLimit));

describe.each(OPTION_SETS)("with the options %j", (options) => {
  let exports: any, wellKnown: any;
  beforeAll(async () => {
    const output = await generateInProcess(SHAPES, `${options},format=false`);
    exports = output.load(...SHAPES.files.map((name) => name.replace(".proto", "")));
    const files = ["any", "duration", "field_mask", "struct", "timestamp", "wrappers"];
    wellKnown = output.load(...files.map((name) => `google/protobuf/${name}`));
  });

  const types = MESSAGES.filter(({ name }) => /^(?:Singular|Optional|Lists|Unpacked|Maps|Choice|Known\w+)$/.test(name));
  test.each(types.map((type) => [type.name, type] as const))("in the fields of %s", (_, type) => {
    const fields = type.fields.filter(({ name }) => type.name === "Singular" || !ALIKE.test(name));
    const faults = fields.flatMap((field) => faultsIn(field, methodsOf(exports, type), options));
    expect(faults.slice(0, 20)).toEqual([]);
  });

  const others = JS_VALUES.filter(({ label }) => !OBJECTS.test(label));
  const typeNamed = (name: string) => methodsOf(exports, registry.getMessage(`shapes.${name}`)!);

  test.each(["encode", "toJSON", "fromJSON", "fromPartial", "create"])("%s refuses what is no message", (method) => {
    for (const { make } of others) {
      expect(() => typeNamed("Features")[method]({ prefixed: make() })).toThrow(/ at prefixed: expected /);
      expect(() => typeNamed("Child")[method](make())).toThrow(/^Cannot [^:]+: expected (?:a message|an object), got /);
      expect(() => typeNamed("Legacy")[method]({ part: make() })).toThrow(/ at part: expected /);
      expect(() => typeNamed("Legacy")[method]({ item: [make()] })).toThrow(/ at item\[0]: expected /);
    }
  });

  test.each(["encode", "toJSON", "fromPartial"])(
    "%s of a well-known type or a map entry refuses a Promise",
    (method) => {
      const names = ["Any", "Duration", "FieldMask", "ListValue", "StringValue", "Struct", "Timestamp", "Value"];
      for (const name of [...names, "Struct_FieldsEntry"]) {
        const call = () => methodsOf(wellKnown, { name } as DescMessage)[method](Promise.resolve());
        expect([name, errorOf(call)]).toEqual([name, expect.stringContaining("got an instance of Promise")]);
      }
    },
  );

  if (!options.includes("oneof=")) return;
  test.each(["encode", "toJSON", "fromPartial"])("%s refuses a union without a known $case", (method) => {
    const call = (pick: unknown) => () => typeNamed("Choice")[method]({ pick });
    expect(call({ $case: "nope", nope: 1 })).toThrow('at pick: the oneof has no member "nope"');
    for (const pick of [{ aString: "a" }, ...others.map(({ make }) => make())]) {
      expect([inspect(pick), errorOf(call(pick))]).toEqual([inspect(pick), expect.stringContaining("at pick: ")]);
    }
    for (const pick of [undefined, null, {}, { $case: undefined }]) expect(call(pick)).not.toThrow();
  });
});

function errorOf(call: () => unknown): string | undefined {
  try {
    call();
  } catch (error) {
    return (error as Error).message;
  }
  return undefined;
}
