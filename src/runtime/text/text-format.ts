// The text format, as in .txtpb files. Both directions go through the binary form, so they work under every
// representation, and share the checks of `encode` and `decode`.
import { writeMessage } from "../binary/binary.js";
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import { EncodeError, mismatch, ProtobufError } from "../core/errors.js";
import { bytesOf, type JsonInput as TextInput, stringOf, utf16Text } from "../json/json-input.js";
import { type MessageConstant, type Reflected, tableOf } from "../reflect/table.js";
import { encodeTree, parseTree, refusedValue, type TextParser, type Tree } from "./text-parse.js";
import { type Printer, printMessage } from "./text-print.js";
import { utf8Text } from "./text-quote.js";
import { positionOf, type Scanner } from "./text-scanner.js";
import { textMessage } from "./text-schema.js";

/** The settings of `fromText`. */
export interface FromTextOptions {
  /** The message types that an Any may hold, besides those in the type registry. */
  readonly types?: readonly Reflected<unknown>[] | undefined;
  /** Skip fields, extensions and enum values that the schema does not know, instead of throwing. The default is false. */
  readonly ignoreUnknownFields?: boolean | undefined;
}

/** The settings of `toText`. */
export interface ToTextOptions extends Pick<FromTextOptions, "types"> {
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
  return printer.lines.concat("").join("\n");
}

/**
 * Parses a message from the text format, given as a string or as bytes: UTF-8, or UTF-16 with a byte order mark.
 *
 * @throws TextError, with the line and the column, if the text is not a message of the type.
 * @example
 * const order = fromText(Order, readFileSync("order.txtpb"));
 */
export function fromText<T>(type: Reflected<T>, text: TextInput, options: FromTextOptions = {}): T {
  const table = tableOf(type);
  const types = checkedTypes(options.types);
  const ignoreUnknown = options.ignoreUnknownFields ?? false;
  const parser: TextParser = { ...scannerOf(table.name, text), types, ignoreUnknown, depth: 0 };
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

function scannerOf(typeName: string, input: TextInput): Scanner {
  if (typeof input === "string") return { text: input.replace(/^\ufeff/, ""), token: "", start: 0 };
  const bytes = bytesOf(input);
  if (bytes === undefined) throw new TypeError(`fromText: ${mismatch("a string or its bytes", input).message}`);
  try {
    const text = utf16Text(bytes) ?? utf8Text(bytes);
    if (text !== undefined) return scannerOf(typeName, text);
  } catch (error) {
    throw new TextError(typeName, 1, 1, error);
  }
  // Like protoc, take any bytes in a comment and in the value of a `bytes` field.
  return { text: stringOf(bytes).replace(/^\xef\xbb\xbf/, ""), isRaw: true, token: "", start: 0 };
}
