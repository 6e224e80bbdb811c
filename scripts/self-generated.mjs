// The committed files that the plugin generates, as they should be now.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { protocCommand } from "./tools.cjs";

const require = createRequire(import.meta.url);
export const root = fileURLToPath(new URL("..", import.meta.url));

const JOBS = [
  {
    folder: "protos",
    inputs: ["google/protobuf/compiler/plugin.proto"],
    options: "comments=false,proto2Presence=exact,unknownFields=true,outputJsonMethods=false,unrecognizedEnum=false," +
      "runtimeImport=../src/runtime,importSuffix=.js,annotateFilesWithVersion=false",
    adjust: importRuntimeSources,
  },
  {
    folder: "example/output",
    inputs: ["-Iexample", "user.proto"],
    options: "preset=modern",
    // The rest is the well-known types and a flat copy of src/runtime.
    only: "user.ts",
  },
];

/**
 * Generated code imports the runtime as it ships, which is flat. The plugin's own code imports the source folders
 * instead, so that it type-checks and runs in tests without a build.
 */
function importRuntimeSources(text) {
  const paths = require("../dist/src/emit/support-layout.js").modulePaths(join(root, "src", "runtime"), ".ts");
  return text.replace(/(?<=\/src\/runtime\/)[\w-]+(?=\.js";$)/gm, (name) => paths.get(name));
}

/** Maps paths from the project's root to their content. */
export function selfGeneratedFiles() {
  const files = new Map([["docs/options.md", require("../dist/src/options/describe.js").optionsMarkdown()]]);
  for (const { folder, inputs, options, only, adjust = (text) => text } of JOBS) {
    const out = mkdtempSync(join(tmpdir(), "ts-proto-"));
    try {
      execFileSync(...protocCommand({ out, options, args: inputs }), {
        cwd: root,
      });
      const paths = only ? [only] : readdirSync(out, { recursive: true });
      for (const path of paths.filter((each) => statSync(join(out, each)).isFile())) {
        files.set(`${folder}/${path.replaceAll(sep, "/")}`, adjust(readFileSync(join(out, path), "utf8")));
      }
    } finally {
      rmSync(out, { recursive: true });
    }
  }
  return files;
}
