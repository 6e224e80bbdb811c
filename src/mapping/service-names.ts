import type { Options } from "../options/table.js";
import type { Service } from "../schema/model.js";

/** The names that a service's code wants to export, by their role. */
export function serviceExports(service: Service, options: Options): Record<string, string> {
  if (options.outputServices.size === 0) return {};
  const { name } = service;
  return { interface: name, serviceName: `${name}ServiceName`, clientImpl: `${name}ClientImpl` };
}
