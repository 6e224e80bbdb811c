// Parses the text format into a tree, and encodes that as protoc would.
import * as unknown from "../binary/unknown.js";
import * as write from "../binary/write.js";
import type { Output } from "../core/codec.js";
import { describe } from "../core/errors.js";
import { recursionLimit, tooDeep } from "../core/limits.js";
import { NO_BYTES } from "../core/values.js";
import { decodeValue } from "../reflect/kind-values.js";
import { ITEM, ITEM_MESSAGE, ITEM_NUMBER } from "../reflect/extensions.js";
import type { MessageConstant, Table } from "../reflect/table.js";
import { isAny, isTypeUrl, packedType } from "./text-any.js";
import { isZero, type Scalar, skipUnknownEnum, takeScalar, writeScalar } from "./text-scalars.js";
import {
  accept,
  advance,
  faultAt,
  isName,
  isNumber,
  isQuote,
  type Scanner,
  takeLabel,
  takeString,
  unexpected,
} from "./text-scanner.js";
import { contentOf, extensionByLabel, levelsOf, type TextField, type TextMessage } from "./text-schema.js";

export interface TextParser extends Scanner {
  readonly types: readonly MessageConstant[];
  readonly ignoreUnknown?: boolean;
  depth: number;
}

/** A message: the values of each field that the text names. */
export type Tree = Map<TextField, Value[]>;

interface Value {
  readonly content: Tree | Scalar;
  /** Its offset in the text. */
  readonly start: number;
}

export function parseTree(parser: TextParser, type: TextMessage): Tree {
  const tree: Tree = new Map();
  advance(parser, 0);
  eachField(parser, "", () => takeField(parser, type, tree));
  return tree;
}

function eachField(parser: TextParser, closer: string, take: () => void): void {
  while (parser.token !== closer) {
    if (closer !== "" && /^[}>]?$/.test(parser.token)) throw unexpected(parser, `"${closer}"`);
    take();
    if (!accept(parser, ",")) accept(parser, ";");
  }
}

/** Reads the fields between braces or angle brackets. */
function inBraces(parser: TextParser, levels: number, take: () => void): void {
  const closer = parser.token === "{" ? "}" : parser.token === "<" ? ">" : undefined;
  if (closer === undefined) throw unexpected(parser, '"{"');
  parser.depth += levels;
  if (parser.depth > recursionLimit()) throw tooDeep();
  advance(parser);
  eachField(parser, closer, take);
  advance(parser);
  parser.depth -= levels;
}

/** Reads one value, or a list of them in square brackets. */
function eachValue(parser: TextParser, take: () => void): void {
  if (!accept(parser, "[")) return take();
  if (accept(parser, "]")) return;
  do take(); while (accept(parser, ","));
  if (!accept(parser, "]")) throw unexpected(parser, '"," or "]"');
}

function takeMessage(parser: TextParser, type: TextMessage, levels: number = levelsOf(type)): Tree {
  const tree: Tree = new Map();
  inBraces(parser, levels, () => takeField(parser, type, tree));
  return tree;
}

function takeField(parser: TextParser, type: TextMessage, tree: Tree): void {
  const { start } = parser;
  const label = takeLabel(parser);
  if (label[0] === "[" && isAny(type)) return takePacked(parser, type, tree, label.slice(1, -1), start);
  const field = label[0] === "[" ? extensionByLabel(type, label) : type.byName.get(label);
  if (field === undefined) {
    if (parser.ignoreUnknown || type.table?.reservedNames?.includes(label)) return skipValues(parser);
    throw faultAt(parser, start, whyUnknown(type, label));
  }
  const values = claim(parser, type, tree, field, start);
  const content = contentOf(field);
  if (!accept(parser, ":") && content === undefined) throw unexpected(parser, '":"');
  if (parser.token === "[" && !field.repeated) throw new Error(`${label} is not repeated, so it takes no list`);
  eachValue(parser, () => {
    if (content === undefined && parser.ignoreUnknown && skipUnknownEnum(parser, field.kind)) return;
    const { start } = parser;
    const value = content ? takeMessage(parser, content) : takeScalar(parser, field.kind);
    // An entry whose value was skipped would otherwise get the enum's default.
    const isSkipped = field.entry && (value as Tree).get(field.entry.byNumber.get(2)!)?.length === 0;
    if (!isSkipped) values.push({ start, content: value });
  });
}

function extensionAdvice(table: Table | undefined): string {
  if (table?.extensions) return "generate its file with outputExtensions=true, and import that";
  if (table && table.readUnknown !== unknown.keep) return "generate with unknownFields=true, which extensions need";
  return "the message takes no extensions, or was generated without outputExtensions=true";
}

