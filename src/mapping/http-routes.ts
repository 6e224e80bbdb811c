// Turns a service's HTTP rules into the routes that a server answers on, or says why it cannot.
import type { Route, RouteField, RouteVariable, ServiceRoutes } from "../runtime/rpc/rest-routes.js";
import { PathTree, segmentsOf } from "../runtime/rpc/server/server-rest-paths.js";
import { type HttpRule, httpRules, parseTemplate, Unmappable } from "../schema/http-rule.js";
import type { Field, Message, Method, Service } from "../schema/model.js";
import type { FileScope } from "./file-scope.js";
import { fieldNamed, fieldsOf, hasOwnJson, isFreeForm, pathFields, rawKeys, zeroJson } from "./http-bindings.js";
import { wellKnownName } from "./kinds/well-known.js";
import { type FieldPlan, planMessage } from "./messages.js";
import { hasMethod } from "./methods.js";
import { quote } from "./syntax.js";

export interface RoutesPlan {
  readonly routes: ServiceRoutes;
  /** Each rule that is not served, with its place and the reason, on one line. */
  readonly omissions: readonly string[];
}

interface PlannedRoute {
  readonly route: Route;
  /** The fields that the server must know to read its requests. */
  readonly fields: readonly Field[];
}

export function planRoutes(scope: FileScope, service: Service): RoutesPlan {
  const methods: Record<string, Route[]> = {};
  const fields = new Set<Field>();
  const omissions: string[] = [];
  const notServedLines = new Map<Route, string>();
  for (const method of service.methods) {
    const routes: Route[] = [];
    for (const rule of httpRules(method)) {
      const place = `${service.file.name}: ${service.fullName}.${method.name}`;
      const notServed = `${place}: the route ${quote(`${rule.method} ${rule.template}`.trim())} is not served`;
      try {
        const planned = planRoute(scope, method, rule);
        if (routes.some((earlier) => isSameRoute(earlier, planned.route))) {
          throw new Unmappable("an earlier rule of the method matches the same requests");
        }
        routes.push(planned.route);
        notServedLines.set(planned.route, notServed);
        for (const field of planned.fields) fields.add(field);
      } catch (error) {
        if (!(error instanceof Unmappable)) throw error;
        omissions.push(`${notServed}: ${error.message}`);
      }
    }
    if (routes.length > 0) methods[`/${service.fullName}/${method.name}`] = routes;
  }
  for (const route of hiddenRoutes([...notServedLines.keys()])) {
    omissions.push(`${notServedLines.get(route)!}: more specific routes take all its requests`);
  }
  const readsOneName = !scope.options.protoJsonFormat;
  return { routes: { methods, fields: fieldTable(scope, fields), ...readsOneName && { readsOneName } }, omissions };
}

function isSameRoute(a: Route, b: Route): boolean {
  return a.method === b.method && a.path === b.path && a.verb === b.verb;
}

/** The routes with a `**` that no path reaches, however many segments that takes. */
function hiddenRoutes(routes: readonly Route[]): Route[] {
  const tree = new PathTree<Route>();
  // Two methods with the same route are an error of their own, when the handler is made.
  const distinct = routes.filter((route) => tree.add(route, route) === undefined);
  const longest = Math.max(0, ...routes.map(({ path }) => segmentsOf(path).length));
  const isReached = (route: Route, length: number): boolean => {
    // As a segment of a path, "*" stands for any text that is no literal.
    const segments = segmentsOf(route.path).flatMap((part) => part === "**" ? Array<string>(length).fill("*") : part);
    return tree.find(route.method, `/${segments.join("/")}${route.verb ?? ""}`)?.target === route;
  };
  const lengths = Array.from({ length: longest + 2 }, (_, length) => length);
  return distinct.filter((route) => route.path.includes("**") && !lengths.some((length) => isReached(route, length)));
}

function planRoute(scope: FileScope, { request, response, clientStreaming }: Method, rule: HttpRule): PlannedRoute {
  if (!hasMethod(scope.options, "fromJSON") || !hasMethod(scope.options, "toJSON")) {
    throw new Unmappable("REST needs outputJsonMethods=true");
  }
  if (clientStreaming) throw new Unmappable("REST has no form for a stream of requests");
  const method = httpMethod(rule);
  const { path, verb, variables, bound } = planPath(scope, request, rule.template);
  const body = rule.body === "" || rule.body === "*" ? undefined : fieldNamed(scope, request, rule.body);
  const rawBody = rule.body === "" ? undefined : rawKeys(scope, request, body);
  const returnsWhole = rule.responseBody === "" || rule.responseBody === "*";
  const responseBody = returnsWhole ? undefined : fieldNamed(scope, response, rule.responseBody);
  const zeroResponse = responseBody && zeroJson(scope, responseBody);
  const rawResponse = rawKeys(scope, response, responseBody);
  const route: Route = {
    method,
    path,
    ...verb !== "" && { verb },
    ...variables.length > 0 && { variables },
    ...rule.body !== "" && { body: body?.jsonKeys[0] ?? true },
    ...rawBody && { rawBody },
    ...responseBody && { responseBody: responseBody.jsonKeys[0] },
    ...zeroResponse !== undefined && { zeroResponse },
    ...rawResponse && { rawResponse },
  };
  // The server refuses a parameter that belongs in the body, so it must know those names too.
  const topLevel = hasOwnJson(scope, request) ? [] : request.fields;
  const inQuery = rule.body === "*" ? [] : queryFields(scope, request, body);
  return { route, fields: [...topLevel, ...inQuery, ...bound.flatMap((field) => field.oneof?.fields ?? [field])] };
}

