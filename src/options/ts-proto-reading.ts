// How ts-proto 2.23 reads an option, which it almost never refuses. integration/swap checks this against ts-proto.
import { isImportMapping } from "./import-mappings.js";
import { type OptionName, SPECS } from "./table.js";
import type { Item } from "./written.js";

/** The spellings that have the effect that the items have in ts-proto. There are none if it ignores them. */
type Spellings = readonly string[];

/** Takes one value or several, and gives `undefined` where ts-proto refuses them. */
type Reader = (values: readonly string[], accepted: readonly string[]) => Spellings | undefined;

/** ts-proto compares the value with those it knows. A list equals none of them, even if its items are all the same. */
function oneOf(otherwise: string, ifEmpty: string = otherwise): Reader {
  return (values, accepted) => {
    if (values.length > 1) return [otherwise];
    return values[0] === "" ? [ifEmpty] : accepted.includes(values[0]!) ? values : [otherwise];
  };
}

/** Anything but `false` and the empty string counts as true, `False` and `0` included. */
const flag = oneOf("true", "false");

/** ts-proto joins several texts with a comma, which gives broken code. The last one is the nearest that works. */
const text: Reader = (values) => values.slice(-1);

function among(values: readonly string[], wanted: readonly string[], otherwise: string): Spellings {
  const found = values.filter((value) => wanted.includes(value));
  return found.length > 0 ? [...new Set(found)] : [otherwise];
}

const FLAGS = [
  "addGrpcMetadata",
  "addNestjsRestParameter",
  "annotateFilesWithVersion",
  "bigIntLiteral",
  "comments",
  "constEnums",
  "context",
  "disableProto2DefaultValues",
  "disableProto2Optionals",
  "emitImportedFiles",
  "enumsAsLiterals",
  "esModuleInterop",
  "exportCommonSymbols",
  "globalThisPolyfill",
  "initializeFieldsAsUndefined",
  "lowerCaseServiceMethods",
  "nestJsStructEncodeWrappers",
  "noDefaultsForOptionals",
  "onlyTypes",
  "outputExtensions",
  "outputIndex",
  "outputPartialMethods",
  "outputStandaloneFunctions",
  "outputTypeRegistry",
  "protoJsonFormat",
  "removeEnumPrefix",
  "returnObservable",
  "rpcAfterResponse",
  "rpcBeforeRequest",
  "rpcErrorHandler",
  "stringEnums",
  "unknownFields",
  "unrecognizedEnum",
  "useAbortSignal",
  "useAsyncIterable",
  "useContextDataloaders",
  "useExactTypes",
  "useJsonName",
  "useJsonWireFormat",
  "useJsTypeOverride",
  "useMapType",
  "useMongoObjectId",
  "useNestjsFqnServiceName",
  "useNullAsOptional",
  "useNumericEnumForJson",
  "usePrototypeForDefaults",
  "useReadonlyTypes",
  "useSnakeTypeName",
  "useUnknownForValue",
] as const satisfies readonly OptionName[];

const TEXTS = [
  "enumPrefix",
  "enumSuffix",
  "fileSuffix",
  "importSuffix",
  "messagePrefix",
  "messageSuffix",
  "metadataType",
  "outputDecodeIncludeTypes",
  "outputEncodeIncludeTypes",
  "typePrefix",
  "typeSuffix",
  "unrecognizedEnumName",
] as const satisfies readonly OptionName[];

const OTHERS = {
  anyType: oneOf("typeUrl"),
  emitDefaultValues: oneOf("false"),
  env: oneOf("both"),
  forceLong: oneOf("number"),
  nestJs: (values, accepted) => values.every((value) => accepted.includes(value)) ? values : undefined,
  oneof: oneOf("properties"),
  outputClientImpl: oneOf("false"),
  outputEncodeMethods: oneOf("false"),
  outputJsonMethods: oneOf("false"),
  outputSchema: (values) => values.join() === "false" ? values : among(values, ["const", "no-file-descriptor"], "true"),
  outputServices: (values, accepted) =>
    among(values, values.length > 1 ? accepted.filter((value) => value !== "true") : accepted, "none"),
  outputTypeAnnotations: flag,
  snakeToCamel: (values) =>
    values.join() === "true"
      ? values
      : among(values.length > 1 ? values : values[0]!.split("_"), ["keys", "json"], "false"),
  unrecognizedEnumValue: (values) =>
    values.slice(-1).map((value) => value !== "" && Number.isInteger(Number(value)) ? String(Number(value)) : value),
  useDate: oneOf("false"),
  useDuration: oneOf("duration"),
  useJsonTimestamp: oneOf("raw"),
  // Both give a message field a type without `undefined`.
  useOptionals: oneOf("deprecatedOnly"),
} satisfies Partial<Record<OptionName, Reader>>;

const READERS: ReadonlyMap<string, Reader> = new Map([
  ...FLAGS.map((name) => [name, flag] as const),
  ...TEXTS.map((name) => [name, text] as const),
  ...Object.entries<Reader>(OTHERS),
]);

/** Gives `undefined` if ts-proto refuses the items, or if the option is one of ours that it lacks. */
export function readAsTsProto(name: string, items: readonly Item[]): Spellings | undefined {
  // ts-proto trims nothing, and skips a name without a value.
  const values = items.flatMap((item) => item.name === name ? item.value ?? [] : []);
  if (isImportMapping(name)) return values.slice(-1).filter((module) => module !== "");
  const spec = SPECS.get(name);
  if (spec === undefined) return [];
  const read = READERS.get(name);
  if (read === undefined) return undefined;
  // A later value replaces `false` or an empty one, and forms a list with any other.
  while (values.length > 1 && (values[0] === "false" || values[0] === "")) values.shift();
  return values.length === 0 ? [] : read(values, typeof spec.values === "string" ? [] : spec.values);
}
