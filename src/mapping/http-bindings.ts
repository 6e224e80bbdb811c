// Turns a method's HTTP rules into the bindings that the rest-request module follows, or says why it cannot.
import * as base64 from "../runtime/json/base64.js";
import type { Binding, FieldMarks, PathVariable, RawKeys } from "../runtime/rpc/fetch/rest-request.js";
import {
  type HttpRule,
  httpRules,
  parseTemplate,
  type TemplateVariable,
  Unmappable,
  verbOf,
} from "../schema/http-rule.js";
import type { Field, Message, Method, Service } from "../schema/model.js";
import type { FileScope } from "./file-scope.js";
import { nativeParts, wellKnownName } from "./kinds/well-known.js";
import { type FieldPlan, planMessage } from "./messages.js";
import { quote } from "./syntax.js";

export interface HttpPlan {
  /** None if the method is left out. */
  readonly bindings: readonly Binding[];
  /** Why the method, or each binding that is missing, is left out. Each is one line. */
  readonly omissions: readonly string[];
}

/** Well-known types whose JSON is one string, and those whose JSON may have any keys. */
const TEXT_TYPES = ["Timestamp", "Duration", "FieldMask"];
const FREE_FORM_TYPES = ["Struct", "Value", "ListValue", "Any"];

export function planHttp(scope: FileScope, method: Method): HttpPlan {
  const leftOut = (reason: string): HttpPlan => ({ bindings: [], omissions: [reason] });
  const rules = httpRules(method);
  if (rules.length === 0) return leftOut("it has no google.api.http option");
  const bindings: Binding[] = [];
  const omissions: string[] = [];
  for (const rule of rules) {
    try {
      bindings.push(planBinding(scope, method, rule));
    } catch (error) {
      if (!(error instanceof Unmappable)) throw error;
      omissions.push(`in ${quote(`${rule.method} ${rule.template}`.trim())}, ${error.message}`);
    }
  }
  return { bindings, omissions };
}

/**
 * The custom verbs in the service's file that a path value of these bindings could imitate, each after its HTTP method,
 * as in `GET:export`. grpc-gateway would route a path that ends in such a value to the other method.
 */
export function rivalVerbs({ file }: Service, bindings: readonly Binding[]): string[] {
  const exposed = new Set(bindings.filter(({ path }) => typeof path.at(-1) !== "string").map(({ method }) => method));
  const rules = file.services.flatMap(({ methods }) => methods.flatMap(httpRules));
  const rivals = rules.filter(({ method, template }) => exposed.has(method) && verbOf(template) !== "");
  return [...new Set(rivals.map(({ method, template }) => method + verbOf(template)))];
}

/** Whether the JSON of a message may have the key "result", in which grpc-gateway wraps each message of a stream. */
export function resemblesGatewayLine(scope: FileScope, message: Message): boolean {
  return isFreeForm(message) || planMessage(scope, message).fields.some(({ jsonKeys }) => jsonKeys.includes("result"));
}

function planBinding(scope: FileScope, { request, response, clientStreaming }: Method, rule: HttpRule): Binding {
  const method = httpMethod(rule);
  const path = planPath(scope, request, rule.template);
  // HTTP rules define no form for a stream of requests. grpc-gateway reads each from the body, and nothing else.
  if (clientStreaming && (rule.body !== "*" || path.some((part) => typeof part !== "string"))) {
    throw new Unmappable('a method that streams requests needs body: "*" and a path without variables');
  }
  const body = rule.body === "" || rule.body === "*" ? undefined : fieldNamed(scope, request, rule.body);
  const zeroBody = body && zeroJson(scope, body);
  const rawBody = rule.body === "" ? undefined : rawKeys(scope, request, body);
  const bodyNumbers = body && numbersOf(scope, body.field);
  const [notInQuery, masksInQuery, mapsInQuery] = [isBarredFromQuery, isMask, isMapOfText].map((isMarked) =>
    rule.body === "*" ? undefined : markFields(scope, request, body?.field, isMarked)
  );
  const returnsWhole = rule.responseBody === "" || rule.responseBody === "*";
  const responseBody = returnsWhole ? undefined : fieldNamed(scope, response, rule.responseBody);
  const rawResponse = rawKeys(scope, response, responseBody);
  return {
    method,
    path,
    ...rule.body !== "" && { body: body?.jsonKeys[0] ?? true },
    ...zeroBody !== undefined && { zeroBody: JSON.stringify(zeroBody) },
    ...rawBody && { rawBody },
    ...bodyNumbers && { bodyNumbers },
    ...notInQuery && { notInQuery },
    ...masksInQuery && { masksInQuery },
    ...mapsInQuery && { mapsInQuery },
    ...responseBody && { responseBody: responseBody.jsonKeys[0] },
    ...rawResponse && { rawResponse },
  };
}

