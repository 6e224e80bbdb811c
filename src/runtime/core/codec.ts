// The contract between generated code and the support modules. Types only.

/** The state of one `decode` call. Each call has its own, so a failed call cannot affect the next. */
export interface Input {
  readonly buf: Uint8Array;
  pos: number;
  /** Where the message being read ends. */
  end: number;
  /** The tag of the field being read. */
  tag: number;
  /** How many more levels of nesting are allowed. */
  depthLeft: number;
  /** The tag that closes the group being read, or 0 outside a group. */
  groupEnd: number;
  /** The high 32 bits of the last 64-bit value that was read. The reading function returns the low 32 bits. */
  high: number;
  /** A cached window of the input, decoded as Latin-1. Short ASCII strings are sliced from it. */
  text: string;
  /** The offset in `buf` at which `text` starts. */
  textStart: number;
  /** Set while input is decoded a second time, to find the field in which a function of the user's failed. */
  readonly search?: Search;
}

export interface Search {
  hasFailed: boolean;
}

/** An error that can add a path to its own message, given a function that repeats the `decode` call that failed. */
export interface Locatable {
  $locate?(decodeAgain: (search: Search) => unknown): void;
}

/** The state of one `encode` call. */
export interface Output {
  buf: Uint8Array;
  view: DataView;
  /** Whether the Struct that is being written leaves out an empty key. */
  sparse?: boolean;
  pos: number;
  /** How many more levels of nesting are allowed. */
  depthLeft: number;
}

/** How JSON is being parsed, and at what depth. */
export interface Context {
  /**
   * Accept only what the ProtoJSON spec allows. Otherwise any unambiguous value is accepted, such as "true" for a bool.
   */
  readonly strict: boolean;
  /** In strict mode, drop enum values that the schema does not know. */
  readonly ignoreUnknown: boolean;
  readonly depth: number;
  /** The context for the next level of nesting, cached to save an allocation for each message. */
  inner: Context | undefined;
  /** Set while `fromJSONString` checks the keys of the JSON. */
  readonly keys?: KeyChecker | undefined;
}

/**
 * The JSON keys of a message, with a space between fields. `user_id` stands for `userId` and `user_id`. Any other field
 * is `preferred|other` or `only|`, with each key escaped by `encodeURIComponent`.
 */
export type KeyList = string;

/** For each JSON key of a message, the key that its field prefers. */
export type KeyTable = ReadonlyMap<string, string>;

/** A conversion reports each object of the JSON here once, through `message`, `map` or `keep`. */
export interface KeyChecker {
  /** The object is a message with these keys. */
  message(json: object, keys: KeyList | KeyTable): void;
  /** After `message`: the object may have this key too, as for an extension. */
  allow(json: object, key: string): void;
  /** An object with this many keys is a map, in which any key may stand. */
  map(size: number): void;
  /** The object is kept as it is, with all that it contains. */
  keep(json: object): void;
}

/** Reads the fields of a message, and merges them into `into` if that is given. */
export type ReadBody<T> = (reader: Input, into?: T) => T;

/** Writes the fields of a message. */
export type WriteBody<T> = (value: T, writer: Output) => void;

/** Writes a tag and one value. Pass the tag 0 to write the value alone, as in a packed list. */
export type WriteField<T> = (value: T, tag: number, writer: Output) => void;

/** Converts a JSON value to a field's value. Throws if the JSON does not fit the type. */
export type Parser<T> = (json: any, context: Context) => T;

/** Converts a field's value to a JSON value. `depth` is the current nesting level, for the recursion limit. */
export type Formatter<T> = (value: T, depth: number) => unknown;

/**
 * The internal functions that generated messages call on one another. Applications use the public methods instead, such
 * as `encode` and `decode`.
 */
export interface Codec<T> {
  readonly $name: string;
  readonly $write: WriteBody<T>;
  readonly $read: ReadBody<T>;
  readonly $fromJSON: Parser<T>;
  readonly $toJSON: Formatter<T>;
  readonly $fromPartial: (object: any) => T;
}
