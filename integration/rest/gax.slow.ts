// Compares requests with those of google-gax's transcoder, over every unary method of some of Google's APIs.
import { type DescMethod, fromBinary, getOption, toJson } from "@bufbuild/protobuf";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { packageFolder } from "../../scripts/tools.cjs";
import { CORPUS, listApis } from "../corpus/corpus.cjs";
import { generate } from "../support/generate";
import { registryOf, samplesOf } from "../support/samples";
import { fitted, loadModules, templateOf } from "./google-rules";

// Only these pure functions: the package's entry would load its clients and their authentication.
const gax = require(join(packageFolder("google-gax"), "build/src/transcoding.js"));

const APIS = [
  "google/example/library/v1",
  "google/pubsub/v1",
  "google/firestore/v1",
  "google/logging/v2",
  "google/cloud/kms/v1",
  "google/cloud/secretmanager/v1",
  "google/cloud/tasks/v2",
  "google/bigtable/admin/v2",
  "google/monitoring/v3",
  "google/longrunning",
  "google/cloud/bigquery/v2",
  "google/cloud/dataproc/v1",
  "google/devtools/cloudbuild/v1",
  "google/cloud/asset/v1",
  "google/analytics/data/v1beta",
];
const apis = listApis();
const schema = { include: [CORPUS], files: APIS.flatMap((api) => apis.get(api)) as string[] };
const registry = registryOf(schema);
const httpOption = registry.getExtension("google.api.http")!;

interface Request {
  method: string;
  path: string;
  /** Decoded, and sorted by name. */
  query: string[][];
  body: unknown;
}

function sorted(query: string | string[][]) {
  const parameters = new URLSearchParams(query as string);
  parameters.sort();
  return Array.from(parameters, ([name, value]) => [name, value]);
}

function parsed(method: string, path: string, query: string, body: unknown): Request {
  return JSON.parse(JSON.stringify({ method: method.toUpperCase(), path, query: sorted(query), body }));
}

interface Case {
  method: DescMethod;
  rule: any;
  json: any;
}

function listCases(): Case[] {
  const methods = schema.files.flatMap((name) => registry.getFile(name)!.services).flatMap(({ methods }) => methods)
    .filter((method) => method.methodKind === "unary" && (getOption(method, httpOption) as any).pattern.case);
  const files = [...new Set(methods.map(({ input }) => input.file.proto.name))];
  const samples = samplesOf({ ...schema, files }, registry);
  return methods.flatMap((method) => {
    const { input } = method;
    const rule: any = toJson(httpOption.message!, getOption(method, httpOption) as any, { useProtoFieldName: true });
    const templates = [rule, ...rule.additional_bindings ?? []].map(templateOf);
    const jsons = samples.filter(({ type }) => type === input)
      .map(({ bytes }) => toJson(input, fromBinary(input, bytes), { registry }));
    const requests = templates.flatMap((template) => [
      ...jsons.map((json) => fitted(json, input, template, "a-1")),
      fitted({}, input, template, "é ?#%:@&=+!'()*~"),
      ...template.includes("=") ? [] : [fitted({}, input, template, "a/b")],
    ]);
    return [{}, ...requests].map((json) => ({ method, rule, json }));
  });
}

/** Our request, or why there is none. */
async function ourRequest(modules: any, { method: { name, parent, input }, json }: Case): Promise<Request | string> {
  let request: Request;
  const fetch = async (url: string, { method, body }: any) => {
    const [path, query = ""] = url.split("?");
    request = parsed(method, path, query, body && JSON.parse(body));
    return new Response(null, { status: 204 });
  };
  const client = new modules[parent.file.name][`${parent.name}HttpClient`]({ baseUrl: "", fetch });
  const message = modules[input.file.name][input.name].fromJSON(json);
  return client[name](message).then(() => request, (error: Error) => error.message);
}

function theirRequest({ rule, json }: Case): Request | undefined {
  const result = gax.transcode(structuredClone(json), [{ "(google.api.http)": structuredClone(rule) }]);
  return result && parsed(result.httpMethod, result.url, result.queryString, result.data || undefined);
}

/** Each turns gax's request into what the spec asks for. */
const CORRECTIONS: Record<string, (theirs: Request, ours: Request) => Request> = {
  "gax leaves !'()* unescaped": (theirs) => ({
    ...theirs,
    path: theirs.path.replace(/[!'()*]/g, (char) => `%${Buffer.from(char).toString("hex").toUpperCase()}`),
  }),
  "gax sends no body for a message that is set and empty": (theirs, { body }) =>
    theirs.body === undefined && isDeepStrictEqual(body, {}) ? { ...theirs, body } : theirs,
  "gax keeps only the last two names of a parameter's field path": (theirs, { query }) => {
    const shortened = query.map(([name, value]) => [name.split(".").slice(-2).join("."), value]);
    return isDeepStrictEqual(sorted(shortened), theirs.query) ? { ...theirs, query } : theirs;
  },
};

function verdicts(ours: Request | string, theirs: Request | undefined): string[] | undefined {
  if (typeof ours === "string") {
    if (theirs === undefined) return ours.includes("does not fit") ? ["both refuse"] : undefined;
    const isRaw = ours.includes("extensions of an HttpBody") && "extensions" in (theirs.body as object);
    return isRaw ? ["gax sends an HttpBody as JSON"] : undefined;
  }
  if (theirs === undefined) return undefined;
  if (isDeepStrictEqual(ours, theirs)) return ["same"];
  const applied: string[] = [];
  for (const [kind, correct] of Object.entries(CORRECTIONS)) {
    const corrected = correct(theirs, ours);
    if (!isDeepStrictEqual(corrected, theirs)) applied.push(kind);
    theirs = corrected;
  }
  return isDeepStrictEqual(ours, theirs) ? applied : undefined;
}

test("requests agree with google-gax, but for the differences that the spec settles", async () => {
  const cases = listCases();
  const methods = new Set(cases.map(({ method }) => method));
  const options = "outputServices=http,outputTypeRegistry=true,forceLong=string,useDate=false,format=false";
  const modules = loadModules(generate(schema, options), [
    ...new Set([...methods].flatMap(({ parent, input }) => [parent.file.name, input.file.name])),
  ]);
  const counts: Record<string, number> = { methods: methods.size, requests: cases.length };
  const unexplained = [];
  for (const each of cases) {
    const [ours, theirs] = [await ourRequest(modules, each), theirRequest(each)];
    const kinds = verdicts(ours, theirs);
    if (kinds === undefined) unexplained.push({ method: each.method.name, json: each.json, ours, theirs });
    for (const kind of kinds ?? []) counts[kind] = (counts[kind] ?? 0) + 1;
  }
  expect(unexplained.slice(0, 3)).toEqual([]);
  expect(counts).toEqual({
    methods: 442,
    requests: 4184,
    same: 3036,
    "both refuse": 435,
    "gax leaves !'()* unescaped": 633,
    "gax sends no body for a message that is set and empty": 109,
    "gax keeps only the last two names of a parameter's field path": 2,
    "gax sends an HttpBody as JSON": 4,
  });
});
