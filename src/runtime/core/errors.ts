// The errors that the codecs throw, and helpers that word their messages.

/**
 * The base class of `DecodeError`, `EncodeError`, `JsonError` and `CreateError`. Each copy of the support modules has
 * its own classes, so test `error.name` in a program that has several copies.
 *
 * @example
 * try {
 *   Order.decode(bytes);
 * } catch (error) {
 *   if (error instanceof ProtobufError) console.log(error.typeName, error.message);
 * }
 */
export class ProtobufError extends Error {
  /** The full name of the message type that the failed call was made on. */
  readonly typeName: string;
  /** The underlying error, whose message ends this one's. */
  readonly reason: unknown;

  constructor(name: string, action: string, typeName: string, place: string, reason: unknown) {
    super(`Cannot ${action}${place === "" ? "" : ` at ${place}`}: ${messageOf(reason)}`);
    this.name = name;
    this.typeName = typeName;
    this.reason = reason;
  }
}

/**
 * Thrown by `decode` if the bytes are not a valid message of the type, or hold a value that the TypeScript type cannot
 * represent, such as an `int64` beyond the safe range of a number.
 */
export class DecodeError extends ProtobufError {
  /** The byte offset in the input that the decoder had reached. */
  readonly offset: number;

  constructor(typeName: string, offset: number, reason: unknown) {
    super("DecodeError", `decode ${typeName}`, typeName, `byte ${offset}`, reason);
    this.offset = offset;
  }
}

/** Thrown by `encode` if a field holds a value that its protobuf type cannot represent, such as 1.5 in an `int32`. */
export class EncodeError extends ProtobufError {
  /** The path to the invalid value in the message, such as `items[2].count`. */
  readonly path: string;

  constructor(typeName: string, path: string, reason: unknown) {
    super("EncodeError", `encode ${typeName}`, typeName, truncateMiddle(path), reason);
    this.path = path;
  }
}

/**
 * Thrown by `fromJSON` and `fromJSONString` if the JSON does not fit the type, and by `toJSON` and `toJSONString` if a
 * field holds a value that has no JSON form.
 */
export class JsonError extends ProtobufError {
  /** The path to the invalid value in the JSON or the message, such as `items[2].count`. */
  readonly path: string;

  constructor(direction: "from" | "to", typeName: string, path: string, reason: unknown) {
    super("JsonError", `convert ${typeName} ${direction} JSON`, typeName, truncateMiddle(path), reason);
    this.path = path;
  }
}

/** Thrown by `create` and `fromPartial` if a value cannot be copied whole, such as a Promise given for a message. */
export class CreateError extends ProtobufError {
  /** The path to the invalid value in the partial message, such as `items[2].price`. */
  readonly path: string;

  constructor(typeName: string, path: string, reason: unknown) {
    super("CreateError", `create ${typeName}`, typeName, truncateMiddle(path), reason);
    this.path = path;
  }
}

/**
 * Creates an error that blames `subject` as a whole, so that `failingPath` reports the path of that object. For any
 * other error, it reports the last property in which a value was found.
 */
export function errorAbout(subject: unknown, reason: string): Error {
  // The property is not enumerable, so that logging the error does not print the user's data.
  return Object.defineProperty(new Error(reason), "subject", { value: subject });
}

/** @deprecated Use `errorAbout`. */
export const faultIn: typeof errorAbout = errorAbout;

/** Creates the error for a value of the wrong type or range: "expected an int32, got 1.5". */
export function mismatch(expected: string, value: unknown): Error {
  return errorAbout(value, `expected ${expected}, got ${describe(value)}`);
}

/** Describes a value for an error message. Long text is shortened, and an object shows only its class or its keys. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(truncateMiddle(value));
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return truncateMiddle(`${value}n`);
  if (typeof value !== "object" || value === null) return truncateMiddle(String(value));
  if (Array.isArray(value)) return "an array";
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (name && name !== "Object") return `an instance of ${name}`;
  const keys = Object.keys(value);
  return keys.length === 0 ? "an object" : `an object with the keys ${truncateMiddle(JSON.stringify(keys))}`;
}

function truncateMiddle(text: string): string {
  return text.length > 160 ? `${text.slice(0, 76)} ... ${text.slice(-76)}` : text;
}

function messageOf(reason: unknown): string {
  return typeof reason === "object" && reason !== null && "message" in reason ? String(reason.message) : String(reason);
}
