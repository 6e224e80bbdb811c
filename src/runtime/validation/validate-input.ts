// Reads what a Standard Schema is given: JSON, a partial message, or a mix of the two, as the state of a form often is.
//
// `fromJSON` would skip a union and a property that is not named as in JSON, and `fromPartial` would leave JSON's text
// in a Date or an enum. So this walks the field table, and finds each field under any of its names.
import type { Codec, Context, Parser } from "../core/codec.js";
import { keysOf, keyText } from "../core/entries.js";
import { mismatch } from "../core/errors.js";
import { recursionLimit, tooDeepOrCyclic } from "../core/limits.js";
import { failingPlace } from "../core/trace.js";
import { checkMessage, checkNoCase, isMessage, own } from "../core/values.js";
import * as parse from "../json/parse.js";
import { isList, propertyPath, storeValue } from "../reflect/access.js";
import { encodeValue } from "../reflect/kind-values.js";
import type { Conversion, Field, Kind, MessageConstant } from "../reflect/table.js";
import { inputAsJson, isBlank } from "./form-input.js";
import { keyInPath, keysTo, knownFields, type Path, typeViolation, type Violation } from "./violations.js";

export type Readable<T> = Pick<Codec<T>, "$name" | "$fromJSON" | "$fromPartial">;

/** The well-known types whose JSON is not an object of their fields. Their parsers take either form. */
const HAS_OWN_JSON =
  /^google\.protobuf\.(?:Any|Duration|FieldMask|Struct|Timestamp|(?:Bool|Bytes|Double|Float|List|String|U?Int\d\d)?Value)$/;

const STRICT: Context = { strict: true, ignoreUnknown: false, depth: 0, inner: undefined };

/** @deprecated Use `readWithStandIns`. */
export function readInput<T>(type: Readable<T>, input: unknown, violations: Violation[]): T | undefined {
  const message = readWithStandIns(type, input, violations, false);
  return violations.length > 0 ? undefined : message;
}

/**
 * Returns a new message, or `undefined` if the input is none at all. Each value that its field cannot hold is added to
 * `violations` and replaced by a zero, so that the rest can be checked. With `isForm`, it takes what HTML inputs give.
 */
export function readWithStandIns<T>(
  type: Readable<T>,
  input: unknown,
  violations: Violation[],
  isForm: boolean,
): T | undefined {
  const reader = new InputReader(violations, isForm);
  const partial = reader.attempt([], () => reader.message(type, input, [], 0));
  return partial === undefined ? undefined : reader.attempt([], () => type.$fromPartial(partial));
}

class InputReader {
  private readonly violations: Violation[];
  private readonly isForm: boolean;
  /** Once this is set nothing more is read, since a value with two cycles has too many paths to walk. */
  private isTooDeep = false;

  constructor(violations: Violation[], isForm: boolean) {
    this.violations = violations;
    this.isForm = isForm;
  }

  attempt<T>(path: Path, read: () => T, more?: Partial<Violation>): T | undefined {
    try {
      return this.isTooDeep ? undefined : read();
    } catch (error) {
      this.violations.push({ ...typeViolation(path, error), ...more });
      return undefined;
    }
  }

  /** Returns a partial message. */
  message(type: MessageConstant, input: any, path: Path, depth: number): unknown {
    const { $fromJSON } = type as Readable<unknown>;
    const fields = walkedFields(type);
    if (fields === undefined) return this.parsed($fromJSON, input, path, parse.LENIENT);
    if (depth > recursionLimit()) {
      this.isTooDeep = true;
      throw tooDeepOrCyclic();
    }
    checkMessage(input);
    const partial: any = {};
    const setOneofs = new Set<unknown>();
    for (const field of fields) {
      const { oneof } = field;
      if (oneof?.key !== undefined && field === oneof.members[0]) {
        this.attempt([...path, oneof.key], () => checkUnion(field, input, this.isForm));
      }
      const given = givenValue(field, fields, input);
      if (given === undefined || (this.isForm && isBlank(field, given))) continue;
      const fieldPath = [...path, ...propertyPath(field)];
      this.attempt(fieldPath, () => {
        if (oneof !== undefined && setOneofs.size === setOneofs.add(oneof).size) {
          throw new Error(`more than one member of the oneof "${oneof.name}" is set`);
        }
        storeValue(field, partial, this.field(field, given, fieldPath, depth + 1));
      });
    }
    // Extensions are held as unknown fields, and in JSON have their names in brackets.
    let unknownFields = own(input, "_unknownFields");
    for (const key of Object.keys(input).filter((each) => each.startsWith("["))) {
      const extended: any = this.attempt([...path, key], () => $fromJSON({ [key]: input[key] }, parse.LENIENT));
      unknownFields = { ...unknownFields, ...extended?._unknownFields };
    }
    partial._unknownFields = unknownFields;
    return partial;
  }

  private field(field: Field, given: any, path: Path, depth: number): unknown {
    const { kind, keyKind } = field;
    const read = (item: unknown, key: string | number): unknown => this.valueOrZero(kind, item, [...path, key], depth);
    if (isList(field)) return Array.from(isTypedArray(given) ? given : parse.array(given), read);
    if (keyKind === undefined) return this.valueOrZero(kind, given, path, depth);

    const entries = new Map<unknown, unknown>();
    const seen = new Set<string>();
    const add = (item: unknown, givenKey: unknown): void => {
      if (item === undefined) return;
      const text = keyText(givenKey);
      const inPath = keyInPath(field, text);
      const key = this.attempt([...path, inPath], () => {
        const parsed = (keyKind.name === "bool" ? parse.boolKey : keyKind.parse)(text, parse.LENIENT);
        if (seen.size === seen.add(String(parsed)).size) throw new Error("the map has this key twice");
        return parsed;
      }, { forKey: true });
      const value = read(item, inPath);
      if (key !== undefined) entries.set(key, value);
    };
    const keys = keysOf(given);
    if (keys === undefined) given.forEach(add);
    else for (const key of keys) add(given[key], key);
    return entries;
  }

