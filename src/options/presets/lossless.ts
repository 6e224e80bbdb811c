/** For proxies and stores: every bit of a message is kept. */
export const LOSSLESS = {
  forceLong: "bigint",
  useDate: "false",
  oneof: "unions",
  unknownFields: "true",
  proto2Presence: "exact",
  keepUnknownEnums: "true",
} as const;
