/** What the codec's errors share. */
export class ProtobufError extends Error {
  /** The full name of the message type that the failed call was made on. */
  readonly typeName: string;
  /** The error that the codec ran into. */
  readonly reason: unknown;

  constructor(name: string, action: string, typeName: string, place: string, reason: unknown) {
    super(`Cannot ${action}${place === "" ? "" : ` at ${place}`}: ${messageOf(reason)}`);
    this.name = name;
    this.typeName = typeName;
    this.reason = reason;
  }
}

/** The bytes are not a valid message of the type, or hold a value that its TypeScript type cannot. */
export class DecodeError extends ProtobufError {
  /** How far into the input the decoder had read. */
  readonly offset: number;

  constructor(typeName: string, offset: number, reason: unknown) {
    super("DecodeError", `decode ${typeName}`, typeName, `byte ${offset}`, reason);
    this.offset = offset;
  }
}

/** A message holds a value that its protobuf type cannot. */
export class EncodeError extends ProtobufError {
  /** Where the value stands in the message, such as `items[2].count`. */
  readonly path: string;

  constructor(typeName: string, path: string, reason: unknown) {
    super("EncodeError", `encode ${typeName}`, typeName, shortened(path), reason);
    this.path = path;
  }
}

/** JSON does not fit the type, or a message has no JSON form. */
export class JsonError extends ProtobufError {
  /** Where the value stands in the JSON or the message, such as `items[2].count`. */
  readonly path: string;

  constructor(direction: "from" | "to", typeName: string, path: string, reason: unknown) {
    super("JsonError", `convert ${typeName} ${direction} JSON`, typeName, shortened(path), reason);
    this.path = path;
  }
}

/** An error about a whole object. Any other error is taken to be about the property that was read last. */
export function faultIn(subject: object, reason: string): Error {
  return Object.assign(new Error(reason), { subject });
}

export function mismatch(expected: string, value: unknown): Error {
  return new Error(`expected ${expected}, got ${describe(value)}`);
}

/** A value as an error message shows it: briefly, whatever its size. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shortened(value));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return shortened(String(value));
  return Array.isArray(value) ? "an array" : "an object";
}

function shortened(text: string): string {
  return text.length > 160 ? `${text.slice(0, 76)} ... ${text.slice(-76)}` : text;
}

function messageOf(reason: unknown): string {
  return typeof reason === "object" && reason !== null && "message" in reason ? String(reason.message) : String(reason);
}
