// The declarations that several flavours have in common.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { Namespace } from "../../mapping/namespace.js";
import type { MethodPlan } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Message, Service } from "../../schema/model.js";
import { partialTypes } from "../common.js";
import { jsDoc } from "../docs.js";
import { block, declaration, type Lines, lines, statement } from "../syntax.js";

/** `key(parameters): result`. Unquoted, `new` would declare a constructor. */
export function signature(key: string, parameters: Lines, result: string): string {
  return `${key === "new" ? quote(key) : key}(${list(parameters)}): ${result}`;
}

/** Parameters or arguments, without those that are left out. */
export function list(parts: Lines): string {
  return parts.filter((part) => part).join(", ");
}

/** The members that each method gives, below the method's comment. */
export function documented(
  scope: FileScope,
  methods: readonly MethodPlan[],
  members: (method: MethodPlan) => Lines,
): Lines {
  return methods.flatMap((method) => [jsDoc(method, scope.options), ...members(method)]);
}

/** The interface in this role, with the service's comment. `suffix` follows its name. */
export function serviceInterface(
  scope: FileScope,
  service: Service,
  role: string,
  suffix: string,
  members: Lines,
): Code {
  const head = scope.declare("interface", scope.names.service(service, role));
  return declaration(jsDoc(service, scope.options), head + suffix, members);
}

/** `export const FooServiceName` */
export function emitServiceName(scope: FileScope, service: Service): Code {
  const head = scope.declare("const", scope.names.service(service, "serviceName"));
  return statement("", `${head} = ${quote(service.fullName)};`);
}

/** A name for a private field of a client. The methods have the first choice. */
export function fieldName(wanted: string, methods: readonly MethodPlan[]): string {
  return new Namespace(undefined, methods.map(({ key }) => key)).claim(wanted);
}

export interface ClientClass {
  /** As they are declared, and as they are passed on to the interface. */
  readonly typeParameters?: { readonly declared: string; readonly used: string };
  readonly parameters: readonly string[];
  readonly fields: readonly { readonly name: string; readonly type: string; readonly value: string }[];
  readonly methods: readonly MethodPlan[];
  members(method: MethodPlan): Lines;
}

/** `FooClientImpl`, whose methods are bound, so that they can be passed around. */
export function emitClientClass(scope: FileScope, service: Service, client: ClientClass): Code {
  const { typeParameters = { declared: "", used: "" }, parameters, fields, methods } = client;
  const head = scope.declare("class", scope.names.service(service, "clientImpl")) + typeParameters.declared +
    ` implements ${scope.names.service(service, "interface").local}${typeParameters.used}`;
  if (methods.length === 0) {
    return declaration("", head, [`constructor(${list(parameters.map((each) => `_${each}`))}) {}`]);
  }
  const members = [
    lines(fields.map(({ name, type }) => `private readonly ${name}: ${type};`)),
    block(`constructor(${list(parameters)})`, [
      ...fields.map(({ name, value }) => `this.${name} = ${value};`),
      ...methods.map(({ key }) => `this.${key} = this.${key}.bind(this);`),
    ]),
    ...methods.flatMap((method) => client.members(method)),
  ];
  return declaration("", head, [members.filter((member) => member).join("\n\n")]);
}

/** A constant `as const`, and its type under the same name. */
export function emitTypedConstant(scope: FileScope, service: Service, role: string, members: Lines): Code[] {
  const exported = scope.names.service(service, role);
  return [
    statement(jsDoc(service, scope.options), `${scope.declare("type", exported)} = typeof ${exported.local};`),
    declaration("", `${scope.declare("const", exported)} =`, members, " as const;"),
  ];
}

/** The type of a message, with all its fields optional if `isPartial`. */
export function messageType(scope: FileScope, message: Message, isPartial: boolean): string {
  return isPartial ? `${partialTypes(scope).deepPartial()}<${scope.type(message)}>` : scope.type(message);
}
