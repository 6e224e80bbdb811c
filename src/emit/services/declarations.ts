// The declarations that several flavours have in common.
import { type Code, code } from "ts-poet";
import type { Snippet, Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { Namespace } from "../../mapping/namespace.js";
import type { MethodPlan } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Message, Service } from "../../schema/model.js";
import { partialTypes } from "../common.js";
import { jsDoc } from "../docs.js";
import { braces, commaList, lines, paragraphs, withDoc } from "../syntax.js";

/** `key(parameters): result`. The key `new` is quoted, since it would otherwise declare a constructor. */
export function signature(key: string, parameters: Snippets, result: Snippet): Code {
  return code`${key === "new" ? quote(key) : key}(${commaList(parameters)}): ${result}`;
}

/** The members that each method gives, below the method's comment. */
export function documented(
  scope: FileScope,
  methods: readonly MethodPlan[],
  members: (method: MethodPlan) => Snippets,
): Snippets {
  return methods.flatMap((method) => [jsDoc(method, scope.options), ...members(method)]);
}

/** The interface in this role, with the service's comment. `suffix` follows its name. */
export function serviceInterface(
  scope: FileScope,
  service: Service,
  role: string,
  suffix: Snippet,
  members: Snippets,
): Code {
  const head = scope.declare("interface", scope.names.service(service, role));
  return withDoc(jsDoc(service, scope.options), code`${head}${suffix} ${braces(members)}`);
}

/** `export const FooServiceName` */
export function emitServiceName(scope: FileScope, service: Service): Code {
  return code`${scope.declare("const", scope.names.service(service, "serviceName"))} = ${quote(service.fullName)};`;
}

/** A name for a private field of a client, which differs from the names of its methods. */
export function fieldName(wanted: string, methods: readonly MethodPlan[]): string {
  return new Namespace(undefined, methods.map(({ key }) => key)).claim(wanted);
}

/** Type parameters as they are declared, and as they are passed on. Both are empty if there are none. */
export interface TypeParameters {
  readonly declared: Snippet;
  readonly used: string;
}

export interface ClientClass {
  readonly typeParameters?: TypeParameters;
  readonly parameters: readonly Snippet[];
  readonly fields: readonly { readonly name: string; readonly type: Snippet; readonly value: string }[];
  readonly methods: readonly MethodPlan[];
  members(method: MethodPlan): Snippets;
}

/** `FooClientImpl`, whose methods are bound, so that they can be passed around. */
export function emitClientClass(scope: FileScope, service: Service, client: ClientClass): Code {
  const { typeParameters: { declared, used } = { declared: "", used: "" }, parameters, fields, methods } = client;
  const self = scope.declare("class", scope.names.service(service, "clientImpl"));
  const head = code`${self}${declared} implements ${scope.names.service(service, "interface").local}${used}`;
  if (methods.length === 0) {
    return code`${head} {
      constructor(${commaList(parameters.map((parameter) => code`_${parameter}`))}) {}
    }`;
  }
  return code`${head} {
    ${lines(fields.map(({ name, type }) => code`private readonly ${name}: ${type};`))}

    constructor(${commaList(parameters)}) {
      ${lines(fields.map(({ name, value }) => `this.${name} = ${value};`))}
      ${bindMethods(methods)}
    }

    ${paragraphs(methods.flatMap((method) => client.members(method)))}
  }`;
}

export function bindMethods(methods: readonly MethodPlan[]): Snippet {
  return lines(methods.map(({ key }) => `this.${key} = this.${key}.bind(this);`));
}

/** A constant `as const`, and its type under the same name. */
export function emitTypedConstant(scope: FileScope, service: Service, role: string, members: Snippets): Code[] {
  const exported = scope.names.service(service, role);
  return [
    withDoc(jsDoc(service, scope.options), code`${scope.declare("type", exported)} = typeof ${exported.local};`),
    code`${scope.declare("const", exported)} = ${braces(members)} as const;`,
  ];
}

/** The type of a message, with all its fields optional if `isPartial`. */
export function messageType(scope: FileScope, message: Message, isPartial: boolean): Code {
  return isPartial ? code`${partialTypes(scope).deepPartial}<${scope.type(message)}>` : scope.type(message);
}
