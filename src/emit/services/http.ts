// `outputServices=http`: a REST client for the methods that have a `google.api.http` option.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { type HttpPlan, planHttp } from "../../mapping/http-bindings.js";
import { clientNaming, type MethodPlan, planMethods } from "../../mapping/services.js";
import { propertyKey, quote } from "../../mapping/syntax.js";
import type { Message, Service } from "../../schema/model.js";
import { jsDoc } from "../docs.js";
import { block, call, declaration, lines, objectLiteral } from "../syntax.js";
import { codecSignature } from "./codec.js";
import { fieldName } from "./declarations.js";

export function emitHttp(scope: FileScope, service: Service): Code[] {
  if (scope.options.onlyTypes) return [];
  const methods = planMethods(service, clientNaming(scope.options));
  const plans = new Map(methods.map((method) => [method, planHttp(scope, method)]));
  const mapped = methods.filter((method) => plans.get(method)!.bindings.length > 0);
  const field = fieldName("call", methods);
  const settings = scope.supportType("fetch", "FetchOptions");
  const setup = mapped.length === 0 ? [`constructor(_options: ${settings}) {}`] : [
    `private readonly ${field}: ${scope.supportType("rest", "Caller")};`,
    block(`constructor(options: ${settings})`, [
      `this.${field} = ${newCaller(scope)};`,
      ...mapped.map(({ key }) => `this.${key} = this.${key}.bind(this);`),
    ]),
  ];
  const members = [...plans].map(([method, plan]) => emitMethod(scope, method, plan, field));
  const head = scope.declare("class", scope.names.service(service, "httpClient"));
  return [declaration(jsDoc(service, scope.options), head, [[...setup, ...members].join("\n\n")])];
}

function newCaller(scope: FileScope): string {
  const view = scope.options.protoJsonFormat ? undefined : scope.support("rest-names", "underEitherName");
  return call(scope.support("rest", "caller"), "options", view);
}

function emitMethod(scope: FileScope, method: MethodPlan, { bindings, omissions }: HttpPlan, field: string): string {
  if (bindings.length === 0) return lines(omissions.map((reason) => `// ${method.key} is left out: ${reason}.`));
  const route = [
    `name: ${quote(method.path)},`,
    `requestType: ${converter(scope, method.request, "toJSON")},`,
    `responseType: ${converter(scope, method.response, "fromJSON")},`,
    method.response.fields.length === 0 && "returnsNothing: true,",
    `bindings: [\n${lines(bindings.map((binding) => `${literal(binding)},`))}\n],`,
  ];
  return lines([
    jsDoc(method, scope.options),
    block(codecSignature(scope, method), [
      ...omissions.map((reason) => `// A binding is left out: ${reason}.`),
      block(`return this.${field}(`, route, ", request, options);"),
    ]),
  ]);
}

/** The message's constant, or the one standalone function that is needed. */
function converter(scope: FileScope, message: Message, name: "toJSON" | "fromJSON"): string {
  if (!scope.options.outputStandaloneFunctions) return scope.value(message);
  const typeName = name === "fromJSON" ? [`$name: ${quote(message.fullName)}`] : [];
  return objectLiteral([...typeName, `${name}: ${scope.method(message, name)}`]);
}

/** Plain data, on one line. */
function literal(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return `{ ${Object.entries(value).map(([key, each]) => `${propertyKey(key)}: ${literal(each)}`).join(", ")} }`;
}
