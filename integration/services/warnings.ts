import { spawnSync } from "node:child_process";
import { protocCommand, ROOT } from "../../scripts/tools.cjs";
import { protocArguments, type Schema, scratchFolder } from "../support/generate";

/** The lines that the plugin writes to stderr under protoc, in a run that succeeds. */
export function warningsOf(schema: Schema, options: string): string[] {
  const command = protocCommand({ out: scratchFolder(), options, args: protocArguments(schema), plugin: undefined });
  const { status, stderr } = spawnSync(...command as [string, string[]], { encoding: "utf8", cwd: ROOT });
  if (status !== 0) throw new Error(stderr);
  return stderr.split("\n").filter((line) => line.includes("warning: ") && !line.includes("is unused"));
}
