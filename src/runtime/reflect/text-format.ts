// The text format, as in .txtpb files. Both directions go through the binary form, so they work under every
// representation, and share the checks of `encode` and `decode`.
import { writeMessage } from "../binary/binary.js";
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import { EncodeError, mismatch, ProtobufError } from "../core/errors.js";
import { type MessageConstant, type Reflected, tableOf } from "./table.js";
import { encodeTree, parseTree, refusedValue, type TextParser, type Tree } from "./text-parse.js";
import { type Printer, printMessage } from "./text-print.js";
import { positionOf } from "./text-scanner.js";
import { textMessage } from "./text-schema.js";

/** The settings of `fromText`. */
export interface FromTextOptions {
  /** The message types that an Any may hold, besides those in the type registry. */
  readonly types?: readonly Reflected<unknown>[] | undefined;
}

/** The settings of `toText`. */
export interface ToTextOptions extends FromTextOptions {
  /** Also print unknown fields, by their numbers. That is for people to read: no parser takes such text. */
  readonly unknownFields?: boolean | undefined;
}

/** Thrown by `fromText` if the text is not a message of the type. */
export class TextError extends ProtobufError {
  /** The line of the fault, from 1. */
  readonly line: number;
  /** The column of the fault in characters, from 1. */
  readonly column: number;

  constructor(typeName: string, line: number, column: number, reason: unknown) {
    super("TextError", `parse ${typeName} from text`, typeName, `line ${line}, column ${column}`, reason);
    this.line = line;
    this.column = column;
  }
}

function checkedTypes(types: readonly MessageConstant[] = []): readonly MessageConstant[] {
  if (!Array.isArray(types) || !types.every((type) => typeof type?.$name === "string" && type.$fields)) {
    throw new TypeError("types must be an array of message types that were generated with field tables");
  }
  return types;
}

/**
 * Prints a message in the text format, with a field on each line, and maps in the order of their keys.
 *
 * @throws EncodeError if `encode` would.
 * @example
 * writeFileSync("order.txtpb", toText(Order, order));
 */
export function toText<T>(type: Reflected<T>, message: T, options: ToTextOptions = {}): string {
  const { name, write: writeBody } = tableOf(type);
  const printer: Printer = { lines: [], types: checkedTypes(options.types), unknownFields: !!options.unknownFields };
  const output = writeMessage(name, writeBody, message);
  try {
    printMessage(printer, textMessage(type), [output.buf.subarray(0, output.pos)], "", 0);
  } catch (error) {
    throw new EncodeError(name, "", error);
  }
  write.close(output);
  return printer.lines.map((line) => `${line}\n`).join("");
}

/**
 * Parses a message from the text format.
 *
 * @throws TextError, with the line and the column, if the text is not a message of the type.
 * @example
 * const order = fromText(Order, readFileSync("order.txtpb", "utf8"));
 */
export function fromText<T>(type: Reflected<T>, text: string, options: FromTextOptions = {}): T {
  const table = tableOf(type);
  if (typeof text !== "string") throw new TypeError(`fromText: ${mismatch("a string", text).message}`);
  const types = checkedTypes(options.types);
  const parser: TextParser = { text: text.replace(/^\ufeff/, ""), token: "", start: 0, types, depth: 0 };
  let tree: Tree | undefined;
  try {
    tree = parseTree(parser, textMessage(type));
    const bytes = encodeTree(tree);
    return table.read(read.open(bytes, 0, bytes.length));
  } catch (error) {
    if (tree) parser.start = refusedValue(tree) ?? 0;
    throw new TextError(table.name, ...positionOf(parser), error);
  }
}
