// Exports again the support types that a file's own exports are made of.
//
// When a user of a package exports something like `{ User }`, TypeScript must write down its type. It can name a support
// type only if the package's entry leads to it, and `export *` of a generated file then does.
import { posix } from "node:path";
import type { FileScope } from "../mapping/file-scope.js";
import { specifierFrom, supportModule } from "../mapping/paths.js";
import { quote } from "../mapping/syntax.js";
import type { Module } from "./module.js";

/**
 * The support types that appear in the types of exports, as `module.Name`. Each lists the further types that TypeScript
 * writes for its members. The types of the wires are not here, since TypeScript spells those out.
 */
const EXPOSED: ReadonlyMap<string, readonly string[]> = new Map(Object.entries({
  "codec.Context": [],
  "codec.Input": [],
  "codec.Output": [],
  "descriptors.Described": ["descriptors.FileDescriptor"],
  "descriptors.FileDescriptor": [],
  "enums.EnumType": [],
  "extensions.Extension": [],
  "extensions.Extensions": [],
  "fetch.RestOptions": [],
  "json-types.JsonFloat": [],
  "json-types.JsonObject": ["json-types.JsonValue"],
  "json-types.JsonValue": ["json-types.JsonObject"],
  "metadata.FileCustomOptions": [],
  "metadata.FileDescriptorProto": [],
  "method-names.ServiceMethod": ["rpc.MessageInfo", "rpc.MethodInfo", "rpc.MethodKind"],
  "partial.Exact": ["partial.NoSuchField"],
  "partial.PartialFns": ["partial.Exact", "partial.NoSuchField"],
  "requirements.Requiring": ["requirements.Requirements"],
  "rpc.CallOptions": [],
  "rpc.Rpc": [],
  "table.Reflected": ["table.Row"],
}));

const COMMENT =
  "// Only for TypeScript, which needs names for these types in the declaration files of this code's users.";

export function withReexports({ file, options, stem }: FileScope, module: Module): Module {
  const types = module.imports.map(({ support, name }) => `${support}.${name}`)
    .filter((type) => EXPOSED.has(type))
    .flatMap((type) => [type, ...EXPOSED.get(type)!]);
  if (types.length === 0) return module;

  // Each file has names of its own, or `export *` of two outputs, each with its support modules, would be ambiguous.
  const owner = `${file.package}_${posix.parse(file.name).name}`.replace(/^_/, "").replace(/\W/g, "_");
  const specifiers = new Map<string, string[]>();
  for (const type of new Set(types.sort())) {
    const [support, name] = type.split(".") as [string, string];
    specifiers.set(support, [...specifiers.get(support) ?? [], `${name} as $${name}_${owner}`]);
  }
  const statements = [...specifiers].map(([support, list]) =>
    `export type { ${list.join(", ")} } from ${quote(specifierFrom(stem, supportModule(support, options)))};`
  );
  return { ...module, declarations: [...module.declarations, [COMMENT, ...statements].join("\n")] };
}
