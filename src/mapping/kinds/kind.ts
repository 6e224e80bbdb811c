import type { DefaultValue } from "../../schema/model.js";
import type { FileScope } from "../file-scope.js";

export const WIRE = { varint: 0, fixed64: 1, delimited: 2, group: 3, fixed32: 5 } as const;
export type WireType = (typeof WIRE)[keyof typeof WIRE];

export function tagOf(fieldNumber: number, wireType: WireType): number {
  return fieldNumber * 8 + wireType;
}

/**
 * One way to hold one value in TypeScript, whether it stands alone, in a list, in a map or in a oneof.
 * Its methods give code, in which `reader` and `writer` are in scope. They import what that code needs, so each is
 * called only when its result is used.
 */
export interface ValueKind {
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
}

export function framedKind(scope: FileScope, parts: MessageParts, isGroup: boolean): ValueKind {
  const frame = isGroup ? "group" : "message";
  return {
    ...parts,
    wireType: isGroup ? WIRE.group : WIRE.delimited,
    zero: () => `${scope.support("read", "empty")}(${parts.readBody()})`,
    read: (mergeInto) =>
      `${scope.support("read", frame)}(reader, ${parts.readBody()}${mergeInto ? `, ${mergeInto}` : ""})`,
    write: (tag, value) => `${scope.support("write", frame)}(writer, ${tag}, ${value}, ${parts.writeBody()})`,
  };
}
