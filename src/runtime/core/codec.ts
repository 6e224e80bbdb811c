// The contract between generated code and the support modules. Types only.

/** The state of one `decode` call. It is dropped with the call, so a failure leaves nothing behind. */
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
  /** The upper half of the 64-bit value that was read last. */
  high: number;
  /** A stretch of the input with one character for each byte, from which ASCII strings are cut. */
  text: string;
  textStart: number;
}

/** The state of one `encode` call. */
export interface Output {
  buf: Uint8Array;
  view: DataView;
  pos: number;
  /** How many more levels of nesting are allowed. */
  depthLeft: number;
}

/** How JSON is being parsed, and at what depth. */
export interface Context {
  /** Take only what the spec allows, rather than all that has one clear meaning. */
  readonly strict: boolean;
  /** In strict mode, drop enum values that the schema does not know. */
  readonly ignoreUnknown: boolean;
  readonly depth: number;
  /** The context one level down, kept to save an allocation for each message. */
  inner: Context | undefined;
}

/** Reads the fields of a message, and merges them into `into` if that is given. */
export type ReadBody<T> = (reader: Input, into?: T) => T;

/** Writes the fields of a message. */
export type WriteBody<T> = (value: T, writer: Output) => void;

/** Writes one value after its tag. A tag of 0 is left out, as in a packed list. */
export type WriteField<T> = (value: T, tag: number, writer: Output) => void;

export type Parser<T> = (json: any, context: Context) => T;

export type Formatter<T> = (value: T, depth: number) => unknown;

/** What one generated message calls on another. Programs use `encode`, `decode` and the other plain names. */
export interface Codec<T> {
  readonly $name: string;
  readonly $write: WriteBody<T>;
  readonly $read: ReadBody<T>;
  readonly $fromJSON: Parser<T>;
  readonly $toJSON: Formatter<T>;
  readonly $fromPartial: (object: any) => T;
}
