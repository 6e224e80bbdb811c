import { TS_PROTO_VALUES } from "../value-table.js";

/** For an existing ts-proto project: the same names, bytes, JSON and values, unless ts-proto loses data. */
export const TS_PROTO = {
  wire: "bufbuild",
  lenientOptions: "true",
  keywordNames: "true",
  exportExtensionType: "true",
  verbatimParentImports: "true",
  foreignImports: "true",
  editionsPresence: "defaults",
  ...TS_PROTO_VALUES,
} as const;