function httpMethod({ method, body }: HttpRule): string {
  if (method === "") throw new Unmappable("the rule has no HTTP method");
  if (method === "*") return body === "" ? "GET" : "POST";
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(method) || /^(?:CONNECT|TRACE|TRACK)$/i.test(method)) {
    throw new Unmappable("fetch cannot send that HTTP method");
  }
  if (!/^(?:GET|HEAD)$/i.test(method)) return method;
  if (body !== "") throw new Unmappable("fetch cannot send a body with that HTTP method");
  return method.toUpperCase();
}

function planPath(scope: FileScope, request: Message, template: string): Binding["path"] {
  const { segments, verb } = parseTemplate(template);
  const parts = segments.map((segment) => {
    if (typeof segment !== "string") return planVariable(scope, request, segment);
    if (segment === "*" || segment === "**") throw new Unmappable("no field gives the wildcard a value");
    if (/^(?:\.|%2e){1,2}$/i.test(segment)) throw new Unmappable("the path has a dot segment");
    return `/${escapedLiteral(segment)}`;
  });
  const path: (string | PathVariable)[] = [];
  for (const part of verb === "" ? parts : [...parts, escapedLiteral(verb)]) {
    path.push(typeof part === "string" && typeof path.at(-1) === "string" ? `${path.pop() as string}${part}` : part);
  }
  return path;
}

