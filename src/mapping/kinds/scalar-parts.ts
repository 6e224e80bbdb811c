// What the kinds of scalars are made of.
import type { Code } from "ts-poet";
import type { Options } from "../../options/table.js";
import type { DefaultValue, ScalarName } from "../../schema/model.js";
import type { Snippet } from "../code.js";
import type { ScalarOperations, ValueKind } from "./kind.js";

export interface ScalarKind extends ValueKind {
  readonly scalar: ScalarOperations;
  /** A function that reads one value. */
  reader(): Code;
}

export interface ScalarChoice {
  readonly name: ScalarName;
  readonly long: Options["forceLong"];
  readonly verifiesUtf8: boolean;
  /** The field's declared default, if it is held as a number and is too large for one. */
  readonly roundedDefault?: bigint | undefined;
}

/** The parts in which scalars differ. `scalarKind` builds the rest of a kind from them. */
export interface ScalarParts
  extends
    Pick<ScalarKind, "type" | "reader" | "fromJSON" | "toJSON" | "fromPartial" | "entryFromPartial" | "setEntry"> {
  /** These are the functions of the default options, so the support modules have their kind. */
  readonly isUsual?: boolean;
  /** A function that writes one value. */
  writer(): Code;
  /** A function that writes a packed list, if this representation has one of its own. */
  packer?(): Code;
  readonly zero: DefaultValue;
  literal(value: DefaultValue): Code;
  readonly allocates?: boolean;
  /** A test for a value other than zero. It holds for a value of the wrong kind too. */
  nonZero(value: Snippet): Code;
  /** A test that two values differ, where `!==` is not enough. */
  differs?(value: Snippet, other: Code): Code;
}
