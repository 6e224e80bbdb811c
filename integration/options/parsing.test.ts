// Options as they arrive through protoc. The parser's own tests are in test/options.
import { spawnSync } from "node:child_process";
import { ROOT } from "../../scripts/tools.cjs";
import { OPTION_TABLE } from "../../src/options/table";
import { generate } from "../support/generate";

const schema = { include: [__dirname], files: ["stock/old.proto"] };

test("all options at their defaults at once change nothing", () => {
  const all = Object.entries(OPTION_TABLE).map(([name, spec]) => `${name}=${spec.default}`).join();
  expect(generate(schema, all).read("stock/old.ts")).toBe(generate(schema).read("stock/old.ts"));
});

test("a missing options file is reported", () => {
  expect(() => generate(schema, "optionsFile=nowhere.json")).toThrow(/optionsFile "nowhere.json": .*no such file/);
});

test("docs/options.md and the other files that the plugin generates are current", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/regenerate.mjs", "--check"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