/** Keeps what RFC 3986 allows in a segment, escapes included. */
function escapedLiteral(text: string): string {
  return text.replace(/[^\w.~!$&'()*+,;=:@%-]|%(?![\da-fA-F]{2})/gu, encodeURIComponent);
}

/** The fields that a variable's field path leads through. The last is the one that it binds. */
export function pathFields(scope: FileScope, request: Message, fieldPath: readonly string[]): FieldPlan[] {
  let holder = request;
  return fieldPath.map((name, index) => {
    const plan = fieldNamed(scope, holder, name);
    const { type, cardinality } = plan.field;
    const isLast = index === fieldPath.length - 1;
    if (cardinality === "list" || cardinality === "map") throw new Unmappable(`the path field ${name} is repeated`);
    if (isLast === (type.kind === "message")) {
      throw new Unmappable(`the path field ${name} is ${isLast ? "a message" : "not a message"}`);
    }
    if (type.kind === "message") holder = type;
    return plan;
  });
}

function planVariable(scope: FileScope, request: Message, { fieldPath, pattern }: TemplateVariable): PathVariable {
  const plans = pathFields(scope, request, fieldPath);
  const { type } = plans.at(-1)!.field;
  const zero = zeroJson(scope, plans.at(-1)!);
  const isBytes = type.kind === "scalar" && type.name === "bytes";
  // Only the pattern `**` matches an empty string.
  const hasZero = zero !== undefined && (zero !== "" || pattern === "**");
  return {
    field: plans.map(({ jsonKeys }) => jsonKeys[0]),
    ...pattern !== "*" && { pattern },
    ...hasZero && { zero: String(zero) },
    ...isBytes && { isBytes },
  };
}

export function fieldsOf(scope: FileScope, message: Message): readonly FieldPlan[] {
  if (hasOwnJson(scope, message)) throw new Unmappable(`the JSON of ${message.fullName} has no fields to bind`);
  return planMessage(scope, message).fields;
}

export function fieldNamed(scope: FileScope, message: Message, name: string): FieldPlan {
  const plan = fieldsOf(scope, message).find(({ field }) => field.name === name);
  if (plan === undefined) throw new Unmappable(`${message.fullName} has no field ${quote(name)}`);
  return plan;
}

export function hasOwnJson(scope: FileScope, message: Message): boolean {
  const name = wellKnownName(message) ?? "";
  return TEXT_TYPES.includes(name) || isFreeForm(message) || nativeParts(scope, message) !== undefined;
}

/** The JSON of the value that `toJSON` leaves out, or nothing for a field with presence. */
export function zeroJson({ options }: FileScope, { field: { type }, shape, defaultValue }: FieldPlan): unknown {
  if (shape === "map") return {};
  if (shape === "list" || shape === "packed") return [];
  if (shape !== "implicit" || type.kind === "message") return undefined;
  if (type.kind === "enum") {
    const value = type.values.find((each) => each === defaultValue) ?? type.values[0]!;
    return options.useNumericEnumForJson ? value.number : value.jsonName;
  }
  if (defaultValue instanceof Uint8Array) return base64.encode(defaultValue);
  // JSON may spell any number as a string, which also holds 64 bits, NaN and the infinities.
  if (defaultValue !== undefined) return typeof defaultValue === "boolean" ? defaultValue : String(defaultValue);
  return type.name === "string" || type.name === "bytes" ? "" : type.name === "bool" ? false : 0;
}

/** For a field of enums, the number of each name in its JSON. For one of 64-bit integers, an empty table. */
function numbersOf({ options }: FileScope, field: Field): Binding["bodyNumbers"] {
  const { type } = field.type.kind === "message" && field.cardinality === "map" ? field.type.fields[1]! : field;
  if (type.kind === "scalar") return type.name.endsWith("64") ? {} : undefined;
  if (type.kind !== "enum" || options.useNumericEnumForJson) return undefined;
  return Object.fromEntries(type.values.map(({ jsonName, number }) => [jsonName, number]));
}

/** If the body is a google.api.HttpBody, the JSON keys of its fields. The body is the given field, or else the message. */
export function rawKeys(scope: FileScope, message: Message, plan: FieldPlan | undefined): RawKeys | undefined {
  const type = plan?.field.type ?? message;
  if (type.kind !== "message" || type.fullName !== "google.api.HttpBody" || plan?.shape === "list") return undefined;
  const keyOf = (name: string): string => fieldNamed(scope, type, name).jsonKeys[0];
  return { contentType: keyOf("content_type"), data: keyOf("data") };
}

export function isFreeForm(message: Message): boolean {
  return FREE_FORM_TYPES.includes(wellKnownName(message) ?? "");
}

/**
 * Whether a query string cannot hold a field whose JSON looks like that of an ordinary message. Repeated messages need
 * no mark, since the client recognizes a list of objects at run time.
 */
function isBarredFromQuery({ type, cardinality }: Field): boolean {
  return cardinality === "map" || (type.kind === "message" && isFreeForm(type));
}

function isMask({ type }: Field): boolean {
  return type.kind === "message" && wellKnownName(type) === "FieldMask";
}

/** Whether a field is a map whose values each fit one query parameter. */
function isMapOfText({ type, cardinality }: Field): boolean {
  if (cardinality !== "map" || type.kind !== "message") return false;
  const value = type.fields[1]!.type;
  return value.kind !== "message" || ["Timestamp", "Duration"].includes(wellKnownName(value) ?? "");
}

/** Finds the fields that pass a test, among those that a request would put in the query string. */
function markFields(
  scope: FileScope,
  request: Message,
  body: Field | undefined,
  isMarked: (field: Field) => boolean,
): FieldMarks | undefined {
  const nestedType = ({ field: { type, cardinality } }: FieldPlan): Message | undefined =>
    type.kind === "message" && cardinality !== "list" && cardinality !== "map" && !hasOwnJson(scope, type)
      ? type
      : undefined;

  // The top-level request is listed apart from its type: its body field is excluded, but not in a nested copy of it.
  const fields = new Map<Message | "request", readonly FieldPlan[]>();
  fields.set("request", fieldsOf(scope, request).filter(({ field }) => field !== body));
  for (const plans of fields.values()) {
    for (const type of plans.map(nestedType)) if (type && !fields.has(type)) fields.set(type, fieldsOf(scope, type));
  }

  const leading = new Set<Message | "request" | undefined>();
  const matters = (plan: FieldPlan): boolean => isMarked(plan.field) || leading.has(nestedType(plan));
  for (let size = -1; size < leading.size;) {
    size = leading.size;
    for (const [type, plans] of fields) if (plans.some(matters)) leading.add(type);
  }
  if (leading.size === 0) return undefined;
  const order = [...fields.keys()].filter((type) => leading.has(type));
  return order.map((type) =>
    Object.fromEntries(
      fields.get(type)!.filter(matters).map((plan) => [
        plan.jsonKeys[0],
        isMarked(plan.field) ? null : order.indexOf(nestedType(plan)!),
      ]),
    )
  );
}
