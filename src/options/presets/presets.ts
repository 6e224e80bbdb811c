// A preset is only a list of options. Once it is released, its list does not change.
import { LOSSLESS } from "./lossless.js";
import { MODERN } from "./modern.js";
import { TS_PROTO } from "./ts-proto.js";

export const PRESETS = { "ts-proto": TS_PROTO, modern: MODERN, lossless: LOSSLESS } as const;
