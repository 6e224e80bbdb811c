import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { DEFAULT_LIMITS } from "./limits";
import { findRunner, type Runner, runSuite } from "./runner";

const LOSSLESS = "preset=lossless,outputTypeRegistry=true,outputExtensions=true";
const TESTS = 5645;
/** The tests of the edition that is not released. */
const UNSTABLE = 4;
const TEXT_TESTS = 909;

/** The number at the end of a table's row, in a page of the docs. */
function lastCell(page: string, firstCell: string): number {
  const lines = readFileSync(join(ROOT, "docs", page), "utf8").split("\n");
  return Number(lines.find((line) => line.startsWith(`| ${firstCell} |`))?.split("|").at(-2));
}

const found = findRunner();
const runner = found as Runner;

if (typeof found === "string") {
  const notice = `GOOGLE'S CONFORMANCE SUITE DID NOT RUN: ${found}`;
  process.stderr.write(`\n${"!".repeat(80)}\n${notice}\n${"!".repeat(80)}\n\n`);
  if (process.env.CI) {
    test("CI has a conformance runner", () => {
      throw new Error(notice);
    });
  }
}

(typeof found === "string" ? describe.skip : describe)("Google's conformance suite", () => {
  test.each([
    ["the lossless preset", LOSSLESS, false],
    [
      "Long, Map and no Buffer",
      `${LOSSLESS},forceLong=long,esModuleInterop=true,oneof=properties,useMapType=true`,
      true,
    ],
    ["wire=builtin", `${LOSSLESS},wire=builtin`, false],
    ["wire=builtin and no Buffer", `${LOSSLESS},wire=builtin`, true],
    ["wire=bufbuild", `${LOSSLESS},wire=bufbuild`, false],
    ["strings and optionals", `${LOSSLESS},forceLong=string,oneof=unions-value,useOptionals=all`, false],
  ])("passes with %s", (_, options, withoutBuffer) => {
    const report = runSuite(runner, options, { withoutBuffer });
    expect(report).toEqual({ passed: TESTS, skipped: UNSTABLE, failures: new Map() });
  });

  test.each(["outputReflection=true", "optimizeFor=size"])("passes with %s, the text format included", (option) => {
    const text = { passed: TEXT_TESTS, skipped: 0 };
    const report = runSuite(runner, `${LOSSLESS},${option}`);
    expect(report).toEqual({ passed: TESTS, skipped: UNSTABLE, text, failures: new Map() });
  });

  test("fails with the default options only for the limits of their types", () => {
    const { passed, skipped, failures } = runSuite(runner, "");
    const lines = Array.from(
      failures,
      ([name, complaint]) => `${name}: ${complaint.replace(/\s*, request=.*, response=\S+\s*/, " ").trim()}`,
    );
    const reasons = lines.map((line) => DEFAULT_LIMITS.find(({ pattern }) => pattern.test(line))?.reason);
    expect(lines.filter((_, index) => reasons[index] === undefined)).toEqual([]);
    expect(DEFAULT_LIMITS.filter(({ reason }) => !reasons.includes(reason))).toEqual([]);
    expect([passed + failures.size, skipped]).toEqual([TESTS, UNSTABLE]);
    for (const { reason } of DEFAULT_LIMITS) {
      expect(lastCell("limits.md", reason)).toBe(reasons.filter((each) => each === reason).length);
    }
    expect(lastCell("evidence.md", "None")).toBe(failures.size);
  });

  test.each(["lossless", "modern"])("fails as many tests with preset=%s as the docs say", (preset) => {
    const { failures } = runSuite(runner, `preset=${preset}`);
    expect(lastCell("evidence.md", `\`preset=${preset}\``)).toBe(failures.size);
  });
});
