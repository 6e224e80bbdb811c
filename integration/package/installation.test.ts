// The command in a copy of the package that lacks its build or its dependencies. package.slow.ts has npm make one.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";

test.each([
  ["an installed package without a build", [], /has not been built\.\n.*--ignore-scripts skips/],
  ["a clone without a build", ["scripts"], /has not been built\.\nRun "npm ci"/],
  ["a build that stopped halfway", ["scripts", "dist/src"], /has not been built\.\nRun "npm ci"/],
  ["an unpacked tarball", ["dist"], /needs ts-poet, which is not installed\.\nInstall the plugin/],
])("%s gets an explanation", (_, parts, message) => {
  const copy = mkdtempSync(join(tmpdir(), "ts-proto-copy-"));
  try {
    for (const part of ["package.json", "bin", ...parts]) {
      cpSync(join(ROOT, part), join(copy, part), { recursive: true });
    }
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(copy, "bin/protoc-gen-ts_proto")], {
      encoding: "utf8",
      env: { ...process.env, NODE_PATH: "" },
    });
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain("Cannot find module");
  } finally {
    rmSync(copy, { recursive: true });
  }
});
