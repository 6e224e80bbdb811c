// Regular expressions that compile for every target.

/** Adds the flag `y`, which TypeScript refuses in a literal if the target is ES5. */
export function sticky(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, `${pattern.flags}y`);
}
