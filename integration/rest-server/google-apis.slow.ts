// For every rule of some of Google's APIs, random requests go through our REST client and our server. protobuf-es builds
// each request, and compares it with what the handler gets.
import {
  type DescField,
  type DescMessage,
  type DescMethod,
  fromBinary,
  fromJson,
  getOption,
  ScalarType,
  toBinary,
  toJson,
} from "@bufbuild/protobuf";
import { CORPUS, listApis } from "../corpus/corpus.cjs";
import { Random } from "../fuzz/mutate";
import { fitted, loadModules, templateOf } from "../rest/google-rules";
import { generateInProcess } from "../support/in-process";
import { registryOf, samplesOf } from "../support/samples";

const APIS = [
  "google/pubsub/v1",
  "google/logging/v2",
  "google/cloud/kms/v1",
  "google/bigtable/admin/v2",
  "google/bigtable/v2",
  "google/monitoring/v3",
  "google/spanner/v1",
  "google/cloud/bigquery/v2",
  "google/container/v1",
];
const REQUESTS_PER_RULE = 5;

const apis = listApis();
const schema = { include: [CORPUS], files: APIS.flatMap((api) => apis.get(api)) as string[] };
const registry = registryOf(schema);
const httpOption = registry.getExtension("google.api.http")!;
const random = new Random(1);

const CHARACTERS = [..."aZ09 ?#%:@&=+!'()*~,;[]\"\\é😀", "%2F", "%25"];
const randomText = () => Array.from({ length: 1 + random.below(6) }, () => random.pick(CHARACTERS)).join("");
const isWellKnown = (type: DescMessage) => type.typeName.startsWith("google.protobuf.");

/** By http.proto, a query holds scalars, lists of them, and messages of those. */
function fitsQuery({ fieldKind, message }: DescField) {
  if (message === undefined) return fieldKind !== "map";
  return fieldKind === "message" && !/^google\.protobuf\.(?:Struct|Value|ListValue|Any|Empty)$/.test(message.typeName);
}

/** Drops some fields of a message's JSON, and gives its strings new text. */
function varied(json: any, type: DescMessage, isInQuery: (field: DescField) => boolean): any {
  const entries = type.fields.filter(({ jsonName }) => jsonName in json && random.below(4) > 0).flatMap((field) => {
    const inQuery = isInQuery(field);
    if (inQuery && !fitsQuery(field)) return [];
    const value = json[field.jsonName];
    if (field.fieldKind !== "message" || isWellKnown(field.message)) {
      return [[
        field.jsonName,
        field.fieldKind === "scalar" && field.scalar === ScalarType.STRING ? randomText() : value,
      ]];
    }
    const inner = varied(value, field.message, () => inQuery);
    // A query cannot say that a message is set and empty.
    return inQuery && Object.keys(inner).length === 0 ? [] : [[field.jsonName, inner]];
  });
  return Object.fromEntries(entries);
}

function rulesOf(method: DescMethod): any[] {
  const rule: any = toJson(httpOption.message!, getOption(method, httpOption) as any);
  return templateOf(rule) === undefined || method.proto.clientStreaming ? [] : [rule, ...rule.additionalBindings ?? []];
}

test("each request arrives equal, at its own method", async () => {
  const services = schema.files.flatMap((name) => registry.getFile(name)!.services);
  const methods = services.flatMap(({ methods }) => methods).filter((method) => rulesOf(method).length > 0);
  const inputFiles = [...new Set(methods.map(({ input }) => input.file.proto.name))];
  const samples = samplesOf({ ...schema, files: inputFiles }, registry).filter(({ label }) => label.endsWith(".full"));
  const options = "outputServer=true,outputServices=default,outputServices=http,outputTypeRegistry=true," +
    "forceLong=bigint,oneof=unions,useDate=false,format=false";
  const output = await generateInProcess(schema, options);
  expect(output.warnings).toEqual([expect.stringMatching(/TailLogEntries.*a stream of requests/)]);
  const modules = loadModules(output, ["_ts_proto/server", ...services.map(({ file }) => file.name)]);
  const { createHandler, implement } = modules["_ts_proto/server"];

  let arrived: { name: string; bytes: Uint8Array } | undefined;
  function record(request: unknown, { method }: any) {
    arrived = { name: method.name, bytes: method.requestType.encode(request).finish() };
    return method.kind === "unary" ? {} : (async function* () {})();
  }

  let requests = 0;
  for (const service of services) {
    const module = modules[service.file.name];
    const described = module[`${service.name}Methods`];
    const handlers = Object.fromEntries(Object.values<any>(described).map(({ localName }) => [localName, record]));
    const handler = createHandler({ services: [implement(described, handlers)] });
    const fetch = (url: string, init: RequestInit) => handler(new Request(url, init));
    const client = new module[`${service.name}HttpClient`]({ baseUrl: "http://localhost", fetch });
    for (const method of methods.filter(({ parent }) => parent === service)) {
      const { input, name } = method;
      const full = toJson(input, fromBinary(input, samples.find(({ type }) => type === input)!.bytes), { registry });
      for (const rule of rulesOf(method).flatMap((each) => Array<any>(REQUESTS_PER_RULE).fill(each))) {
        const some = varied(full, input, (field) => rule.body !== "*" && rule.body !== field.name);
        const json = fitted(some, input, templateOf(rule), randomText());
        const sent = fromJson(input, json, { registry });
        arrived = undefined;
        const result = client[name](described[name].requestType.decode(toBinary(input, sent)));
        await (method.methodKind === "unary" ? result : result[Symbol.asyncIterator]().next());
        expect([arrived!.name, toJson(input, fromBinary(input, arrived!.bytes), { registry })])
          .toEqual([name, toJson(input, sent, { registry })]);
        requests++;
      }
    }
  }
  expect({ methods: methods.length, requests }).toEqual({ methods: 350, requests: 2720 });
});
