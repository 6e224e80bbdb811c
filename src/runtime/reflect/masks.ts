// Field masks, as google/protobuf/field_mask.proto describes them.
import { describe, mismatch, ProtobufError } from "../core/errors.js";
import { recursionLimit, tooDeep } from "../core/limits.js";
import { clearField, isList, isPopulated, setField, storedValue } from "./access.js";
import { sameField } from "./equals.js";
import { isMessageKind } from "./kind-values.js";
import { mergeField, mergeMessage } from "./merge.js";
import { asMessage, asValue, reflectedType } from "./native-types.js";
import { type Field, type Reflected, type Table, tableOf } from "./table.js";
import { everyField, type Walk, walking } from "./walk.js";

/** A list of paths, which is how a FieldMask field is held, or a FieldMask message. */
export type Mask = readonly string[] | { readonly paths?: readonly string[] | undefined };

/** Thrown by `applyMask` if a path does not lead to a field. A server answers it with INVALID_ARGUMENT. */
export class MaskError extends ProtobufError {
  /** The path, as the mask has it. */
  readonly path: string;

  constructor(typeName: string, path: string, reason: unknown) {
    super("MaskError", `apply the path ${describe(path)} to ${typeName}`, typeName, "", reason);
    this.path = path;
  }
}

/** The table of a field that a path can enter. */
function innerTable(field: Field): Table | undefined {
  const type = field.keyKind || isList(field) ? undefined : reflectedType(field.kind);
  return type && "$fields" in type ? tableOf(type) : undefined;
}

/** The message in a field that a path can enter, if it is set. */
function innerMessage(field: Field, message: object): object | undefined {
  const value = storedValue(field, message);
  return isPopulated(field, value) ? asMessage(field.kind, value) : undefined;
}

/**
 * Returns the paths at which two messages differ, in the schema's names and order. It enters a message that both have
 * set. A list or a map is one path. Extensions and unknown fields have no paths.
 *
 * @throws ProtobufError if a message is cyclic, or holds a value that does not fit its field.
 * @example
 * await client.UpdateOrder({ order: edited, updateMask: diffMask(Order, saved, edited) });
 */
export function diffMask<T>(type: Reflected<T>, a: T, b: T): string[] {
  const table = tableOf(type);
  const paths: string[] = [];
  walking("compare", table, (walk) => addDifferences(table, a, b, "", paths, walk));
  return paths;
}

function addDifferences(table: Table, a: any, b: any, prefix: string, paths: string[], walk: Walk): void {
  everyField(walk, table.fields, [a, b], (field) => {
    const inner = [a, b].every((message) => isPopulated(field, storedValue(field, message))) && innerTable(field);
    if (inner) {
      addDifferences(inner, innerMessage(field, a), innerMessage(field, b), `${prefix}${field.name}.`, paths, walk);
    } else if (!sameField(field, a, b, walk)) {
      paths.push(prefix + field.name);
    }
  });
}

/**
 * Returns a copy of `target` in which each path of the mask has the value that it has in `source`, or is cleared if
 * `source` lacks it. The list, map or message at the end of a path is replaced whole.
 *
 * @throws MaskError if the type has no such path.
 * @example
 * const updated = applyMask(Order, stored, request.order, request.updateMask);
 */
export function applyMask<T>(type: Reflected<T>, target: T, source: T, mask: Mask): T {
  const table = tableOf(type);
  const routes = Array.from(new Set(pathsOf(mask)), (path) => resolve(table, path));
  return walking("apply a mask to", table, (walk) => {
    const result = mergeMessage(table, target, walk);
    replace(routes, result, source, walk);
    return result;
  });
}

function pathsOf(mask: any): readonly string[] {
  // An empty FieldMask may lack the key, and may have those that start with "$" or "_".
  const isEmpty = typeof mask === "object" && mask !== null &&
    Object.keys(mask).every((key) => /^[$_]|^paths$/.test(key));
  const paths = Array.isArray(mask) ? mask : mask?.paths ?? (isEmpty && !(Symbol.iterator in mask) && []);
  if (Array.isArray(paths) && paths.every((path) => typeof path === "string")) return paths;
  throw new TypeError(`applyMask: ${mismatch("a list of paths or a FieldMask", mask).message}`);
}

/** The fields along a path. */
function resolve(root: Table, path: string): Field[] {
  const route: Field[] = [];
  const fail = (reason: unknown): never => {
    throw new MaskError(root.name, path, reason);
  };
  for (const name of path.split(".")) {
    if (route.length > recursionLimit()) fail(tooDeep());
    const outer = route[route.length - 1];
    const table = outer ? innerTable(outer) ?? fail(whyClosed(outer)) : root;
    route.push(table.fields.find((field) => field.name === name) ?? fail(whyMissing(table, name)));
  }
  return route;
}

function whyClosed(field: Field): string {
  if (field.keyKind || isList(field)) {
    return `${field.name} is a ${field.keyKind ? "map" : "list"}, so it must end the path`;
  }
  return isMessageKind(field.kind) ? `${field.kind.name} has no field table` : `${field.name} is not a message`;
}

function whyMissing(table: Table, name: string): string {
  const meant = table.fields.find((field) => (field.caseName ?? field.key) === name || field.jsonKeys[0] === name);
  return `${table.name} has no field ${describe(name)}${meant ? `; the schema's name is "${meant.name}"` : ""}`;
}

/**
 * Replaces what lies at the end of each route. The routes into one field are followed together: a native value is then
 * converted back only once, and never from a message that is half changed, such as February 31.
 */
function replace(routes: readonly (readonly Field[])[], target: object, source: any, walk: Walk): void {
  const restsByField = new Map<Field, Field[][]>();
  for (const [first, ...rest] of routes) {
    if (!restsByField.has(first!)) restsByField.set(first!, []);
    restsByField.get(first!)!.push(rest);
  }
  everyField(walk, Array.from(restsByField.keys()), [source], (field) => {
    const rests = restsByField.get(field)!;
    if (rests.some((rest) => rest.length === 0)) {
      const value = storedValue(field, source);
      return isPopulated(field, value)
        ? setField(field, target, mergeField(field, value, walk))
        : clearField(field, target);
    }
    const [innerTarget, innerSource] = [innerMessage(field, target), innerMessage(field, source)];
    if (innerTarget === undefined && innerSource === undefined) return;
    const table = innerTable(field)!;
    // What the user's `toMessage` returns is not ours to change.
    const copy = innerTarget && field.kind.custom ? mergeMessage(table, innerTarget, walk) : innerTarget;
    const changed: object = copy ?? table.create();
    replace(rests, changed, innerSource ?? table.create(), walk);
    setField(field, target, asValue(field.kind, changed));
  });
}
