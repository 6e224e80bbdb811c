// The option table as text, for --help and docs/options.md.
import { IMPORT_MAPPING_FORMS } from "./import-mappings.js";
import { PRESETS } from "./presets/presets.js";
import type { OptionSpec } from "./spec.js";
import { OPTION_GROUPS, type OptionName } from "./table.js";

function valuesOf({ values }: OptionSpec<unknown>): string[] {
  return typeof values === "string" ? [values] : values.filter((value) => value !== "");
}

function summaryOf(spec: OptionSpec<unknown>): string {
  return spec.repeats ? `${spec.summary} Repeatable.` : spec.summary;
}

/** Each preset's name, and its options as `name=value`. */
function presetLists(): [string, string[]][] {
  return Object.entries(PRESETS).map(([preset, list]) => [
    `preset=${preset}`,
    Object.entries(list).map(([name, value]) => `${name}=${value}`),
  ]);
}

export function optionsHelp(): string {
  const entry = (usage: string, summary: string): string =>
    `  ${usage}\n${summary.replace(/(.{1,100})(?: |$)/g, "      $1\n")}`;
  const groups = Object.entries(OPTION_GROUPS).map(([title, group]) => {
    const entries = Object.entries(group).map(([name, spec]) =>
      entry(`${name}=${valuesOf(spec).join("|")}${spec.default && `  (default: ${spec.default})`}`, summaryOf(spec))
    );
    return `${title}:\n${entries.join("")}`;
  });
  return [
    ...groups,
    `Import mappings:\n${IMPORT_MAPPING_FORMS.map(({ usage, summary }) => entry(usage, summary)).join("")}`,
    `What each preset sets:\n${presetLists().map(([preset, list]) => entry(preset, list.join(" "))).join("")}`,
  ].join("\n");
}

const INTRODUCTION = `<!-- Generated from src/options by \`npm run regenerate\`. -->

# Options

Give options to protoc as \`--ts_proto_opt=preset=modern,importSuffix=.js\`, or to buf in the plugin's \`opt\` list. A name
alone means \`true\`. If an option is wrong, or two cannot be combined, the plugin stops and says why.
`;

/** The options that a new project may want, and when. */
const FIRST_OPTIONS: readonly [option: `${OptionName}${"" | `=${string}`}`, when: string][] = [
  ["preset=modern", "You start out. It gives bigints, unions for oneofs, and code that imports no package"],
  ["importSuffix=.js", "Node runs your compiled code as ES modules. Use `.ts` to run the TypeScript directly"],
  ["outputServer", "You [serve a service](servers.md)"],
  ["outputValidation", "You [check the rules](validation.md) of `buf.validate`"],
  ["removeEnumPrefix", "You prefer `Color.RED` to `Color.COLOR_RED`"],
  ["outputReflection", "You [compare, copy or merge](reflection.md) messages"],
  ["optimizeFor=size", "You [bundle many messages](small-bundles.md)"],
  ["emitImportedFiles=used", "You want no code for imports that only declare options"],
  [
    "runtimeImport=protoc-gen-ts-proto-runtime",
    "You prefer [a package](runtime-package.md) to the folder `_ts_proto/`",
  ],
  ["outputJs", "You [share the output](output.md#share-a-package-in-a-monorepo) with no build step"],
];

function quoted(text: string): string {
  return `\`${text}\``;
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`)
    .join("");
}

/** The default comes first, in bold. */
function valuesCell(spec: OptionSpec<unknown>): string {
  const others = valuesOf(spec).filter((value) => value !== spec.default).map(quoted);
  return (spec.default === "" ? others : [`**${quoted(spec.default)}**`, ...others]).join(", ");
}

export function optionsMarkdown(): string {
  const groups = Object.entries(OPTION_GROUPS).flatMap(([title, group]) => [
    `## ${title}\n`,
    table(
      ["Option", "Values", "Effect"],
      Object.entries(group).map(([name, spec]) => [quoted(name), valuesCell(spec), summaryOf(spec)]),
    ),
  ]);
  return [
    INTRODUCTION,
    "## For a new project\n",
    table(["Option", "Use it when"], FIRST_OPTIONS.map(([option, when]) => [quoted(option), when])),
    "The rest of this page lists every option, with its default in bold. An empty value means the default, except that\n" +
    "`snakeToCamel=` means `false`.\n",
    "## Presets\n",
    table(["Preset", "Sets"], presetLists().map(([preset, list]) => [quoted(preset), list.map(quoted).join(", ")])),
    ...groups,
    "## Import mappings\n",
    ...IMPORT_MAPPING_FORMS.map(({ usage, summary }) => `${quoted(usage)}: ${summary}\n`),
  ].join("\n");
}
