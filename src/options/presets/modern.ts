/** For a new project: plain types that hold real data, and code that needs no package and no build step. */
export const MODERN = {
  wire: "builtin",
  forceLong: "bigint",
  oneof: "unions",
  proto2Presence: "exact",
  useDate: "true",
  enumsAsLiterals: "true",
  esModuleInterop: "true",
  outputClientImpl: "codec",
} as const;
