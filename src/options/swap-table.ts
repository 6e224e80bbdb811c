// The rows of the option table that give a project the option strings, names, imports and types of ts-proto.
import { choice, flag } from "./spec.js";

export const SWAP_OPTIONS = {
  lenientOptions: flag(
    false,
    "Reads the other options as ts-proto does: a mistake, or a name without a value, is ignored with a warning.",
  ),
  keywordNames: flag(
    false,
    "Keeps names such as `type` and `readonly` in exports, instead of adding `_`.",
  ),
  exportExtensionType: flag(false, "Exports the type `Extension` even when `exportCommonSymbols` is off."),
  verbatimParentImports: flag(
    false,
    "Imports a `../` module, of an `M` option or `metadataType`, exactly as written in every file.",
  ),
  foreignImports: flag(
    false,
    "Lets `M` options point to code that ts-proto generated.",
  ),
  editionsPresence: choice(
    { exact: "exact", defaults: "defaults" },
    "exact",
    "`defaults` makes a scalar with explicit presence a required property, which is not written at its " +
      "default. `proto2Presence=exact` wins.",
  ),
};
