// The text format, as in .txtpb files. Both directions go through the binary form, so they work under every
// representation, and share the checks of `encode` and `decode`.
import { writeMessage } from "../binary/binary.js";
import * as read from "../binary/read.js";
import { decodeUtf8 } from "../binary/utf8-decode.js";
import * as write from "../binary/write.js";
import { EncodeError, mismatch, ProtobufError } from "../core/errors.js";
import { isBytes } from "../core/values.js";
import { type MessageConstant, type Reflected, tableOf } from "../reflect/table.js";
import { encodeTree, parseTree, refusedValue, type TextParser, type Tree } from "./text-parse.js";
import { type Printer, printMessage } from "./text-print.js";
import { utf8Text } from "./text-scalars.js";
import { positionOf, type Scanner } from "./text-scanner.js";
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
 * Parses a message from the text format, given as a string or as UTF-8.
 *
 * @throws TextError, with the line and the column, if the text is not a message of the type.
 * @example
 * const order = fromText(Order, readFileSync("order.txtpb"));
 */
export function fromText<T>(type: Reflected<T>, text: string | Uint8Array, options: FromTextOptions = {}): T {
  const table = tableOf(type);
  const types = checkedTypes(options.types);
  const parser: TextParser = { ...scannerOf(table.name, text), types, depth: 0 };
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

function scannerOf(typeName: string, input: unknown): Scanner {
  const scannerAt = (text: string): Scanner => ({ text: text.replace(/^\ufeff/, ""), token: "", start: 0 });
  if (typeof input === "string") return scannerAt(input);
  if (!isBytes(input)) throw new TypeError(`fromText: ${mismatch("a string or a Uint8Array", input).message}`);
  const text = utf8Text(input);
  if (text !== undefined) return scannerAt(text);
  const damaged = scannerAt(decodeUtf8(read.open(input, 0, input.length), input.length, false));
  damaged.start = damaged.text.indexOf("\ufffd");
  throw new TextError(typeName, ...positionOf(damaged), "the text is not UTF-8; save it in that encoding");
}