function whyUnknown({ name, table }: TextMessage, label: string): string {
  if (label[0] === "[") {
    return `${name} has no known extension ${describe(label.slice(1, -1))}; ${extensionAdvice(table)}`;
  }
  const meant = table?.fields.find((field) => field.jsonKeys[0] === label);
  return `${name} has no field ${describe(label)}${meant ? `; the schema's name is "${meant.name}"` : ""}`;
}

/** Returns the list for a field's values, if the message may take another. */
function claim(parser: TextParser, type: TextMessage, tree: Tree, field: TextField, start: number): Value[] {
  const { label, oneof } = field;
  const earlier = tree.get(field);
  if (earlier && field.repeated) return earlier;
  if (earlier) throw faultAt(parser, start, `${label} is not repeated, but is given twice`);
  const rival = oneof?.members.find(({ number }) => tree.has(type.byNumber.get(number)!));
  if (rival) throw faultAt(parser, start, `${rival.name} and ${label} are both members of the oneof "${oneof!.name}"`);
  const values: Value[] = [];
  tree.set(field, values);
  return values;
}

/** Reads the message in an Any, and sets the Any's two fields. */
function takePacked(parser: TextParser, any: TextMessage, tree: Tree, url: string, start: number): void {
  if (!isTypeUrl(url)) throw faultAt(parser, start, `${describe(url)} is not a type URL`);
  const type = packedType(any, url, parser.types);
  if (!type) throw faultAt(parser, start, `the type ${describe(url)} is not known; pass it in the \`types\` option`);
  const [urls, values] = [1, 2].map((number) => claim(parser, any, tree, any.byNumber.get(number)!, start));
  accept(parser, ":");
  urls!.push({ start, content: Uint8Array.from(url, (char) => char.charCodeAt(0)) });
  values!.push({ start, content: encodeTree(takeMessage(parser, type, 1)) });
}

/** Skips what follows a reserved or unknown name. It has no type, but must be well formed. */
function skipValues(parser: TextParser): void {
  const hasColon = accept(parser, ":");
  eachValue(parser, () => {
    if (!hasColon || parser.token === "{" || parser.token === "<") {
      return inBraces(parser, 1, () => {
        takeLabel(parser);
        skipValues(parser);
      });
    }
    if (isQuote(parser.token)) return void takeString(parser);
    accept(parser, "-");
    if (!isName(parser.token) && !isNumber(parser.token)) throw unexpected(parser, "a value");
    advance(parser);
  });
}

/** The bytes are canonical, since those of an extension or an Any are kept as they are. */
export function encodeTree(tree: Tree): Uint8Array {
  return write.collect((writer) => writeTree(tree, writer));
}

function writeTree(tree: Tree, writer: Output): void {
  for (const [field, values] of Array.from(tree).sort(([a], [b]) => a.number - b.number)) {
    if (field.packed && values.length > 0) {
      const start = write.fork(writer, field.number * 8 + 2);
      for (const { content } of values) writeScalar(field.kind, content as Scalar, 0, writer);
      write.join(writer, start);
      continue;
    }
    for (const { content } of values) {
      if (field.isItem) writeItem(field.number, content, writer);
      else if (!field.omitsZero || !isZero(content as Scalar)) writeValue(field, content, field.number, writer);
    }
  }
}

function writeValue({ kind, wireType }: TextField, content: Tree | Scalar, number: number, writer: Output): void {
  const tag = number * 8 + wireType;
  if (content instanceof Map) writeNested(content, tag, writer);
  else writeScalar(kind, content, tag, writer);
}

function writeNested(tree: Tree, tag: number, writer: Output): void {
  if (tag % 8 === 3) {
    write.raw(NO_BYTES, tag, writer);
    writeTree(tree, writer);
    return write.raw(NO_BYTES, tag + 1, writer);
  }
  const start = write.fork(writer, tag);
  writeTree(tree, writer);
  write.join(writer, start);
}

function writeItem(number: number, content: Tree | Scalar, writer: Output): void {
  write.raw(NO_BYTES, ITEM, writer);
  write.uint32(number, ITEM_NUMBER, writer);
  writeNested(content as Tree, ITEM_MESSAGE, writer);
  write.raw(NO_BYTES, ITEM + 1, writer);
}

/**
 * Finds the offset of a value that is valid text, but that the generated type cannot hold, such as an `int64` that is too
 * large for a number.
 */
export function refusedValue(tree: Tree): number | undefined {
  for (const [field, values] of Array.from(tree)) {
    for (const { content, start } of values) {
      if (!field.entry && isAccepted(field, content)) continue;
      const inner = content instanceof Map ? refusedValue(content) : undefined;
      if (inner !== undefined || !field.entry) return inner ?? start;
    }
  }
  return undefined;
}

function isAccepted(field: TextField, content: Tree | Scalar): boolean {
  try {
    decodeValue(field.kind, write.collect((writer) => writeValue(field, content, 1, writer)));
    return true;
  } catch {
    return false;
  }
}
