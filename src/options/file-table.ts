// The rows of the option table that decide which files are written, and how they import one another.
import { choice, custom, flag, text } from "./spec.js";

function pathPart(spelling: string): string {
  if (/[/\\]/.test(spelling)) throw new Error("expected no path separator");
  return spelling;
}

/** Whether a suffix is one under which compilers and bundlers find a module, if need be after a build. */
export function isScriptExtension(suffix: string): boolean {
  return /^\.[cm]?[jt]s$/.test(suffix);
}

function importSuffix(spelling: string): string {
  if (isScriptExtension(`.${spelling}`)) throw new Error(`it needs its dot, as in importSuffix=.${spelling}`);
  return pathPart(spelling);
}

export const FILE_OPTIONS = {
  emitImportedFiles: choice(
    { true: true, false: false, used: "used" },
    "true",
    "Also generates the files that yours import. `used` generates only those that the code needs.",
  ),
  outputJs: flag(
    false,
    "Writes ES modules and `.d.ts` files instead of `.ts` files. Needs the package `oxc-transform`. `format` " +
      "is then off by default.",
  ),
  tsNoCheck: flag(
    false,
    "Puts `// @ts-nocheck` in every file, so the compiler checks only your use of it.",
  ),
  fileSuffix: custom("<text>", "", "With `.pb`, `foo.proto` becomes `foo.pb.ts`.", pathPart),
  importSuffix: custom("<text>", "", "A suffix for relative imports. Native ES modules need `.js`.", importSuffix),
  esModuleInterop: flag(
    false,
    'Writes `import Long from "long"` instead of `import Long = require("long")`, and the like.',
  ),
  runtimeImport: text(
    "<module prefix>",
    "",
    "Imports the support modules from here, such as `protoc-gen-ts-proto-runtime`, instead of generating " +
      "`_ts_proto/`. A relative path starts at the output root.",
  ),
  outputIndex: flag(false, "Generates an index file for each protobuf package, and turns `exportCommonSymbols` off."),
  exportCommonSymbols: flag(
    true,
    "Exports the names that every file has, such as `protobufPackage` and `DeepPartial`.",
  ),
  protobufFileName: flag(
    true,
    "Exports the .proto file's path, unless `exportCommonSymbols` is off.",
  ),
  comments: flag(true, "Copies the schema's comments into the code."),
  annotateFilesWithVersion: flag(true, "Starts each file with the versions of the plugin and protoc."),
  bigIntLiteral: flag(true, "Allows literals such as `0n`. Set `false` for targets before ES2020."),
  globalThisPolyfill: flag(false, "Makes the code run on hosts that lack `globalThis`."),
  format: flag(
    true,
    "Formats the code with dprint. Otherwise long lines are not wrapped.",
  ),
  dprintConfig: text("<path>", "", "Formats with this dprint configuration file."),
};
