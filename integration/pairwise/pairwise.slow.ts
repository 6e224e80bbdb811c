// Every two option values meet in some output, which must compile and round-trip. PAIRWISE_SEED picks other rows.
import "../support/temporal";
import { fromBinary, fromJson, toBinary, toJson } from "@bufbuild/protobuf";
import { join } from "node:path";
import { parseOptions } from "../../src/options/parse";
import { CONFLICTS, IMPLICATIONS } from "../../src/options/rules";
import type { Options } from "../../src/options/table";
import { typeErrors } from "../support/compile";
import { type Output, scratchFolder, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";
import { methodsOf, registryOf, type Sample, samplesOf } from "../support/samples";
import { allHold, cover, PAIRS, removesCode, smallestRow } from "./covering";
import { FILTERED_OUT, type Level, MAPPED_FILE, MAPPED_MODULE, outcomeOf, spell } from "./levels";

const shapes = topicSchema("shapes");
const ownFiles = [...shapes.files, "service.proto"];
const registry = registryOf(shapes);
// The imports are named too, for the rows with emitImportedFiles=false.
const imports = [...registry.files].map(({ proto }) => proto.name).filter((name) => !ownFiles.includes(name));
const schema = { include: [...shapes.include, __dirname], files: [...ownFiles, ...imports] };
const mappedSchema = { include: [], files: [MAPPED_FILE] };
const samples = samplesOf(shapes, registry).filter(({ type }) => type.typeName !== FILTERED_OUT);

const rows = cover(Number(process.env["PAIRWISE_SEED"] ?? 20240229));
const folder = scratchFolder();
const outputs: Output[] = [];

/** A converter for `customType`. It holds the message in a class, whatever the options make of the message's type. */
const BOXED = `
  export class boxed {
    private message: any;
    static fromMessage(message: unknown): boxed { return Object.assign(new boxed(), { message }); }
    static toMessage(box: boxed): any { return box.message; }
  }`;

async function generateRow(row: Level[], out: string): Promise<Output> {
  const { importMappings, fileSuffix, importSuffix } = outcomeOf(row) as Options;
  writeFiles(out, { "meta.ts": "export interface Meta { user: string }", "boxed.ts": BOXED });
  if (importMappings.size > 0) {
    await generateInProcess(mappedSchema, spell(row.filter(({ option }) => option !== "importMappings")), out);
    const target = `../${MAPPED_FILE.replace(".proto", fileSuffix)}${importSuffix}`;
    writeFiles(out, { [`${MAPPED_MODULE}.ts`]: `export * from "${target}";` });
  }
  return generateInProcess(schema, spell(row), out);
}

function load(output: Output, { fileSuffix }: Options) {
  return output.load(...ownFiles.map((file) => file.replace(".proto", fileSuffix)));
}

beforeAll(async () => {
  for (const [index, row] of rows.entries()) outputs.push(await generateRow(row, join(folder, String(index))));
});

test("a pair that cannot hold is refused with a reason, or one of the two overrides the other", () => {
  const impossible = PAIRS.filter((pair) => !smallestRow(pair));
  const unexplained = impossible.filter((pair) => {
    const outcome = outcomeOf(pair);
    if (outcome instanceof Error) return !CONFLICTS.some(({ reason }) => outcome.message.includes(`: ${reason}`));
    return !IMPLICATIONS.some(({ overrides = {} }) => pair.some(({ option }) => option in overrides));
  });
  expect(unexplained.map(spell)).toEqual([]);
  expect(impossible.length).toBeLessThan(PAIRS.length / 50);
});

test("every other pair is in a row, with all the code that the two leave", () => {
  const sets = rows.filter(allHold).map((row) => ({ levels: new Set(row), isWhole: !row.some(removesCode) }));
  const uncovered = PAIRS.filter((pair) => smallestRow(pair)).filter((pair) =>
    !sets.some(({ levels, isWhole }) =>
      levels.has(pair[0]) && levels.has(pair[1]) && (isWhole || pair.some(removesCode))
    )
  );
  expect(uncovered.map(spell)).toEqual([]);
});

test("every row compiles", () => {
  const errors = typeErrors(folder, { lib: ["es2020", "dom", "esnext.temporal"], types: ["node"] });
  const first = /(\d+)\//.exec(errors[0]?.replace(/^.*?tests\/\w+\//, "") ?? "")?.[1];
  expect({ errors, firstRow: first && spell(rows[Number(first)]!) }).toEqual({ errors: [], firstRow: undefined });
});

/** Whether the options give a sample JSON that only this plugin's output reads. */
function hasOwnJson({ type, label }: Sample, options: Options): boolean {
  const isFull = label.endsWith(".full");
  if (type.name.startsWith("Known") && (isFull || label.endsWith("_any"))) return true;
  if (options.useJsonTimestamp === "raw" && (isFull || label.includes("time"))) return true;
  if (options.durationJson === "fields" && (isFull || label.includes("duration"))) return true;
  if (options.useMongoObjectId && /^Annotated.(?:full|object_id)$/.test(label)) return true;
  // Defaults that are written out count as set, where fields have presence.
  return options.emitDefaultValues.size > 0 && /^(?:proto2|editions)$/.test(type.file.name);
}

/** Bytes as they are compared: exactly, unless the options depart from protoc's on purpose, as ts-proto does. */
function comparable({ type }: Sample, bytes: Uint8Array, options: Options): string {
  // These two change which value counts as the default of `size` and `large`, whose enum does not start with 0.
  const movesDefault = options.openEnums || (options.looseEnums && options.stringEnums);
  if (movesDefault && type.file.name === "proto2") {
    const json = toJson(type, fromBinary(type, bytes), { registry });
    return JSON.stringify(json, (key, value) => key === "size" || key === "large" ? undefined : value);
  }
  const isProtocs = options.mapEntries === "full" && options.fieldOrder === "number";
  return hex(isProtocs ? bytes : toBinary(type, fromBinary(type, bytes)));
}

const runnable = [...rows.entries()].filter(([, row]) => {
  const { outputEncodeMethods, outputJsonMethods } = outcomeOf(row) as Options;
  return outputEncodeMethods.size + outputJsonMethods.size > 0;
});

test.each(runnable)("row %i round-trips", async (index, row) => {
  const text = spell(row);
  const options = parseOptions(text);
  const exports = load(outputs[index]!, options);
  // What the row leaves out comes from an output with the same types and all the methods.
  const isComplete = options.outputEncodeMethods.size + options.outputJsonMethods.size === 4;
  const completed = [
    ...row.filter(({ option }) => !/^(?:output(?:Encode|Json)Methods|oneof)$/.test(option)),
    // Under `preset=modern`, the form of a oneof can depend on the methods.
    { option: "", text: `outputEncodeMethods=true,outputJsonMethods=true,oneof=${options.oneof}` },
  ];
  const spare = isComplete ? exports : load(await generateRow(completed, scratchFolder()), options);

  const faults = samples.flatMap((sample) => {
    const { type, label, bytes } = sample;
    const [own, others] = [methodsOf(exports, type, text), methodsOf(spare, type, text)];
    const run = (method: string, value: unknown) => (own[method] ?? others[method])(value);
    const encode = (message: unknown) => run("encode", message).finish();
    const json = () => run("toJSON", run("decode", bytes));
    // The JSON of an Any depends on which binary methods there are.
    const mixesAnyForms = !isComplete && options.outputTypeRegistry && /^Known.*(?:full|_any)$/.test(label);
    const trips = {
      binary: () => encode(run("decode", bytes)),
      partial: own.fromPartial && (() => encode(own.fromPartial(run("decode", bytes)))),
      json: !mixesAnyForms && (() => encode(run("fromJSON", json()))),
      "JSON read by protobuf-es": !hasOwnJson(sample, options) && (() => toBinary(type, fromJson(type, json()))),
    };
    return Object.entries(trips).flatMap(([name, trip]) => {
      try {
        if (!trip) return [];
        const [actual, expected] = [trip(), bytes].map((each) => comparable(sample, each, options));
        return actual === expected ? [] : [`${label}, ${name}: ${actual} for ${expected}`];
      } catch (error) {
        return [`${label}, ${name}: ${(error as Error).message}`];
      }
    });
  });
  expect({ text, faults: faults.slice(0, 5) }).toEqual({ text, faults: [] });
});
