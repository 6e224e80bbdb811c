// `outputServices=http`: a REST client for the methods that have a `google.api.http` option.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { type HttpPlan, planHttp, resemblesGatewayLine, rivalVerbs } from "../../mapping/http-bindings.js";
import { clientNaming, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Message, Service } from "../../schema/model.js";
import { jsDoc } from "../docs.js";
import { validatableRequest } from "../metadata/members.js";
import { braces, call, lines, objectLiteral, paragraphs, withDoc } from "../syntax.js";
import { codecSignature } from "./codec.js";
import { bindMethods, fieldName } from "./declarations.js";
import { literal } from "./literal.js";

export function emitHttp(scope: FileScope, service: Service): Code[] {
  if (scope.options.onlyTypes) return [];
  const methods = planMethods(service, clientNaming(scope.options));
  const plans = new Map(methods.map((method) => [method, planHttp(scope, method)]));
  const mapped = methods.filter((method) => plans.get(method)!.bindings.length > 0);
  const field = fieldName("call", methods);
  const verbs = rivalVerbs(service, [...plans.values()].flatMap(({ bindings }) => bindings));
  const { fetch, rest } = scope.runtimeTypes;
  const setup = mapped.length === 0
    ? code`constructor(_options: ${fetch.RestOptions}) {}`
    : code`private readonly ${field}: ${rest.Caller};

      constructor(options: ${fetch.RestOptions}) {
        this.${field} = ${newCaller(scope, verbs)};
        ${bindMethods(mapped)}
      }`;
  const members = [...plans].map(([method, plan]) => emitMethod(scope, method, plan, field));
  const head = scope.declare("class", scope.names.service(service, "httpClient"));
  return [withDoc(jsDoc(service, scope.options), code`${head} ${braces([paragraphs([setup, ...members])])}`)];
}

function newCaller({ options, runtime: { rest, restNames } }: FileScope, verbs: readonly string[]): Code {
  const view = options.protoJsonFormat ? undefined : restNames.underEitherName;
  return call(rest.caller, "options", view, verbs.length === 0 ? undefined : literal(verbs));
}

function emitMethod(scope: FileScope, method: MethodPlan, { bindings, omissions }: HttpPlan, field: string): Snippet {
  if (bindings.length === 0) return lines(omissions.map((reason) => `// ${method.key} is left out: ${reason}.`));
  const route = braces([
    `name: ${quote(method.path)},`,
    method.idempotency && `idempotency: ${quote(method.idempotency)},`,
    code`requestType: ${validatableRequest(scope, method.request, converter(scope, method.request, "toJSON"))},`,
    code`responseType: ${converter(scope, method.response, "fromJSON")},`,
    !method.serverStreaming && method.response.fields.length === 0 && "returnsNothing: true,",
    method.clientStreaming && "streamsRequests: true,",
    method.serverStreaming && code`stream: ${scope.runtime.rest.readStream},`,
    method.serverStreaming && resemblesGatewayLine(scope, method.response) && "resemblesLine: true,",
    code`bindings: [
      ${lines(bindings.map((binding) => `${literal(binding)},`))}
    ],`,
  ]);
  const body = braces([
    ...omissions.map((reason) => `// A binding is left out: ${reason}.`),
    code`return this.${field}(${route}, request, options);`,
  ]);
  // `fetch` cannot stream a body everywhere, so a method that streams requests takes one.
  const signature = codecSignature(scope, { ...method, clientStreaming: false });
  return withDoc(jsDoc(method, scope.options), code`${signature} ${body}`);
}

/** The message's constant, or the one standalone function that is needed. */
function converter(scope: FileScope, message: Message, name: "toJSON" | "fromJSON"): Code {
  if (!scope.options.outputStandaloneFunctions && !scope.isForeign(message)) return scope.value(message);
  return objectLiteral([
    `$name: ${quote(message.fullName)}`,
    code`${name}: ${scope.method(message, name)}`,
  ]);
}
