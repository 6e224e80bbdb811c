// protoc as the other implementation, from which tests take their expected values.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROTOC, PROTOC_INCLUDE } from "../../scripts/tools.cjs";
import { protocArguments, type Schema, scratchFolder } from "./generate";

function run(schema: Schema, flags: string[], input?: string | Uint8Array): Buffer {
  return execFileSync(PROTOC, [...flags, ...protocArguments(schema), `-I${PROTOC_INCLUDE}`], {
    input,
    stdio: "pipe",
    maxBuffer: 1 << 30,
  });
}

/** The bytes of a message that is given in the text format. */
export function protocEncode(schema: Schema, typeName: string, text: string): Uint8Array {
  return Uint8Array.from(run(schema, [`--encode=${typeName}`, "--deterministic_output"], text));
}

/** A message in the text format, on one line. */
export function protocDecode(schema: Schema, typeName: string, bytes: Uint8Array): string {
  return run(schema, [`--decode=${typeName}`], bytes).toString().replace(/\n\s*/g, " ").trim();
}

/** An encoded FileDescriptorSet of the schema and its imports, with source info. */
export function descriptorSet(schema: Schema): Uint8Array {
  const path = join(scratchFolder(), "set.binpb");
  run(schema, [`--descriptor_set_out=${path}`, "--include_imports", "--include_source_info"]);
  return Uint8Array.from(readFileSync(path));
}

export function hex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex");
}

export function fromHex(text: string): Uint8Array {
  return Uint8Array.from(Buffer.from(text.replace(/\s/g, ""), "hex"));
}
