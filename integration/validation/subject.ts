import { generate, type Output, type Schema } from "../support/generate";
import { withRules } from "./rules-schema";

export const SCHEMA: Schema = withRules({ include: [__dirname], files: ["account.proto", "legacy.proto"] });

const outputs = new Map<string, Output>();
const loaded = new Map<string, any>();

export function outputOf(options: string): Output {
  if (!outputs.has(options)) outputs.set(options, generate(SCHEMA, `outputValidation=true,${options}`));
  return outputs.get(options)!;
}

/** The generated messages, and the exports of the validate module. */
export function load(options = ""): any {
  if (!loaded.has(options)) loaded.set(options, outputOf(options).load("account", "legacy", "_ts_proto/validate"));
  return loaded.get(options);
}
