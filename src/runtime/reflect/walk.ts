// The state of one pass over messages: how deep it is, and where, for the error if it fails.
import { ProtobufError } from "../core/errors.js";
import { recursionLimit, tooDeepOrCyclic } from "../core/limits.js";
import { pathOf, type Place } from "../core/trace.js";
import { checkMessage } from "../core/values.js";
import { placeOf } from "./access.js";
import type { Field, Table } from "./table.js";

export interface Walk {
  /** A step that throws does not restore this, so it is then the place of the failure. */
  place: Place | undefined;
  depth: number;
}

/** Runs a pass over messages of a table's type. `action` is the verb for an error, such as "clone". */
export function walking<T>(action: string, { name }: Table, run: (walk: Walk) => T): T {
  const walk: Walk = { place: undefined, depth: 0 };
  try {
    return run(walk);
  } catch (error) {
    const path = pathOf(walk.place);
    const shown = path.length > 160 ? `${path.slice(0, 156)} ...` : path;
    throw new ProtobufError("ProtobufError", `${action} ${name}`, name, shown, error);
  }
}

/** Visits the fields of some messages of one type, until `visit` returns false. Returns whether it never did. */
export function everyField(
  walk: Walk,
  fields: readonly Field[],
  messages: readonly unknown[],
  visit: (field: Field) => boolean | void,
): boolean {
  const { place, depth } = walk;
  if (depth > recursionLimit()) throw tooDeepOrCyclic();
  messages.forEach(checkMessage);
  walk.depth++;
  const isComplete = fields.every((field) => {
    walk.place = placeOf(field, place);
    return visit(field) !== false;
  });
  walk.place = place;
  walk.depth = depth;
  return isComplete;
}

/** Visits one item of a list or a map. */
export function atKey<T>(walk: Walk, key: unknown, visit: () => T): T {
  const parent = walk.place;
  walk.place = { parent, key };
  const result = visit();
  walk.place = parent;
  return result;
}
