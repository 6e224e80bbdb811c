// The rows of the option table that choose between the spec's bytes, JSON and values and those of ts-proto.

export const VALUE_OPTIONS = {};

/** The values that `preset=ts-proto` gives these options. */
export const TS_PROTO_VALUES = {} as const;
