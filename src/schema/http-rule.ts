// Reads a method's `google.api.http` option, and the path templates in it.
import type { Input } from "../runtime/core/codec.js";
import * as read from "../runtime/binary/read.js";
import { messageOption } from "./custom-options.js";
import type { Method } from "./model.js";

/** The field number of the extension `google.api.http`. */
const HTTP_OPTION = 72295728;

/** The tag of a length-delimited field, which all the fields read here are. */
function tagOf(fieldNumber: number): number {
  return fieldNumber * 8 + 2;
}

/** The HTTP method that each of the fields `get`, `put`, `post`, `delete` and `patch` of an HttpRule stands for. */
const METHOD_BY_TAG = new Map([[tagOf(2), "GET"], [tagOf(3), "PUT"], [tagOf(4), "POST"], [tagOf(5), "DELETE"], [
  tagOf(6),
  "PATCH",
]]);
const RULE_TAGS = { body: tagOf(7), custom: tagOf(8), additionalBindings: tagOf(11), responseBody: tagOf(12) };
const CUSTOM_PATTERN_TAGS = { kind: tagOf(1), path: tagOf(2) };

export interface HttpRule {
  /** Empty if the rule has no pattern. */
  method: string;
  template: string;
  body: string;
  responseBody: string;
  readonly additional: HttpRule[];
}

/** No client method can be generated for an HTTP rule. The message says why. */
export class Unmappable extends Error {}

/** The method's rule and its additional bindings, in their order. */
export function httpRules({ proto }: Method): HttpRule[] {
  const flattened = (rule: HttpRule): HttpRule[] => [rule, ...rule.additional.flatMap(flattened)];
  const rule = messageOption(proto.options, HTTP_OPTION, readRule);
  return rule === undefined ? [] : flattened(rule);
}

function readRule(reader: Input, into?: HttpRule): HttpRule {
  const rule = into ?? { method: "", template: "", body: "", responseBody: "", additional: [] };
  while (read.next(reader)) {
    const method = METHOD_BY_TAG.get(reader.tag);
    if (method !== undefined) [rule.method, rule.template] = [method, read.uncheckedString(reader)];
    else if (reader.tag === RULE_TAGS.body) rule.body = read.uncheckedString(reader);
    else if (reader.tag === RULE_TAGS.custom) read.message(reader, readCustomPattern, rule);
    else if (reader.tag === RULE_TAGS.additionalBindings) rule.additional.push(read.message(reader, readRule));
    else if (reader.tag === RULE_TAGS.responseBody) rule.responseBody = read.uncheckedString(reader);
    else read.skip(reader);
  }
  return rule;
}

function readCustomPattern(reader: Input, rule?: HttpRule): HttpRule {
  while (read.next(reader)) {
    if (reader.tag === CUSTOM_PATTERN_TAGS.kind) rule!.method = read.uncheckedString(reader);
    else if (reader.tag === CUSTOM_PATTERN_TAGS.path) rule!.template = read.uncheckedString(reader);
    else read.skip(reader);
  }
  return rule!;
}

export interface TemplateVariable {
  readonly fieldPath: readonly string[];
  readonly pattern: string;
}

export interface Template {
  /** Literals, wildcards and variables. The last is empty if the path ends in a slash. */
  readonly segments: readonly (string | TemplateVariable)[];
  /** The custom verb with its colon, such as `:cancel`, or empty if there is none. */
  readonly verb: string;
}

/** The custom verb of a path template with its colon, or empty if there is none. */
export function verbOf(template: string): string {
  return /:[^/{}:]+$/.exec(template)?.[0] ?? "";
}

/**
 * Parses a path template by the grammar in google/api/http.proto. It also accepts a trailing slash, and a `**` that is
 * not the last segment, because Google's own APIs use both.
 */
export function parseTemplate(template: string): Template {
  const malformed = (): Error => new Unmappable("the path template is malformed");
  const verb = verbOf(template);
  const path = template.slice(0, template.length - verb.length);
  const segment = /\/(?:\{(\w+(?:\.\w+)*)(?:=([^{}]+))?\}|([^/{}]+|$))/y;
  const segments: (string | TemplateVariable)[] = [];
  do {
    const found = segment.exec(path);
    if (found === null) throw malformed();
    const [, fieldPath, pattern = "*", literal] = found;
    const parts = pattern.split("/");
    if (parts.includes("") || parts.indexOf("**") !== parts.lastIndexOf("**")) throw malformed();
    segments.push(literal ?? { fieldPath: fieldPath!.split("."), pattern });
  } while (segment.lastIndex < path.length);
  return { segments, verb };
}
