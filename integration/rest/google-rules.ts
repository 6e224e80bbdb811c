// What the tests over Google's APIs share.
import type { DescMessage } from "@bufbuild/protobuf";
import { type Output, writeFiles } from "../support/generate";

/** The path template of a rule in JSON. */
export function templateOf(rule: any): string {
  return rule.get ?? rule.put ?? rule.post ?? rule.patch ?? rule.delete;
}

/** The JSON of a request, with a value for each variable of a template. */
export function fitted(json: any, type: DescMessage, template: string, word: string) {
  const result = structuredClone(json);
  for (const [, path, pattern = "*"] of template.matchAll(/\{([\w.]+)(?:=([^}]+))?\}/g)) {
    let [holder, message] = [result, type];
    for (const name of path.split(".")) {
      const field = message.fields.find((each) => each.name === name)!;
      for (const other of field.oneof?.fields ?? []) if (other !== field) delete holder[other.jsonName];
      if (field.message) [holder, message] = [holder[field.jsonName] ??= {}, field.message];
      else holder[field.jsonName] = pattern.replace(/\*\*?/g, (stars) => stars === "*" ? word : `${word}/more`);
    }
  }
  return result;
}

/** The generated module of each file, by the file's name. */
export function loadModules(output: Output, files: string[]) {
  const imports = files.map((name, index) => `import * as m${index} from "./${name}";`);
  const entries = files.map((name, index) => `"${name}": m${index}`);
  writeFiles(output.folder, { "all.ts": `${imports.join("")} export const modules = { ${entries} };` });
  return output.load("all").modules;
}
