// Builds a request from a body, a query and a path, by the rules of google/api/http.proto. The three are joined as JSON,
// so that the message's own `fromJSON` converts every value, whatever the plugin's options.
import { withTypes } from "../../core/any-types.js";
import type { Context } from "../../core/codec.js";
import { describe, JsonError } from "../../core/errors.js";
import { recursionLimit, tooDeep } from "../../core/limits.js";
import { camelCase } from "../../core/names.js";
import { failingPath, pathOf, type Place } from "../../core/trace.js";
import { hasOwn, isRecord, setOwn } from "../../core/values.js";
import { textOf } from "../../json/json-input.js";
import { parseWith } from "../../json/json-methods.js";
import { parseText } from "../../json/json-text.js";
import { KeyAudit } from "../../json/key-audit.js";
import { givenTwice, unexpected } from "../../json/parse.js";
import { messageOf } from "../base-call.js";
import { underEitherName } from "../fetch/rest-names.js";
import type { Route, RouteField, RouteVariable, ServiceRoutes } from "../rest-routes.js";
import { jsonMethods } from "../rpc.js";
import type { ServerCall } from "./server-call.js";
import { segmentsOf } from "./server-rest-paths.js";

type JsonObject = Record<string, unknown>;

/** What a server knows of the requests of one service. */
export class RequestSchema {
  readonly readsOneName: boolean;
  private readonly messages: Map<string, Map<string, RouteField>> = new Map();

  constructor({ fields, readsOneName = false }: ServiceRoutes) {
    this.readsOneName = readsOneName;
    for (const [message, list] of Object.entries(fields)) {
      this.messages.set(message, new Map(list.flatMap((field) => field.names.map((name) => [name, field] as const))));
    }
  }

  field(message: string, name: string): RouteField | undefined {
    return this.messages.get(message)?.get(name);
  }
}

/** The parts of an HTTP request. The segments and the query are still percent-encoded. */
export interface RequestParts {
  readonly segments: readonly string[];
  readonly query: string;
  readonly contentType: string | undefined;
  readonly body: Uint8Array;
}

/** Throws an error for the client if some part does not convert. */
export function buildRequest(call: ServerCall, schema: RequestSchema, route: Route, parts: RequestParts): unknown {
  const builder = new RequestBuilder(call, schema, route, bodyJson(route, parts));
  if (parts.query !== "") for (const parameter of parts.query.split("&")) builder.addParameter(parameter);
  // The path is last, so that nothing changes what it binds.
  for (const variable of route.variables ?? []) builder.bind(variable, parts.segments);
  const { types } = call.settings;
  return types === undefined ? builder.convert() : withTypes(types, () => builder.convert());
}

/** The JSON of the request, as far as the body gives it. An empty body sets nothing. */
function bodyJson({ body: key, rawBody }: Route, { contentType, body }: RequestParts): unknown {
  const isEmpty = body.length === 0 && (rawBody === undefined || contentType === undefined);
  if (key === undefined || isEmpty) return {};
  const content = rawBody === undefined
    ? within("the body", () => parseText(textOf(body)))
    // A copy, so that the data has one class on every host, and shares no memory with other requests.
    : { [rawBody.contentType]: contentType, [rawBody.data]: new Uint8Array(body) };
  return key === true ? content : { [key]: content };
}

class RequestBuilder {
  private readonly call: ServerCall;
  private readonly schema: RequestSchema;
  private readonly route: Route;
  private readonly json: unknown;
  private readonly message: string;
  /** The fields that the URL has set, with the name that it used for each, for errors. */
  private readonly sources: { readonly fields: readonly RouteField[]; readonly place: string }[] = [];

  constructor(call: ServerCall, schema: RequestSchema, route: Route, json: unknown) {
    this.call = call;
    this.schema = schema;
    this.route = route;
    this.json = json;
    this.message = `.${call.endpoint.method.requestType.$name}`;
  }

