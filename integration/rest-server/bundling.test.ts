// The routes drop out of a bundle that has no server, though its client uses the same generated files.
import { join } from "node:path";
import { esbuild, rolldown, run, swc } from "../support/bundlers";
import { scratchFolder } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { DEPOT_SCHEMA } from "./depot";

const folder = scratchFolder();

beforeAll(async () => {
  const outputs = { without: "outputClientImpl=codec", served: "outputServer=true", other: "outputServer=true" };
  for (const [name, options] of Object.entries(outputs)) {
    await generateInProcess(DEPOT_SCHEMA, `preset=modern,wire=builtin,format=false,${options}`, join(folder, name));
  }
});

const client = (output: string) => `
  import { createConnectTransport } from "./${output}/_ts_proto/connect";
  import { DepotClientImpl, DepotMethods } from "./${output}/depot";
  console.log(DepotMethods, new DepotClientImpl(createConnectTransport({ baseUrl: "" })));`;

const server = (output: string) => `
  import { createHandler, implement } from "./${output}/_ts_proto/server";
  import { DepotMethods } from "./served/depot";
  Promise.resolve([implement(DepotMethods, { get: (crate) => crate })])
    .then((services) => createHandler({ services })(new Request("http://localhost/v1/crates/7")))
    .then((response) => response.text(), (error) => error.message)
    .then(console.log);`;

describe.each(Object.entries({ rolldown, swc }))("through %s", (_, bundle) => {
  test("a client has no routes, and only a `false` in their place", () => {
    const code = bundle(folder, client("served"));
    expect(code).not.toContain("/v1/");
    const growth = code.replaceAll(",routes:!1", "").length - bundle(folder, client("without")).length;
    // A minifier may choose other names.
    expect(Math.abs(growth)).toBeLessThan(100);
  });

  test("a server has them", () => expect(run(bundle(folder, server("served")))).toBe('{"crateId":"7"}'));

  test("a server from another copy of the support modules says why it finds none", () => {
    expect(run(bundle(folder, server("other")))).toContain("the bundler has dropped the routes of /depot.Depot/Get");
  });
});

test("esbuild alone keeps the routes, as the manual says, but none of the server", () => {
  const code = esbuild(folder, client("served"));
  expect(code).toContain("/v1/crates/*");
  expect(code).not.toContain("PathTree");
  expect(esbuild(folder, client("without"))).not.toContain("/v1/");
});
