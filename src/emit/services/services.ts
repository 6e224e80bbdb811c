// The code for a file's services, in each flavour that the options ask for.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { clientOf, type Flavour, flavoursOf } from "../../options/service-rules.js";
import type { Options } from "../../options/table.js";
import type { Service } from "../../schema/model.js";
import { emitClient, emitInterface } from "./client.js";
import { emitCodecClient } from "./codec.js";
import { exportDataLoaders } from "./context.js";
import { emitDefinition } from "./definitions.js";
import { emitGrpcJs } from "./grpc-js.js";
import { emitGrpcWebClient, emitGrpcWebRpc } from "./grpc-web.js";
import { emitHttp } from "./http.js";
import { emitNest } from "./nest.js";
import { emitNiceGrpc } from "./nice-grpc.js";

type Emitter = (scope: FileScope, service: Service) => Code[];

const EMITTERS: Readonly<Record<Flavour, Emitter>> = {
  default: emitDefault,
  "grpc-js": emitGrpcJs,
  "generic-definitions": emitDefinition,
  "nice-grpc": emitNiceGrpc,
  http: emitHttp,
};

export function emitServices(scope: FileScope): Code[] {
  const flavours = flavoursOf(scope.options);
  const emitters = Object.entries(EMITTERS).filter(([flavour]) => flavours.has(flavour as Flavour));
  exportDataLoaders(scope);
  for (const name of optionalModules(scope.options)) scope.project.supportModules.add(name);
  return [
    ...emitNest(scope),
    ...scope.file.services.flatMap((service) => emitters.flatMap(([, emit]) => emit(scope, service))),
    ...emitGrpcWebRpc(scope),
  ];
}

/** The support modules that users import, though generated code does not. */
function optionalModules({ outputTransports, outputServer }: Options): string[] {
  const hasGrpc = outputTransports.has("grpc-js");
  return [
    ...hasGrpc ? ["grpc"] : [],
    ...outputServer ? ["server", "server-node"] : [],
    ...outputServer && hasGrpc ? ["server-grpc"] : [],
  ];
}

function emitDefault(scope: FileScope, service: Service): Code[] {
  switch (clientOf(scope.options)) {
    case false:
      return [emitInterface(scope, service)];
    case "binary":
    case "json":
      return [emitInterface(scope, service), ...emitClient(scope, service)];
    case "grpc-web":
      return emitGrpcWebClient(scope, service);
    case "codec":
      return emitCodecClient(scope, service);
  }
}
