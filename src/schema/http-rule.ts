// Reads a method's `google.api.http` option, and the path templates in it.
import type { Input } from "../runtime/core/codec.js";
import * as read from "../runtime/binary/read.js";
import { messageOption } from "./custom-options.js";
import type { Method } from "./model.js";

const HTTP_OPTION = 72295728;

/** The fields of an HttpRule that hold a template, by their tags. */
const VERBS: Readonly<Record<number, string>> = { 18: "GET", 26: "PUT", 34: "POST", 42: "DELETE", 50: "PATCH" };

export interface HttpRule {
  /** Empty if the rule has no pattern. */
  method: string;
  template: string;
  body: string;
  responseBody: string;
  readonly additional: HttpRule[];
}

/** A rule cannot be followed. The message says why. */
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
    const verb = VERBS[reader.tag];
    if (verb !== undefined) [rule.method, rule.template] = [verb, read.uncheckedString(reader)];
    else if (reader.tag === 58) rule.body = read.uncheckedString(reader);
    else if (reader.tag === 66) read.message(reader, readCustomPattern, rule);
    else if (reader.tag === 90) rule.additional.push(read.message(reader, readRule));
    else if (reader.tag === 98) rule.responseBody = read.uncheckedString(reader);
    else read.skip(reader);
  }
  return rule;
}

function readCustomPattern(reader: Input, rule?: HttpRule): HttpRule {
  while (read.next(reader)) {
    if (reader.tag === 10) rule!.method = read.uncheckedString(reader);
    else if (reader.tag === 18) rule!.template = read.uncheckedString(reader);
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
  /** With its colon, or empty. */
  readonly verb: string;
}

/** Beyond the grammar, it takes a slash at the end, and a `**` that is not last, which Google's own APIs have. */
export function parseTemplate(template: string): Template {
  const malformed = (): Error => new Unmappable("the path template is malformed");
  const verb = /:[^/{}:]+$/.exec(template)?.[0] ?? "";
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
