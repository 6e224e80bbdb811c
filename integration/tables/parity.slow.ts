// Under the same options, table-driven code gives the results and the errors of code for each field. The other topics
// compare that code with protoc, protobuf-es and ts-proto. PARITY_ROWS=all takes the rows of the pairwise test instead.
import "../support/temporal";
import { inspect } from "node:util";
import { cover } from "../pairwise/covering";
import { spell } from "../pairwise/levels";
import { topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";
import { methodsOf, registryOf, samplesOf } from "../support/samples";

const schema = topicSchema("shapes");
const samples = samplesOf(schema, registryOf(schema));

const CHOSEN = [
  "",
  "preset=modern",
  "preset=ts-proto",
  "preset=ts-proto,oneof=unions,forceLong=string,stringEnums=true,useOptionals=all,initializeFieldsAsUndefined=false",
  "preset=lossless,outputTypeRegistry=true,outputExtensions=true",
  "oneof=unions-value,forceLong=long,useDate=string,env=node,useMapType=true,stringEnums=true,useNullAsOptional=true",
  "useOptionals=all,initializeFieldsAsUndefined=false,unknownFields=true,oneof=unions,snakeToCamel=false",
  "useNullAsOptional=true,usePrototypeForDefaults=true,emitDefaultValues=json-methods,protoJsonFormat=false",
  "outputStandaloneFunctions=true,noDefaultsForOptionals=true,useDate=temporal,useJsonName=true,useMongoObjectId=true",
];

/** These options move files or remove all methods, which has nothing to do with tables. */
const IRRELEVANT =
  /^(?:optimizeFor|outputReflection|importMappings|fileSuffix|emitImportedFiles|runtimeImport|outputJs)$/;
const optionSets = process.env["PARITY_ROWS"] === "all"
  ? cover(20240229).map((row) => spell(row.filter(({ option }) => !IRRELEVANT.test(option))))
  : CHOSEN;

const ODD_VALUES = [
  ...[undefined, null, 0, -0, 1.5, -1, 2 ** 53, NaN, 7n, false, true, "", "7", "a", "\ud800"],
  ...[[], [null], [1], ["a"], [{}], {}, { a: null }, { 1: "b" }, { $case: "none" }, new Map([["a", 1]]), new Set([1])],
  ...[new Date(0), Uint8Array.of(1), new ArrayBuffer(1), Promise.resolve(), () => 1],
];

/** What a call gives, as text that shows the order of keys and what a message inherits. */
function outcome(call: () => unknown): string {
  try {
    const result: any = call();
    if (typeof result?.finish === "function") return hex(result.finish());
    const show = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity });
    return `${show(result)} from ${result && show(Object.getPrototypeOf(result))}`;
  } catch (error) {
    return `${(error as Error).name}: ${(error as Error).message}`;
  }
}

/** Copies of an object with an odd value in one property, or in one property of an object in it. */
function* withOddValues(object: any, keys: string[]): Iterable<unknown> {
  for (const key of keys) {
    const held = object[key];
    for (const odd of ODD_VALUES) {
      yield { ...object, [key]: odd };
      if (held?.$case) yield { ...object, [key]: { ...held, [Object.keys(held)[1]]: odd } };
    }
  }
}

function* damaged(bytes: Uint8Array): Iterable<Uint8Array> {
  yield Uint8Array.from([...bytes, ...bytes]);
  for (let index = 0; index < Math.min(bytes.length, 6); index++) {
    yield bytes.subarray(0, bytes.length - index - 1);
    for (const bit of [1, 2, 8, 64]) yield bytes.map((byte, at) => at === index ? byte ^ bit : byte);
  }
}

test.each(optionSets)("under the options %j", async (options) => {
  const load = async (mode: string) => {
    const output = await generateInProcess(schema, `${options},optimizeFor=${mode}`);
    const modules = schema.files.map((name) => name.replace(".proto", ""));
    return output.load(...modules, ...output.files().includes("_ts_proto/index.ts") ? ["_ts_proto/index"] : []);
  };
  const [speed, size] = [await load("speed"), await load("size")];
  const differences = new Set<string>();
  let count = 0;

  for (const { type, label, bytes } of samples) {
    const [fast, small] = [speed, size].map((exports) => methodsOf(exports, type, options));
    if (fast.decode === undefined) continue;
    const compare = (method: string, input: unknown) => {
      if (fast[method] === undefined) return;
      count++;
      const [expected, actual] = [fast, small].map((methods) => outcome(() => methods[method](input)));
      if (actual === expected || differences.size >= 8) return;
      let at = 0;
      while (actual[at] === expected[at]) at++;
      const near = (text: string) => text.slice(Math.max(0, at - 60), at + 80);
      differences.add(`${label}, ${method}: ${near(actual)} <<for>> ${near(expected)}`);
    };
    const attempt = (method: string, input: unknown) => {
      try {
        return fast[method](input);
      } catch {
        return {};
      }
    };

    const [empty, message] = [attempt("decode", new Uint8Array(0)), attempt("decode", bytes)];
    const json = attempt("toJSON", message);
    const isSingleField = !/\.(?:full|empty)$/.test(label);
    const setKeys = Object.keys(message).filter((key) =>
      isSingleField && inspect(message[key]) !== inspect(empty[key])
    );
    for (const input of [bytes, ...isSingleField ? damaged(bytes) : []]) compare("decode", input);
    for (const input of [message, {}, ...withOddValues(message, setKeys)]) {
      for (const method of ["encode", "toJSON", "fromPartial"]) compare(method, input);
    }
    const jsonKeys = isSingleField && typeof json === "object" ? [...Object.keys(json ?? {}), label.split(".")[1]] : [];
    for (const input of [json, ...withOddValues(json, [...new Set(jsonKeys)])]) compare("fromJSON", input);
    if (label.endsWith(".empty")) {
      for (const odd of ODD_VALUES) {
        for (const method of ["encode", "toJSON", "fromJSON", "create"]) compare(method, odd);
      }
    }
  }
  expect([...differences]).toEqual([]);
  if (optionSets === CHOSEN) expect(count).toBeGreaterThan(10_000);
});
