// The names that the code for services exports.
import { clientOf, type Flavour, flavoursOf, hasNest, nestCodecOf } from "../options/service-rules.js";
import type { Options } from "../options/table.js";
import type { File, Method, Service } from "../schema/model.js";
import { upperSnake } from "./syntax.js";

/** The preferred name of each export, by the role that the export has in the generated code. */
type Wanted = Record<string, string>;

const EXPORTS: Readonly<Record<Flavour, (service: Service, options: Options) => Wanted>> = {
  default: defaultExports,
  "grpc-js": ({ name }, options) => ({
    grpcService: `${name}Service`,
    grpcServer: `${name}Server`,
    ...options.outputClientImpl && { grpcClient: `${name}Client` },
  }),
  "generic-definitions": ({ name }) => ({ definition: `${name}Definition` }),
  "nice-grpc": ({ name }) => ({
    niceServer: `${name.replace(/Service$/, "")}ServiceImplementation`,
    niceClient: `${name}Client`,
  }),
  http: ({ name }) => ({ httpClient: `${name}HttpClient` }),
};

function defaultExports({ name, methods }: Service, options: Options): Wanted {
  const client = clientOf(options);
  if (!client) return { interface: name };
  const common = { interface: name, clientImpl: `${name}ClientImpl` };
  if (client === "grpc-web") {
    const descs = methods.map((method): [string, string] => [descRole(method), `${name}${method.name}Desc`]);
    return { ...common, desc: `${name}Desc`, ...Object.fromEntries(descs) };
  }
  return { ...common, serviceName: `${name}ServiceName`, ...client === "codec" && { methods: `${name}Methods` } };
}

/** The role of a method's gRPC-Web description. */
export function descRole(method: Method): string {
  return `desc ${method.name}`;
}

function nestExports({ name }: Service, options: Options): Wanted {
  if (!hasNest(options)) return {};
  const constant = upperSnake(name);
  return {
    ...hasNest(options, "client") && { nestClient: `${name}Client` },
    ...hasNest(options, "server") && { nestController: `${name}Controller`, nestDecorator: `${name}ControllerMethods` },
    nestName: constant + (constant.endsWith("SERVICE") ? "_NAME" : "_SERVICE_NAME"),
    ...nestCodecOf(options) === "generated" && { nestDefinition: `${constant}_PACKAGE_DEFINITION` },
  };
}

export function serviceExports(service: Service, options: Options): Wanted {
  const flavours = flavoursOf(options);
  const chosen = Object.entries(EXPORTS).filter(([flavour]) => flavours.has(flavour as Flavour));
  return Object.assign(nestExports(service, options), ...chosen.map(([, exportsOf]) => exportsOf(service, options)));
}

/** What a file exports once, however many services it has. */
export function sharedServiceExports(file: File, options: Options): Wanted {
  const hasServices = file.services.length > 0;
  return {
    ...usesDataLoaders(options) && { dataLoaders: "DataLoaders", dataLoaderOptions: "DataLoaderOptions" },
    ...hasNest(options) && { packageName: `${upperSnake(file.package).replaceAll(".", "_")}_PACKAGE_NAME` },
    ...hasServices && clientOf(options) === "grpc-web" && { grpcWebImpl: "GrpcWebImpl", grpcWebError: "GrpcWebError" },
    ...hasServices && options.outputServices.has("nice-grpc") && { streamResult: "ServerStreamingMethodResult" },
  };
}

export function usesDataLoaders(options: Options): boolean {
  return options.context && options.useContextDataloaders;
}
