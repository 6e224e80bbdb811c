// The one model of a service that every flavour reads.
import type { Options } from "../options/table.js";
import type { MethodKind } from "../runtime/rpc/rpc.js";
import type { File, Method, Service } from "../schema/model.js";
import { Namespace } from "./namespace.js";
import { capitalize, isIdentifier, uncapitalize } from "./syntax.js";

export interface MethodPlan extends Method {
  /** The method's name in TypeScript, which is an identifier. */
  readonly key: string;
  readonly kind: MethodKind;
  /** `/package.Service/Method` */
  readonly path: string;
}

/** How a flavour names methods. */
export interface Naming {
  convert(name: string): string;
  /** The members that the flavour's objects have already. */
  readonly taken?: readonly string[];
}

/** A class cannot have methods named `constructor` or `__proto__`, and `await` would call one named `then`. */
export const UNUSABLE_KEYS: readonly string[] = ["constructor", "__proto__", "then"];

/** A method keeps its name from the schema if the converted one is unusable, or if another method wants it too. */
export function planMethods(service: Service, { convert, taken = [] }: Naming): MethodPlan[] {
  const isUnusable = (key: string): boolean => UNUSABLE_KEYS.includes(key) || taken.includes(key);
  const uses = new Map<string, number>();
  for (const { name } of service.methods) uses.set(convert(name), (uses.get(convert(name)) ?? 0) + 1);
  const keys = new Namespace(isUnusable).claimAll(service.methods, ({ name }) => {
    const key = convert(name);
    return isIdentifier(key) && !isUnusable(key) && uses.get(key) === 1 ? key : name;
  });
  return service.methods.map((method) => ({
    ...method,
    key: keys.get(method)!,
    kind: kindOfMethod(method),
    path: `/${service.fullName}/${method.name}`,
  }));
}

function kindOfMethod({ clientStreaming, serverStreaming }: Method): MethodKind {
  if (clientStreaming) return serverStreaming ? "bidiStreaming" : "clientStreaming";
  return serverStreaming ? "serverStreaming" : "unary";
}

export function hasStreams(file: File): boolean {
  return file.services.some(({ methods }) => methods.some((method) => kindOfMethod(method) !== "unary"));
}

/** The naming of generic definitions, and so of nice-grpc. */
export const DEFINITION_NAMING: Naming = { convert: uncapitalize };

/** The members of the `Client` of grpc-js, and `prototype`, for which that library makes no method. */
export const GRPC_CLIENT_MEMBERS: readonly string[] = [
  "close",
  "getChannel",
  "waitForReady",
  "makeUnaryRequest",
  "makeClientStreamRequest",
  "makeServerStreamRequest",
  "makeBidiStreamRequest",
  "checkOptionalUnaryResponseArguments",
  "checkMetadataAndOptions",
  "prototype",
];

/** The naming of NestJS and of the default flavour. */
export function clientNaming(options: Options): Naming {
  return { convert: options.lowerCaseServiceMethods ? camelCase : (name) => name };
}

/** `GetHTTPUrl` and `get_http_url` become `getHttpUrl`. */
export function camelCase(name: string): string {
  const words = name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  return words.map((word, index) => index === 0 ? word.toLowerCase() : capitalize(word.toLowerCase())).join("");
}
