// The names that the code for services exports.
import { clientOf, type Flavour, flavoursOf } from "../options/service-rules.js";
import type { Options } from "../options/table.js";
import type { File, Service } from "../schema/model.js";

/** The names that some code wants to export, by their role. */
type Wanted = Record<string, string>;

const EXPORTS: Readonly<Record<Flavour, (service: Service, options: Options) => Wanted>> = {
  default: defaultExports,
};

function defaultExports({ name }: Service, options: Options): Wanted {
  const client = clientOf(options);
  return {
    interface: name,
    ...client && { serviceName: `${name}ServiceName`, clientImpl: `${name}ClientImpl` },
    ...client === "codec" && { methods: `${name}Methods` },
  };
}

export function serviceExports(service: Service, options: Options): Wanted {
  const flavours = flavoursOf(options);
  const chosen = Object.entries(EXPORTS).filter(([flavour]) => flavours.has(flavour as Flavour));
  return Object.assign({}, ...chosen.map(([, exportsOf]) => exportsOf(service, options)));
}

/** What a file exports once, however many services it has. */
export function sharedServiceExports(_file: File, options: Options): Wanted {
  return {
    ...usesDataLoaders(options) && { dataLoaders: "DataLoaders", dataLoaderOptions: "DataLoaderOptions" },
  };
}

export function usesDataLoaders(options: Options): boolean {
  return options.context && options.useContextDataloaders;
}
