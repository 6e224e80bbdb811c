// The recursion limit, which keeps deeply nested or cyclic data from overflowing the stack.

let limit = 100;

/** Returns how many levels of messages may be nested inside the outermost one. The default is 100. */
export function recursionLimit(): number {
  return limit;
}

/**
 * Sets how many levels of messages may be nested inside the outermost one, in binary and in JSON. The limit applies to
 * all the code that imports this copy of the support modules.
 *
 * @throws RangeError if `levels` is not a positive integer.
 * @example
 * setRecursionLimit(200);
 */
export function setRecursionLimit(levels: number): void {
  if (!Number.isInteger(levels) || levels < 1) {
    throw new RangeError(`The recursion limit must be a positive integer, got ${levels}`);
  }
  limit = levels;
}

/** The error for input that exceeds the limit while it is read. */
export function tooDeep(): Error {
  return new Error(`nesting is deeper than the recursion limit of ${limit}`);
}

/** The error for a value that exceeds the limit while it is written. A cyclic object ends up here too. */
export function tooDeepOrCyclic(): Error {
  return new Error(`the value is cyclic, or its nesting is deeper than the recursion limit of ${limit}`);
}
