// The option table as text, for --help and docs/options.md.
import { IMPORT_MAPPING_FORMS } from "./import-mappings.js";
import { PRESETS } from "./presets/presets.js";
import { CONFLICTS } from "./rules.js";
import type { OptionSpec } from "./spec.js";
import { OPTION_GROUPS } from "./table.js";

function valuesOf({ values }: OptionSpec<unknown>): string[] {
  return typeof values === "string" ? [values] : values.filter((value) => value !== "");
}

function summaryOf(spec: OptionSpec<unknown>): string {
  return spec.repeats ? `${spec.summary} Can be given several times.` : spec.summary;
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

export function optionsMarkdown(): string {
  const row = (...cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
  const quoted = (text: string): string => text && `\`${text}\``;
  const groups = Object.entries(OPTION_GROUPS).map(([title, group]) => {
    const rows = Object.entries(group).map(([name, spec]) =>
      row(quoted(name), valuesOf(spec).map(quoted).join(", "), quoted(spec.default), summaryOf(spec))
    );
    return `## ${title}\n\n${row("Option", "Values", "Default", "Effect")}${row("---", "---", "---", "---")}${
      rows.join("")
    }`;
  });
  const presets = presetLists().map(([preset, list]) => row(quoted(preset), list.map(quoted).join(", ")));
  const conflicts = CONFLICTS.map(({ between, reason }) => row(between.map(quoted).join(" and "), reason));
  return [
    "<!-- Generated from src/options by `npm run regenerate`. -->\n\n# Options\n",
    "Give options to protoc as `--ts_proto_opt=oneof=unions,useOptionals=messages`, or to buf in the plugin's `opt` list.\n" +
    "A name alone means `true`, and an empty value means the default, except that `snakeToCamel=` means `false`.\n",
    "An `optionsFile` holds the same names, with strings, numbers, booleans or lists as values. It is UTF-8 or UTF-16, and\n" +
    "may have comments and trailing commas. Paths start at the folder in which protoc or buf runs.\n",
    "A mistake in the options is an error, and one run lists them all. Under `lenientOptions`, which `preset=ts-proto` sets,\n" +
    "ts-proto's options are read as ts-proto reads them instead, with a warning for each mistake.\n",
    `## Presets\n\nA preset can stand anywhere among the options, or in the options file. Other options override it.\n\n${
      row("Preset", "Sets")
    }${row("---", "---")}${presets.join("")}`,
    ...groups,
    "## Import mappings\n",
    ...IMPORT_MAPPING_FORMS.map(({ usage, summary }) => `${quoted(usage)}: ${summary}\n`),
    `## Pairs that are refused\n\nSome values of these options cannot be combined.\n\n${row("Options", "Why")}${
      row("---", "---")
    }${conflicts.join("")}`,
  ].join("\n");
}
