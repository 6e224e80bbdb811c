import { readdirSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "../scripts/tools.cjs";

/** The arguments that make protoc compile one API of google-proto-files. */
export function apiArguments(folder) {
  const root = packageFolder("google-proto-files");
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".proto")).sort();
  return [`-I${root}`, ...files.map((name) => `${folder}/${name}`)];
}

export const AIPLATFORM = "google/cloud/aiplatform/v1";
export const COMPUTE = "google/cloud/compute/v1";
