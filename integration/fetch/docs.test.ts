// The examples of docs/fetch.md, against real servers.
import { Code, ConnectError, type HandlerContext } from "@connectrpc/connect";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { packageFolder } from "../../scripts/tools.cjs";
import { DocExamples } from "../support/doc-examples";
import { registryOf } from "../support/samples";
import { listen, type Listening, twirpCodec } from "./servers";

const page = new DocExamples("fetch.md", "library.proto", [packageFolder("google-proto-files")]);
const registry = registryOf(page.schema);
const service = registry.getService("demo.v1.Library")!;

let rareCalls = 0;

/** The first call finds the server down, and each later one needs a fresh token. */
function guardRareBook({ requestHeader }: HandlerContext) {
  if (++rareCalls === 1) throw new ConnectError("restarting", Code.Unavailable);
  if (requestHeader.get("authorization") === "Bearer fresh") return;
  throw new ConnectError("the token has expired", Code.Unauthenticated);
}

function getBook({ name }: any, context?: HandlerContext) {
  if (name.endsWith("/rare")) guardRareBook(context!);
  if (!name.endsWith("/lent")) return { name, title: "Emma" };
  const loan = { desc: registry.getMessage("demo.v1.Loan")!, value: { daysLeft: 3 } };
  throw new ConnectError("lent out", Code.FailedPrecondition, {}, [loan]);
}

async function* browse(request: unknown) {
  yield getBook(request);
}

const connect = connectNodeAdapter({ routes: (router) => router.service(service, { getBook, browse } as any) });
const { input, output } = service.methods[0];
const methods = {
  GetBook: { name: "GetBook", handler: getBook, input: twirpCodec(input), output: twirpCodec(output) },
};
const twirp = require("twirpscript").createTwirpServer([{ name: service.typeName, methods }], { debug: false });

let server: Listening;
beforeAll(async () => {
  server = await listen((request, response) => {
    if (request.url!.endsWith(":browse")) response.writeHead(200).end('{"result":{"title":"Emma"}}\n');
    else if (request.url!.startsWith("/v1/")) response.writeHead(200).end('{"title":"Emma"}');
    else (request.url!.startsWith("/twirp/") ? twirp : connect)(request, response);
  });
  expect(await page.compile(["baseUrl"])).toEqual([]);
});
afterAll(() => server.close());

test.each(page.examples)("$options", async (example) => {
  expect(await page.run(example, { baseUrl: server.baseUrl })).toEqual(example.promised);
});