/** Hosts give the usual methods in upper case, however a client spells them. */
function httpMethod({ method, body }: HttpRule): string {
  if (method === "") throw new Unmappable("the rule has no HTTP method");
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(method) || /^CONNECT$/i.test(method)) {
    throw new Unmappable("a handler never gets that HTTP method");
  }
  if (body !== "" && /^(?:GET|HEAD)$/i.test(method)) throw new Unmappable("that HTTP method has no body");
  return /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/i.test(method) ? method.toUpperCase() : method;
}

interface PathPlan {
  readonly path: string;
  readonly verb: string;
  readonly variables: readonly RouteVariable[];
  /** The fields of the variables, and those that lead to them. */
  readonly bound: readonly Field[];
}

function planPath(scope: FileScope, request: Message, template: string): PathPlan {
  const { segments, verb } = parseTemplate(template);
  const parts: string[] = [];
  const variables: RouteVariable[] = [];
  const bound: Field[] = [];
  for (const segment of segments) {
    if (typeof segment === "string") {
      parts.push(segment);
      continue;
    }
    const plans = pathFields(scope, request, segment.fieldPath);
    const start = parts.length;
    parts.push(...segment.pattern.split("/"));
    variables.push({ field: plans.map(({ jsonKeys }) => jsonKeys[0]), start, end: parts.length });
    bound.push(...plans.map(({ field }) => field));
  }
  if (parts.indexOf("**") !== parts.lastIndexOf("**")) throw new Unmappable('the path has more than one "**"');
  if (parts.some((part) => /^(?:\.|%2e){1,2}$/i.test(part))) throw new Unmappable("the path has a dot segment");
  if (bound.some((field) => bound.some((other) => other !== field && field.oneof?.fields.includes(other)))) {
    throw new Unmappable("the path binds two members of one oneof");
  }
  return { path: `/${parts.join("/")}`, verb, variables, bound };
}

/** The fields that a query can reach, at any depth. */
function queryFields(scope: FileScope, request: Message, body: FieldPlan | undefined): Field[] {
  const fields = new Set(fieldsOf(scope, request).map(({ field }) => field).filter((field) => field !== body?.field));
  // The loop also visits the fields that it adds.
  for (const field of fields) for (const inner of nestedType(scope, field)?.fields ?? []) fields.add(inner);
  return [...fields];
}

/** The type of a field, if it is a message whose fields are parameters of their own. */
function nestedType(scope: FileScope, { type, cardinality }: Field): Message | undefined {
  const isSingular = cardinality !== "list" && cardinality !== "map";
  return type.kind === "message" && isSingular && !hasOwnJson(scope, type) ? type : undefined;
}

function fieldTable(scope: FileScope, fields: ReadonlySet<Field>): ServiceRoutes["fields"] {
  const owners = new Set(Array.from(fields, ({ owner }) => owner));
  return Object.fromEntries(Array.from(owners, (owner) => {
    const plans = planMessage(scope, owner).fields;
    const known = plans.filter(({ field }) => fields.has(field));
    return [`.${owner.fullName}`, known.map((plan) => routeField(scope, plan, plans))];
  }));
}

function routeField(scope: FileScope, plan: FieldPlan, siblings: readonly FieldPlan[]): RouteField {
  const { field } = plan;
  const nested = nestedType(scope, field);
  const form = nested ? undefined : formOf(scope, field);
  return {
    names: namesOf(plan, siblings),
    ...form && { form },
    ...nested && { message: `.${nested.fullName}` },
    ...field.cardinality === "list" && form !== "none" && { isList: true },
    ...field.oneof && { oneof: field.oneof.name },
  };
}

/** A name that fits several fields goes to the one whose JSON key it is, or else to the one so named in the schema. */
function namesOf({ field, jsonKeys: [key] }: FieldPlan, siblings: readonly FieldPlan[]): RouteField["names"] {
  const ownerOf = (name: string): Field | undefined =>
    (siblings.find((each) => each.jsonKeys[0] === name) ?? siblings.find((each) => each.field.name === name))?.field;
  const isOwn = (name: string): boolean =>
    ownerOf(name) === field ||
    (ownerOf(name) === undefined && siblings.every((each) => each.field === field || each.field.jsonName !== name));
  return [key, ...[...new Set([field.name, field.jsonName])].filter((name) => name !== key && isOwn(name))];
}

function formOf(scope: FileScope, { type, cardinality }: Field): RouteField["form"] {
  if (type.kind !== "message") return type.kind === "scalar" && type.name === "bool" ? "bool" : undefined;
  if (cardinality === "map" || isFreeForm(type) || !hasOwnJson(scope, type)) return "none";
  const name = wellKnownName(type);
  return name === "BoolValue" ? "bool" : name === "FieldMask" ? "mask" : undefined;
}
