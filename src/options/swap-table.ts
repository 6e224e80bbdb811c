// The rows of the option table that give a project the option strings, names, imports and types of ts-proto.
import { choice, flag } from "./spec.js";

export const SWAP_OPTIONS = {
  lenientOptions: flag(
    false,
    "Reads the other options as ts-proto does, and warns about mistakes instead of failing. " +
      "For example, an unknown option is ignored, and so is a name without a value.",
  ),
  keywordNames: flag(
    false,
    "Keeps names such as `type`, `module` and `readonly` in exports, instead of adding `_`. " +
      "JavaScript's reserved words, such as `class`, still get the `_`.",
  ),
  exportExtensionType: flag(false, "Exports the type `Extension` even when `exportCommonSymbols` is off."),
  verbatimParentImports: flag(
    false,
    "Imports a module that starts with `../`, in an `M` option or `metadataType`, exactly as written in every file. " +
      "Without this option, the path starts at the output root.",
  ),
  foreignImports: flag(
    false,
    "Lets `M` options point to code that ts-proto generated, by calling its public methods. " +
      "Without this option, that code must come from this plugin.",
  ),
  editionsPresence: choice(
    { exact: "exact", defaults: "defaults" },
    "exact",
    "How to type a scalar with explicit presence in an editions file. `exact`: an optional property, written whenever " +
      "it is set. `defaults`: a required property, written unless it holds its default. `proto2Presence=exact` wins.",
  ),
};
