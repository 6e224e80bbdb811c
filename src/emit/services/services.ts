// The code for a file's services, in each flavour that the options ask for.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { clientOf, type Flavour, flavoursOf } from "../../options/service-rules.js";
import type { Service } from "../../schema/model.js";
import { emitClient, emitInterface } from "./client.js";
import { emitCodecClient } from "./codec.js";
import { exportDataLoaders } from "./context.js";

type Emitter = (scope: FileScope, service: Service) => Code[];

const EMITTERS: Readonly<Record<Flavour, Emitter>> = {
  default: emitDefault,
};

export function emitServices(scope: FileScope): Code[] {
  const flavours = flavoursOf(scope.options);
  const emitters = Object.entries(EMITTERS).filter(([flavour]) => flavours.has(flavour as Flavour));
  exportDataLoaders(scope);
  return scope.file.services.flatMap((service) => emitters.flatMap(([, emit]) => emit(scope, service)));
}

function emitDefault(scope: FileScope, service: Service): Code[] {
  switch (clientOf(scope.options)) {
    case false:
      return [emitInterface(scope, service)];
    case "binary":
    case "json":
      return [emitInterface(scope, service), ...emitClient(scope, service)];
    case "codec":
      return emitCodecClient(scope, service);
  }
}
