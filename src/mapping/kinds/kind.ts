import type { DefaultValue } from "../../schema/model.js";
import type { FileScope } from "../file-scope.js";

export const WIRE = { varint: 0, fixed64: 1, delimited: 2, group: 3, fixed32: 5 } as const;
export type WireType = (typeof WIRE)[keyof typeof WIRE];

export function tagOf(fieldNumber: number, wireType: WireType): number {
  return fieldNumber * 8 + wireType;
}

/** Shorter or quicker code for common shapes. Without one, an emitter builds that shape from the kind's other methods. */
export interface Shortcuts {
  /** For a value that may be unset, or at its zero if it is a scalar. */
  writeIfSet?(tag: number, value: string): string;
  parseIfSet?(json: string): string;
  copyIfSet?(partial: string): string;
  /** For a list, which may be unset. */
  writeEach?(tag: number, list: string): string;
  parseEach?(json: string): string;
  copyEach?(partial: string): string;
  /** Reads one value, and adds it to a list that exists. */
  readItem?(list: string): string;
  /** For a value or a list that is set. */
  formatOne?(value: string): string;
  formatEach?(list: string): string;
}

/**
 * One way to hold one value in TypeScript, whether it stands alone, in a list, in a map or in a oneof.
 * Its methods give code, in which `reader` and `writer` are in scope. They import what that code needs, so each is
 * called only when its result is used.
 */
export interface ValueKind extends Shortcuts {
  readonly wireType: WireType;
  type(): string;
  /** The value of a field that is absent from the wire, or of an empty message. */
  zero(): string;
  read(mergeInto?: string): string;
  write(tag: number | string, value: string): string;
  /** A `Parser` function. */
  fromJSON(): string;
  /** A `Formatter` function. */
  toJSON(): string;
  /** A function that copies a partial value, unless it is taken as it is. */
  fromPartial?(): string;
  /** `toJSON` needs the depth. */
  readonly nests?: boolean;
  /** `null` is a value in TypeScript. */
  readonly holdsNull?: boolean;
  /** `null` is a value in JSON. */
  readonly parsesNull?: boolean;
  /** `fromJSON` may give `undefined`, for a value that is to be ignored. */
  readonly mayIgnore?: boolean;
  /** The type admits an unset value in a map or a oneof too. */
  readonly alwaysNullable?: boolean;
  /** What only the kinds that are not messages on the wire have. */
  readonly scalar?: ScalarOperations;
}

export interface ScalarOperations {
  literal(value: DefaultValue): string;
  /** A test that `value` is present and is not the default, which is zero unless it is given. */
  differs(value: string, defaultValue?: DefaultValue): string;
  /** Reads a packed run, and gives the list with it added. `reject` is a function that takes an unknown enum value. */
  unpack(list: string, reject: () => string): string;
  /** Writes a list that may be unset or empty. */
  pack(tag: number, list: string): string;
  /** For a closed enum, a function that tells whether it has a number, and the number of its first value. */
  readonly closed?: { has(): string; readonly first: number };
}

/** The parts in which kinds that are messages on the wire differ. */
export interface MessageParts extends Omit<ValueKind, "wireType" | "zero" | "read" | "write" | "scalar"> {
  /** A `ReadBody` function. */
  readBody(): string;
  /** A `WriteBody` function. */
  writeBody(): string;
  /** `readBody` merges into a readonly list, which a project that is not strict would infer as its result too. */
  readonly needsTypeArgument?: boolean;
}

export function framedKind(scope: FileScope, parts: MessageParts, isGroup: boolean): ValueKind {
  const frame = isGroup ? "group" : "message";
  const reading = (name: string): string =>
    scope.support("read", name) + (parts.needsTypeArgument ? `<${parts.type()}>` : "");
  const writing = (name: string) => (tag: number | string, value: string): string =>
    `${scope.support("write", name)}(${value}, ${parts.writeBody()}, ${tag}, writer)`;
  return {
    ...parts,
    wireType: isGroup ? WIRE.group : WIRE.delimited,
    zero: () => `${reading("empty")}(${parts.readBody()})`,
    read: (mergeInto) => `${reading(frame)}(reader, ${parts.readBody()}${mergeInto ? `, ${mergeInto}` : ""})`,
    write: writing(frame),
    ...!isGroup && { writeEach: writing("messages") },
    ...!isGroup && !parts.holdsNull && { writeIfSet: writing("optional") },
  };
}
