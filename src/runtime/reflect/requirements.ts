// Checks that a message has the fields that its schema marks as required.
import { isMapLike } from "../core/entries.js";
import { mismatch, ProtobufError } from "../core/errors.js";
import { recursionLimit, tooDeepOrCyclic } from "../core/limits.js";
import { pathOf, type Place } from "../core/trace.js";
import { isMessage } from "../core/values.js";
import { placeOf, storedValue } from "./access.js";
import { type Field, type MessageConstant, type Reflected, tableOf } from "./table.js";

/** What a message's valid type promises, by the numbers of its fields. */
export interface Requirements {
  /** These must be set. */
  readonly fields?: readonly number[];
  /** Of each of these lists of a oneof's members, one must be set. */
  readonly oneofs?: readonly (readonly number[])[];
  /** The messages in these have requirements too. */
  readonly nested?: readonly number[];
}

/** The constant of a message that was generated with `outputValidTypes=true`. */
export interface Requiring<Valid> {
  readonly $required: Requirements;
  /** Never set. It lets TypeScript infer the valid type. */
  readonly $valid?: Valid;
}

/** Thrown by `assertRequired` if required fields are unset. */
export class RequiredError extends ProtobufError {
  /** The path of each, such as `lines[2].price`. That of a oneof ends in the oneof's name. */
  readonly paths: readonly string[];

  constructor(typeName: string, paths: readonly string[]) {
    super("RequiredError", `accept ${typeName}`, typeName, "", `it lacks the required ${paths.join(", ")}`);
    this.paths = paths;
  }
}

/**
 * Narrows a message to its valid type, or throws a `RequiredError` that names all that is missing. It checks only what
 * that type promises: an empty string or list is there, and passes.
 *
 * @example
 * const order = Order.decode(bytes);
 * assertRequired(Order, order);
 * console.log(order.customer.name);
 */
export function assertRequired<T, Valid extends T>(
  type: Reflected<T> & Requiring<Valid>,
  message: T,
): asserts message is Valid {
  const missing: string[] = [];
  check(type, message, undefined, 0, missing);
  if (missing.length > 0) throw new RequiredError(type.$name, missing);
}

function check(
  type: MessageConstant,
  message: any,
  place: Place | undefined,
  depth: number,
  missing: string[],
): void {
  if (depth > recursionLimit()) throw tooDeepOrCyclic();
  if (!isMessage(message)) throw wrongValue(type.$name, message, place);
  const { fields, oneofs, nested } = resolve(type);
  for (const field of fields) {
    if (!isSet(field, storedValue(field, message))) missing.push(pathOf(placeOf(field, place)));
  }
  for (const members of oneofs) {
    if (members.some((member) => isSet(member, storedValue(member, message)))) continue;
    const [first] = members as [Field];
    const { key, name } = first.oneof!;
    const onlyOneWillDo = members.length === 1 && first.oneof!.members.length > 1;
    missing.push(pathOf(onlyOneWillDo ? placeOf(first, place) : { parent: place, key: key ?? name }));
  }
  for (const field of nested) {
    forEachHeld(field, storedValue(field, message), placeOf(field, place), (held, at) => {
      check(field.kind.messageType!, held, at, depth + 1, missing);
    });
  }
}

/** `Requirements` with fields in place of their numbers. */
interface Resolved {
  readonly fields: readonly Field[];
  readonly oneofs: readonly (readonly Field[])[];
  readonly nested: readonly Field[];
}

const resolvedByType = /* @__PURE__ */ new WeakMap<MessageConstant, Resolved>();

function resolve(type: MessageConstant & Partial<Requiring<unknown>>): Resolved {
  let resolved = resolvedByType.get(type);
  if (resolved !== undefined) return resolved;
  if (type.$required === undefined) {
    throw new TypeError(`assertRequired: ${type.$name} was generated without outputValidTypes=true or its field table`);
  }
  const byNumber = new Map(tableOf(type).fields.map((field) => [field.number, field]));
  const lookUp = (numbers: readonly number[] = []): Field[] => numbers.map((number) => byNumber.get(number)!);
  const { fields, oneofs = [], nested } = type.$required;
  resolved = { fields: lookUp(fields), oneofs: oneofs.map(lookUp), nested: lookUp(nested) };
  resolvedByType.set(type, resolved);
  return resolved;
}

/** A field with presence knows whether `null` is one of its values. */
function isSet(field: Field, value: unknown): boolean {
  return field.shape === "explicit" ? Boolean(field.isSet(value)) : value != null;
}

function forEachHeld({ shape }: Field, value: any, parent: Place, visit: (held: unknown, place: Place) => void): void {
  if (value == null) return;
  // As in `encode`, a key of a map whose value is `undefined` counts as absent.
  const visitEntry = (held: unknown, key: unknown): void =>
    held === undefined ? undefined : visit(held, { parent, key });
  if (shape === "list") {
    if (!Array.isArray(value)) throw wrongValue("an array", value, parent);
    for (let key = 0; key < value.length; key++) visit(value[key], { parent, key });
  } else if (shape !== "map" && shape !== "record") {
    visit(value, parent);
  } else if (isMapLike(value)) {
    value.forEach(visitEntry);
  } else {
    if (!isMessage(value)) throw wrongValue("a map", value, parent);
    for (const key of Object.keys(value)) visitEntry(value[key], key);
  }
}

function wrongValue(expected: string, value: unknown, place: Place | undefined): TypeError {
  return new TypeError(`assertRequired${place ? ` at ${pathOf(place)}` : ""}: ${mismatch(expected, value).message}`);
}