  /** Takes `name=value`. It ignores a name that is no field, such as an API key, or one from a newer schema. */
  addParameter(parameter: string): void {
    const mark = parameter.includes("=") ? parameter.indexOf("=") : parameter.length;
    const name = within("a query parameter's name", () => formDecoded(parameter.slice(0, mark)));
    const place = `the query parameter ${describe(name)}`;
    within(place, () => {
      const fields = this.fieldsAt(name.split(/[.[]/));
      if (fields === undefined) return;
      const field = fields[fields.length - 1]!;
      const { body } = this.route;
      if (body === true || body === fields[0]!.names[0]) throw new Error("this route takes the field in the body");
      if (field.message !== undefined) throw new Error("it is a message, whose fields are parameters of their own");
      const value = jsonOf(field, formDecoded(parameter.slice(mark + 1)));
      const holder = this.holderOf(fields);
      const [key] = field.names;
      if (hasOwn(holder, key)) {
        if (!field.isList) throw new Error("it is given twice, but the field is not repeated");
        (holder[key] as unknown[]).push(value);
      } else {
        setOwn(holder, key, field.isList ? [value] : value);
        this.sources.push({ fields, place });
      }
    });
  }

  /** Sets the field of a variable, in place of whatever the body or the query gave under any of its names. */
  bind(variable: RouteVariable, segments: readonly string[]): void {
    const fields = this.fieldsAt(variable.field)!;
    const field = fields[fields.length - 1]!;
    const holder = within("the body", () => this.holderOf(fields));
    const place = `the path variable "${variable.field.join(".")}"`;
    within(place, () => {
      for (const name of field.names) if (hasOwn(holder, name)) delete holder[name];
      setOwn(holder, field.names[0], jsonOf(field, variableText(this.route, variable, segments)));
      this.checkOneofs(fields);
    });
    this.sources.unshift({ fields, place });
  }

  /** Ignores unknown keys, as the other protocols do, but no value that does not convert, such as an enum's name. */
  convert(): unknown {
    const { requestType } = this.call.endpoint.method;
    const parse = (json: unknown, keys?: KeyAudit): unknown => {
      const context: Context = { strict: true, ignoreUnknown: false, depth: 0, inner: undefined, keys };
      return parseWith(jsonMethods(requestType), this.schema.readsOneName ? underEitherName(json) : json, context);
    };
    const audit = new KeyAudit();
    let request: unknown;
    try {
      request = parse(this.json, audit);
    } catch (error) {
      throw this.errorAt(failingPath(this.json, parse, true), error);
    }
    const repeated = audit.firstBadKey(this.json, true);
    if (repeated !== undefined) throw this.errorAt(pathOf(repeated[0]), repeated[1]);
    return request;
  }

  private errorAt(path: string, reason: unknown): Error {
    const fieldPath = path.replace(/\[\d+]$/, "");
    const source = this.sources.find(({ fields }) => jsonPath(fields) === fieldPath);
    if (source !== undefined) return invalid(source.place, reason);
    return new JsonError("from", this.call.endpoint.method.requestType.$name, path, reason);
  }

  /** The fields that some names lead through, or `undefined` if one of them is unknown. */
  private fieldsAt(names: readonly string[]): RouteField[] | undefined {
    const fields: RouteField[] = [];
    let message: string | undefined = this.message;
    for (const name of names) {
      if (message === undefined) throw new Error(`${fields[fields.length - 1]!.names[0]} has no parameters within it`);
      if (fields.length > recursionLimit()) throw tooDeep();
      const field = this.schema.field(message, name);
      if (field === undefined) return undefined;
      if (field.form === "none") {
        throw new Error("a query cannot hold a map, a list of messages, a Struct, a Value or an Any");
      }
      fields.push(field);
      message = field.message;
    }
    return fields;
  }

  /** The object that holds the last of these fields. Those on the way are added, or moved to their JSON keys. */
  private holderOf(fields: readonly RouteField[]): JsonObject {
    let holder = asObject(this.json);
    for (const { names } of fields.slice(0, -1)) {
      const [given, other] = names.filter((name) => hasOwn(holder, name));
      if (other !== undefined) throw givenTwice();
      const inner = asObject(given === undefined ? {} : holder[given] ?? {});
      if (given !== undefined && given !== names[0]) delete holder[given];
      setOwn(holder, names[0], inner);
      holder = inner;
    }
    return holder;
  }

  /** Another member of a oneof would displace the field that the path binds, or a message that leads to it. */
  private checkOneofs(fields: readonly RouteField[]): void {
    let holder = this.json as JsonObject;
    let { message } = this;
    for (const field of fields) {
      for (const key of field.oneof === undefined ? [] : Object.keys(holder)) {
        const other = this.schema.field(message, key);
        if (other === field || other?.oneof !== field.oneof || holder[key] === null) continue;
        throw new Error(`it sets the oneof "${field.oneof}", so ${key} cannot be set too`);
      }
      holder = holder[field.names[0]] as JsonObject;
      message = field.message!;
    }
  }
}

function within<T>(place: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw invalid(place, error);
  }
}

function invalid(place: string, reason: unknown): Error {
  return new Error(`${place} is invalid: ${messageOf(reason)}`);
}

function asObject(json: unknown): JsonObject {
  if (!isRecord(json)) throw unexpected("an object", json);
  return json;
}

function jsonPath(fields: readonly RouteField[]): string {
  return pathOf(fields.reduce<Place | undefined>((parent, { names }) => ({ parent, key: names[0] }), undefined));
}

/** JSON takes a string for every scalar but a boolean. Text that is no boolean is left for `fromJSON` to refuse. */
function jsonOf({ form }: RouteField, text: string): unknown {
  if (form === "bool" && (text === "true" || text === "false")) return text === "true";
  // Like a parameter's name, the paths of a FieldMask may be spelled as in the schema.
  return form === "mask" ? camelCase(text) : text;
}

/** A variable of one segment is decoded whole. In one of several, an escaped slash stays as it is. */
function variableText({ path }: Route, { start, end }: RouteVariable, segments: readonly string[]): string {
  const parts = segmentsOf(path);
  const doubleStar = parts.indexOf("**");
  const shifted = (index: number): number => index > doubleStar ? index + segments.length - parts.length : index;
  const encoded = segments.slice(shifted(start), shifted(end)).join("/");
  const isSingle = end === start + 1 && start !== doubleStar;
  const text = strictlyDecoded(isSingle ? encoded : encoded.replace(/%(2f)/gi, "%25$1"));
  // Some hosts resolve such segments before we see them. On the others, they would lead out of the variable's pattern.
  if (/(?:^|\/)\.\.?(?:\/|$)/.test(text)) throw new Error('it has a "." or ".." segment');
  return text;
}

function formDecoded(text: string): string {
  return strictlyDecoded(text.replace(/\+/g, " "));
}

function strictlyDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Error(`${describe(text)} is not percent-encoded UTF-8`);
  }
}
