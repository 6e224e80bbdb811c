// Release 0.2 counted each -0 that went into JSON. Nothing counts or reads the count now: `toJSONString` always searches.

/** @deprecated */
export interface NegativeZeros {
  count: number;
}

/** @deprecated */
export interface MayCount {
  readonly $negativeZeros?: NegativeZeros;
}

/** @deprecated */
export const negativeZeros: NegativeZeros = { count: 0 };

/** @deprecated Returns the value. */
export function counted<T>(value: T): T {
  return value;
}