  /** The zero keeps the indexes of a list's later items, and keeps a oneof set. */
  private valueOrZero(kind: Kind, given: unknown, path: Path, depth: number): unknown {
    const count = this.violations.length;
    const value = this.attempt(path, () => this.value(kind, given, path, depth));
    if (value !== undefined || this.violations.length === count) return value;
    try {
      return kind.messageType ? {} : kind.zero();
    } catch {
      // A native type, such as an ObjectId, may have no zero.
      return undefined;
    }
  }

  private value(kind: Kind, given: unknown, path: Path, depth: number): unknown {
    const { messageType } = kind;
    if (messageType && walkedFields(messageType)) return this.message(messageType, given, path, depth);
    if (given === undefined) throw mismatch("a value", given);
    const json = this.isForm ? inputAsJson(kind, given) : given;
    // Lenient parsing would turn a misspelled name into UNRECOGNIZED.
    const value = kind.custom
      ? this.customValue(kind, kind.custom, json, path, depth)
      : this.parsed(kind.parse, json, path, kind.enumType ? STRICT : parse.LENIENT);
    // Some values parse and yet cannot be encoded, such as an Any of an unknown type. That would hide every rule.
    if (value !== undefined) encodeValue(kind, value);
    return value;
  }

  /** Reads the JSON of a message, or else a value of the user's type, which goes through the message to be checked. */
  private customValue(kind: Kind, custom: Conversion, given: unknown, path: Path, depth: number): unknown {
    const { messageType, fromMessage, toMessage } = custom;
    if (!isJsonOf(messageType, given)) return fromMessage(toMessage(given));
    if (!walkedFields(messageType)) return this.parsed(kind.parse, given, path, parse.LENIENT);
    const count = this.violations.length;
    const partial = this.message(messageType, given, path, depth);
    if (this.violations.length > count) return undefined;
    return fromMessage((messageType as Readable<unknown>).$fromPartial(partial));
  }

  /** Parses one value. It may have parts, as a Struct does, and the violation's path then leads to the faulty one. */
  private parsed(parser: Parser<unknown>, given: unknown, path: Path, context: Context): unknown {
    try {
      return parser(given, context);
    } catch (error) {
      const inner = keysTo(failingPlace(given, (view) => parser(view, context), true));
      this.violations.push(
        typeViolation([...path, ...inner.map((key) => typeof key === "number" ? key : String(key))], error),
      );
      return undefined;
    }
  }
}

/** The fields of a type that is read field by field. Any other type is left to its own parser. */
function walkedFields(type: MessageConstant): readonly Field[] | undefined {
  return HAS_OWN_JSON.test(type.$name) ? undefined : knownFields(type);
}

/** Whether a value is a plain object with only the keys of a type's fields, or is the JSON of a well-known type. */
function isJsonOf(type: MessageConstant, given: any): boolean {
  const isObject = typeof given === "object" && given !== null && !Array.isArray(given);
  // The prototype of a plain object has none itself, in any realm.
  if (isObject && Object.getPrototypeOf(Object.getPrototypeOf(given) ?? given) !== null) return false;
  if (HAS_OWN_JSON.test(type.$name)) {
    try {
      (type as Readable<unknown>).$fromJSON(given, STRICT);
      return true;
    } catch {
      return false;
    }
  }
  const names = knownFields(type)?.flatMap((field) => [propertyPath(field)[0], ...field.jsonKeys]);
  return isObject && Object.keys(given).every((key) => names?.includes(key) ?? true);
}

function isTypedArray(value: unknown): value is ArrayLike<unknown> {
  return ArrayBuffer.isView(value) && "length" in value;
}

/** Throws if the property of a member's union holds anything but one of its cases. */
function checkUnion({ oneof }: Field, input: object, isForm: boolean): void {
  const { key, members } = oneof!;
  const held = own(input, key!);
  if (isForm && held?.$case === "") return;
  const isJsonOfMember = held?.$case === undefined && members.some(({ jsonKeys }) => jsonKeys.includes(key!));
  if (!isJsonOfMember && !members.some(({ caseName }) => caseName === held?.$case)) checkNoCase(held);
}

/** What the input has for a field, under its property or else a name that it has in JSON. `undefined` is unset. */
function givenValue(field: Field, siblings: readonly Field[], input: object): unknown {
  const { key, oneof, caseName, kind } = field;
  const takesNull = kind.parsesNull && !isList(field) && !field.keyKind && field.initial() !== null;
  const isGiven = (value: unknown): boolean => value != null || (value === null && takesNull === true);
  const held = own(input, oneof?.key ?? key);
  const value = oneof?.key === undefined
    ? held
    : isMessage(held) && held.$case === caseName
    ? own(held, key)
    : undefined;
  if (isGiven(value)) return value;
  for (const jsonKey of field.jsonKeys) {
    const json = own(input, jsonKey);
    if (!isGiven(json) || (jsonKey === oneof?.key && json?.$case !== undefined)) continue;
    // If one field's name in JSON is the property of another, the property wins.
    if (!siblings.some((other) => other.key === jsonKey && other.oneof?.key === undefined)) return json;
  }
  return undefined;
}
