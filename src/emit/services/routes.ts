// `outputServer=true`: the REST routes of a service, as data to which the entries of `FooMethods` refer.
import { type Code, code } from "ts-poet";
import { FileScope } from "../../mapping/file-scope.js";
import { planRoutes } from "../../mapping/http-routes.js";
import type { MethodPlan } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Service } from "../../schema/model.js";
import { braces, lines } from "../syntax.js";
import { literal } from "./literal.js";

export interface EmittedRoutes {
  /** None if the service has no routes. */
  readonly declarations: readonly Code[];
  /** The member of a method's entry that refers to its routes, if it has any. */
  memberFor(method: MethodPlan): Code | undefined;
}

const NO_ROUTES: EmittedRoutes = { declarations: [], memberFor: () => undefined };

export function emitRoutes(scope: FileScope, service: Service): EmittedRoutes {
  if (!scope.options.outputServer) return NO_ROUTES;
  // Planning a message reserves names, which must not show in the file's code.
  const { routes, omissions } = planRoutes(new FileScope(scope.project, scope.file), service);
  for (const omission of omissions) scope.project.warnings.add(omission);
  if (Object.keys(routes.methods).length === 0) return NO_ROUTES;
  const name = `${scope.names.service(service, "methods").name}$routes`;
  const value = braces([
    code`methods: ${listsByKey(routes.methods)},`,
    code`fields: ${listsByKey(routes.fields)},`,
    routes.readsOneName && "readsOneName: true,",
  ]);
  return {
    declarations: [code`const ${name}: ${scope.runtimeTypes.restRoutes.ServiceRoutes} = ${value};`],
    memberFor: ({ path }) => routes.methods[path] && code`routes: ${scope.runtime.restRoutes.keepsRoutes} && ${name},`,
  };
}

/** An object of lists, with each item on a line of its own. */
function listsByKey(lists: Readonly<Record<string, readonly object[]>>): Code {
  return braces(
    Object.entries(lists).map(([key, items]) =>
      code`${quote(key)}: [
        ${lines(items.map((item) => `${literal(item)},`))}
      ],`
    ),
  );
}
