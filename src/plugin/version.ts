import { readFileSync } from "node:fs";

export function pluginVersion(): string {
  const manifest = readFileSync(require.resolve("protoc-gen-ts-proto/package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
