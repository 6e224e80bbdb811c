let limit = 100;

/** How many levels of messages may be nested inside the outermost one. */
export function recursionLimit(): number {
  return limit;
}

/** Sets the nesting limit for all the code that imports this copy of the support modules. */
export function setRecursionLimit(levels: number): void {
  if (!Number.isInteger(levels) || levels < 1) {
    throw new RangeError(`The recursion limit must be a positive integer, got ${levels}`);
  }
  limit = levels;
}

export function tooDeep(): Error {
  return new Error(`nesting is deeper than the recursion limit of ${limit}`);
}

export function tooDeepOrCyclic(): Error {
  return new Error(`the value is cyclic, or its nesting is deeper than the recursion limit of ${limit}`);
}
