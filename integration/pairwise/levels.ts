// The values that the covering gives each option. They come from the option table, so a new option joins by itself.
import { inspect } from "node:util";
import { parseOptions } from "../../src/options/parse";
import { IMPLICATIONS } from "../../src/options/rules";
import type { OptionSpec } from "../../src/options/spec";
import { OPTION_TABLE } from "../../src/options/table";

export interface Level {
  option: string;
  /** As it is given to the plugin. It is empty for an option that is left out. */
  text: string;
}

export const MAPPED_FILE = "google/protobuf/empty.proto";
export const MAPPED_MODULE = "./moved/empty";

/** Each filter leaves out one message that no other needs. */
export const FILTERED_OUT = "shapes.Nothing";

/** A value for each option that takes free text. Paths start at the project's root. */
const FREE_TEXT: Record<string, string> = {
  optionsFile: "integration/pairwise/settings.json",
  dprintConfig: "integration/pairwise/formatting.json",
  unrecognizedEnumName: "OTHER",
  unrecognizedEnumValue: "0",
  typePrefix: "Pb",
  typeSuffix: "Type",
  messagePrefix: "M",
  messageSuffix: "Msg",
  enumPrefix: "E",
  enumSuffix: "Enum",
  outputEncodeIncludeTypes: `^(?!${FILTERED_OUT}$)`,
  outputDecodeIncludeTypes: `^(?!${FILTERED_OUT}$)`,
  fileSuffix: ".pb",
  importSuffix: ".js",
  runtimeImport: "protoc-gen-ts-proto/runtime",
  metadataType: "Meta@./meta",
  customType: "shapes.Child=boxed@./boxed",
};

/** Values that mean more together than apart. */
const TOGETHER: Record<string, string[]> = {
  outputSchema: ["const", "no-file-descriptor"],
  outputServices: ["default", "grpc-js", "nice-grpc", "generic-definitions"],
};

export function meaningOf(value: unknown): string {
  return typeof value === "object" ? inspect(value, { sorted: true }) : String(value);
}

function levelsOf(option: string, spec: OptionSpec<unknown>): Level[] {
  const { values } = spec;
  if (typeof values === "string" && !(option in FREE_TEXT)) {
    throw new Error(`${option} takes free text; give it a value in FREE_TEXT`);
  }
  const spellings = typeof values === "string" ? [[FREE_TEXT[option]!]] : values.map((value) => [value]);
  if (option in TOGETHER) spellings.push(TOGETHER[option]!.filter((value) => values.includes(value)));
  // Spelling the default out makes a difference only where another option changes that default.
  const isImplied = IMPLICATIONS.some(({ defaults = {} }) => option in defaults);
  const seen = new Set(isImplied ? [] : [meaningOf(spec.parse([spec.default]))]);
  const distinct = spellings.filter((each) => seen.size < seen.add(meaningOf(spec.parse(each))).size);
  return ["", ...distinct.map((each) => each.map((value) => `${option}=${value}`).join())]
    .map((text) => ({ option, text }));
}

/** The levels of each option. The first leaves it out. */
export const FACTORS: Level[][] = [
  ...Object.entries(OPTION_TABLE).map(([option, spec]) => levelsOf(option, spec)),
  ["", `M${MAPPED_FILE}=${MAPPED_MODULE}`].map((text) => ({ option: "importMappings", text })),
];

export function spell(levels: readonly Level[]): string {
  return levels.map(({ text }) => text).filter((text) => text !== "").join();
}

const outcomes = new Map<string, any>();

/** The parsed options, or the error that refuses them. */
export function outcomeOf(levels: readonly Level[]): any {
  const text = spell(levels);
  if (!outcomes.has(text)) {
    try {
      outcomes.set(text, parseOptions(text));
    } catch (error) {
      outcomes.set(text, error);
    }
  }
  return outcomes.get(text);
}
