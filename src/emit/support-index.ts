// The emitted `_ts_proto/index.ts`: src/runtime/index.ts, without the exports that the options give no use for.
// Each export there ends in a comment, `// when: <condition>`, that names one of the conditions below.
import { clientOf, flavoursOf } from "../options/service-rules.js";
import type { Options } from "../options/table.js";

const CONDITIONS: Readonly<Record<string, (options: Options) => boolean>> = {
  encode: (options) => options.outputEncodeMethods.has("encode"),
  decode: (options) => options.outputEncodeMethods.has("decode"),
  fromJSON: (options) => options.outputJsonMethods.has("fromJSON"),
  toJSON: (options) => options.outputJsonMethods.has("toJSON"),
  create: (options) => options.outputPartialMethods && CONDITIONS["anyCodec"]!(options),
  anyParser: (options) => options.outputEncodeMethods.has("decode") || options.outputJsonMethods.has("fromJSON"),
  anyJson: (options) => options.outputJsonMethods.size > 0,
  anyCodec: (options) => options.outputEncodeMethods.size > 0 || options.outputJsonMethods.size > 0,
  descriptors: (options) => options.outputDescriptors,
  tables: (options) => options.outputReflection,
  tablesAndDecode: (options) => options.outputReflection && options.outputEncodeMethods.has("decode"),
  tablesAndEncode: (options) => options.outputReflection && options.outputEncodeMethods.has("encode"),
  requirements: (options) => options.outputValidTypes && options.outputReflection,
  jsonTypes: (options) => options.outputJsonTypes,
  codecClient: (options) => clientOf(options) === "codec",
  codecOrRestClient: (options) =>
    clientOf(options) === "codec" || (!options.onlyTypes && flavoursOf(options).has("http")),
};

const EXPORT_STATEMENT = /^(export [^;]+;)(.*)\n/gm;

/** Filters the source of the index. Returns `undefined` if no export is left, as in types-only output. */
export function indexFor(source: string, options: Options): string | undefined {
  const text = source.replace(EXPORT_STATEMENT, (_, statement: string, comment: string) => {
    const condition = CONDITIONS[/^ \/\/ when: (\w+)$/.exec(comment)?.[1] ?? ""];
    if (condition === undefined) {
      const names = Object.keys(CONDITIONS).join(", ");
      throw new Error(`in the runtime's index, \`${statement}\` must end in "// when: " and one of ${names}`);
    }
    return condition(options) ? `${statement}\n` : "";
  });
  return /^export /m.test(text) ? text : undefined;
}
