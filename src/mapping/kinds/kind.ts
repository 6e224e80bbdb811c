import { type Code, code } from "ts-poet";
import type { DefaultValue } from "../../schema/model.js";
import type { Snippet } from "../code.js";
import type { FileScope } from "../file-scope.js";

export const WIRE = { varint: 0, fixed64: 1, delimited: 2, group: 3, fixed32: 5 } as const;
export type WireType = (typeof WIRE)[keyof typeof WIRE];

export function tagOf(fieldNumber: number, wireType: WireType): number {
  return fieldNumber * 8 + wireType;
}

/** A tag as generated code spells it. The comment shows the reader the field's number, and a minifier drops it. */
export function tagLiteral(fieldNumber: number, wireType: WireType): string {
  return `/* field ${fieldNumber} */ ${tagOf(fieldNumber, wireType)}`;
}

/** Shorter or quicker code for common shapes. Without one, an emitter builds that shape from the kind's other methods. */
export interface Shortcuts {
  /** For a value that may be unset, or at its zero if it is a scalar. */
  writeIfSet?(tag: string, value: Snippet): Code;
  parseIfSet?(json: Snippet): Code;
  copyIfSet?(partial: Snippet): Code;
  /** For a list, which may be unset. */
  writeEach?(tag: string, list: Snippet): Code;
  parseEach?(json: Snippet): Code;
  copyEach?(partial: Snippet): Code;
  /** Reads one value, and adds it to a list that exists. */
  readItem?(list: Snippet): Code;
  /** For a value or a list that is set. */
  formatOne?(value: Snippet): Code;
  formatEach?(list: Snippet): Code;
}

/**
 * One way to hold one value in TypeScript, whether it stands alone, in a list, in a map or in a oneof. Its methods
 * give code, which may use the variables `reader`, `writer`, `context` and `depth` of the function that it stands in.
 */
export interface ValueKind extends Shortcuts {
  readonly wireType: WireType;
  type(): Code;
  /** The value of a field that is absent from the wire, or of an empty message. */
  zero(): Code;
  read(mergeInto?: Snippet): Code;
  write(tag: string, value: Snippet): Code;
  /** A `Parser` function. */
  fromJSON(): Code;
  /** A `Formatter` function. */
  toJSON(): Code;
  /** A function that copies a partial value, unless the value is taken as it is. */
  fromPartial?(): Code;
  /** What takes the place of `fromPartial` for the values of a map, if they are converted and others are not. */
  entryFromPartial?(): Code;
  /** A function that stores an entry in a `Map`, for keys that are objects and so cannot be compared by identity. */
  setEntry?(): Code;
  /** The support modules' object for this very kind, if they have one. Otherwise a file with tables declares its own. */
  shared?(): Code;
  /** Tells apart the kinds that one type of the schema can have within a file. */
  readonly variant?: string;
  /** For an enum, the members of a table's kind that differ from those which the support modules give it. */
  readonly enumOverrides?: readonly ("write" | "zero" | "nonZero")[];
  /** The type starts with `readonly`, so a list of it needs parentheses. */
  readonly isReadonlyArray?: boolean;
  /** Values can contain other values, so `toJSON` needs the nesting depth. */
  readonly nests?: boolean;
  /** In TypeScript, `null` is a value of this kind rather than a way to be unset. */
  readonly holdsNull?: boolean;
  /** In JSON, `null` is a value of this kind rather than a way to be unset. */
  readonly parsesNull?: boolean;
  /** `fromJSON` may give `undefined`, for a value that is to be ignored. */
  readonly mayIgnore?: boolean;
  /** The type includes "unset" even as the value of a map or the member of a union. */
  readonly alwaysNullable?: boolean;
  /** The operations of scalars and enums. Kinds that are messages on the wire lack them. */
  readonly scalar?: ScalarOperations;
}

export interface ScalarOperations {
  literal(value: DefaultValue): Code;
  /** Each literal is a new object, which is worth making only once it is known that the wire has no value. */
  readonly allocates?: boolean;
  /** A test that `value` is present and is not the default, which is zero unless it is given. */
  differs(value: Snippet, defaultValue?: DefaultValue): Code;
  /** A test that calls no function, and fails only for the zero. Scalars whose zero is an object lack it. */
  mayDiffer?(value: Snippet): Code;
  /** Reads a packed run, and gives the list with it added. `reject` is a function that takes an unknown enum value. */
  unpack(list: Snippet, reject: Code): Code;
  /** Writes a list that may be unset or empty. */
  pack(tag: string, list: Snippet): Code;
  /** For a closed enum, a function that tells whether it has a number, and the number of its first value. */
  readonly closed?: { has(): Code; readonly first: number };
}

/** The parts in which kinds that are messages on the wire differ. */
export interface MessageParts extends Omit<ValueKind, "wireType" | "zero" | "read" | "write" | "scalar"> {
  /** A `ReadBody` function. */
  readBody(): Code;
  /** A `WriteBody` function. */
  writeBody(): Code;
  /**
   * Calls must spell out the value's type. `readBody` takes a readonly list, and without `strict` TypeScript would
   * infer a readonly result from that.
   */
  readonly needsTypeArgument?: boolean;
  /** `writeBody` is that of a generated message, which does not check what it is given. */
  readonly isGenerated?: boolean;
}

/** The kind of a value that is a message on the wire, either behind its length or between group tags. */
export function framedKind(scope: FileScope, parts: MessageParts, isGroup: boolean): ValueKind {
  const { read, writeMessage } = scope.runtime;
  const write = parts.isGenerated ? writeMessage : scope.runtime.write;
  const frame = isGroup ? "group" : "message";
  const reader = (name: keyof typeof read): Code =>
    parts.needsTypeArgument ? code`${read[name]}<${parts.type()}>` : read[name];
  const writing = (name: keyof typeof writeMessage) => (tag: string, value: Snippet): Code =>
    code`${write[name]}(${value}, ${parts.writeBody()}, ${tag}, writer)`;
  const { shared, ...common } = parts;
  return {
    ...common,
    // The support modules' kinds are all length-prefixed.
    ...shared && !isGroup && { shared },
    variant: frame,
    wireType: isGroup ? WIRE.group : WIRE.delimited,
    zero: () => code`${reader("empty")}(${parts.readBody()})`,
    read: (mergeInto) =>
      mergeInto
        ? code`${reader(frame)}(reader, ${parts.readBody()}, ${mergeInto})`
        : code`${reader(frame)}(reader, ${parts.readBody()})`,
    write: writing(frame),
    ...!isGroup && { writeEach: writing("messages") },
    ...!isGroup && !parts.holdsNull && { writeIfSet: writing("optional") },
  };
}
