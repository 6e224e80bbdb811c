// `JSON.stringify` drops the sign of -0, and searching a message's JSON for one costs up to a third as much as writing
// it. So the functions that convert to JSON keep a count, and `toJSONString` searches only if that count has grown.

/** How often a conversion to JSON has given a -0, or has run code that may give one without counting it. */
export interface NegativeZeros {
  count: number;
}

/** A type's `toJSON`. One that has a counter gives no -0 without adding to it. */
export interface MayCount {
  readonly $negativeZeros?: NegativeZeros;
}

/** The counter of this copy of the support modules. */
export const negativeZeros: NegativeZeros = { count: 0 };

/** Returns a value that goes into JSON, and counts it if it is -0. */
export function counted<T>(value: T): T {
  if (Object.is(value, -0)) negativeZeros.count++;
  return value;
}
