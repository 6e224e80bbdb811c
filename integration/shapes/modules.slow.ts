// The output, compiled by tsc and run by Node as CommonJS and as native ES modules.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = topicSchema("shapes");

test.each([
  ["commonjs", "forceLong=long", { module: "commonjs", moduleResolution: "node10", esModuleInterop: false }],
  ["commonjs", "forceLong=long,esModuleInterop=true", { module: "nodenext", moduleResolution: "nodenext" }],
  ["module", "forceLong=long,esModuleInterop=true,importSuffix=.js", {
    module: "nodenext",
    moduleResolution: "nodenext",
  }],
])("as %s, with %s", async (type, options, settings) => {
  const { folder } = await generateInProcess(schema, options);
  const suffix = type === "module" ? ".js" : "";
  writeFiles(folder, {
    "package.json": JSON.stringify({ type }),
    "main.ts": `
      import { Singular } from "./proto3${suffix}";
      import { fromJSONString } from "./_ts_proto/json${suffix}";
      declare const console: { log(text: string): void };
      const message = fromJSONString(Singular, '{ "aUint64": 18446744073709551615, "aString": "é", "aChild": {} }');
      const bytes = Singular.encode(Singular.decode(Singular.encode(message).finish())).finish();
      console.log(Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""));`,
  });
  expect(typeErrors(folder, { ...settings, noEmit: false, outDir: "out", verbatimModuleSyntax: type === "module" }, 5))
    .toEqual([]);
  const printed = execFileSync(process.execPath, [join(folder, "out/main.js")], { encoding: "utf8" });
  expect(printed.trim()).toBe(
    hex(protocEncode(schema, "shapes.Singular", "a_uint64: 18446744073709551615 a_string: 'é' a_child {}")),
  );
});
