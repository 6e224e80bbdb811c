// The options change names and types in TypeScript, and must not change what a REST client sends or understands.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { type Output, scratchFolder } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocDecode, protocEncode } from "../support/protoc";
import { methodsOf } from "../support/samples";
import { recorder } from "./recorder";
import { SHELF_SCHEMA as schema } from "./schema";

const PROTO_NAMES = "protoJsonFormat=false,snakeToCamel=false";
const JSON_ONLY = "outputEncodeMethods=false";
const MODERN = "preset=modern,outputServices=default,outputClientImpl=codec";
const OPTION_SETS = [
  "snakeToCamel=false,forceLong=string,useDate=string,oneof=unions",
  "useJsonName=true,forceLong=long,esModuleInterop=true,useDate=false,stringEnums=true,useMapType=true",
  "protoJsonFormat=false,oneof=unions-value,useOptionals=all,useReadonlyTypes=true,removeEnumPrefix=true",
  PROTO_NAMES,
  "outputStandaloneFunctions=true,lowerCaseServiceMethods=true,enumsAsLiterals=true,useNullAsOptional=true",
  "preset=lossless,outputTypeRegistry=true,typePrefix=P,outputServices=default,outputClientImpl=codec",
];

const folder = scratchFolder();
const outputs = new Map<string, Output>();
beforeAll(async () => {
  for (const [index, options] of [...OPTION_SETS, JSON_ONLY, MODERN, "onlyTypes=true"].entries()) {
    outputs.set(options, await generateInProcess(schema, `outputServices=http,${options}`, join(folder, `${index}`)));
  }
});

const CASES = [
  [
    "ListBooks",
    "Search",
    `shelf_id: "1" genres: GENRE_DRAMA filter { author_name: "a" } since_time { nanos: 5000000 } max_words: 5 order_by: "o"`,
    "GET /v1/shelves/1/books?genres=GENRE_DRAMA&filter.authorName=a&sinceTime=1970-01-01T00%3A00%3A00.005Z&maxWords=5&orderBy=o",
  ],
  [
    "UpdateBook",
    "BookChange",
    `the_book { name: "shelves/1/books/2" full_title: "T" } update_mask { paths: "name" }`,
    'PATCH /v1/shelves/1/books/2?updateMask=name {"fullTitle":"T"}',
  ],
  ["GetPlace", "Place", "", "GET /v1/rows/0/GENRE_UNSPECIFIED/false"],
  ["GetNote", "Note", 'message_id: "1" user_id: "me"', "GET /v1/users/me/messages/1"],
  [
    "FindBooks",
    "Search",
    'filter { labels { key: "k" value: "v" } }',
    'POST /v1/books:find {"filter":{"labels":{"k":"v"}}}',
  ],
].map(([method, type, text, line]) => ({ method, type, line, bytes: protocEncode(schema, `shelf.v1.${type}`, text) }));

describe.each(OPTION_SETS)("%s", (options) => {
  const spelled = (text: string) =>
    options === PROTO_NAMES ? text.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (upper) => `_${upper.toLowerCase()}`) : text;

  test("requests and responses are the same", async () => {
    const loaded = outputs.get(options)!.load("shelf");
    const type = (name: string) => methodsOf(loaded, { name } as any, options);
    const call = (fetch: unknown, method: string, request: unknown) => {
      const key = options.includes("lowerCase") ? method[0].toLowerCase() + method.slice(1) : method;
      return new loaded.ShelvesHttpClient({ baseUrl: "", fetch })[key](request);
    };

    const { fetch, sent } = recorder();
    for (const each of CASES) await call(fetch, each.method, type(each.type).decode(each.bytes));
    expect(sent).toEqual(CASES.map(({ line }) => spelled(line)));

    const books = recorder('[{"wordCount":"7","genre":"GENRE_POETRY","print_time":"1970-01-01T00:00:02Z"}]');
    const response = await call(books.fetch, "FindBooks", type("Search").create());
    expect(protocDecode(schema, "shelf.v1.Books", type("Books").encode(response).finish())).toBe(
      "found_books { word_count: 7 genre: GENRE_POETRY print_time { seconds: 2 } }",
    );
  });
});

test("under one name for each field, the keys of maps stay, and a key that fits two fields is refused", async () => {
  const { ShelvesHttpClient, LegacyHttpClient } = outputs.get(PROTO_NAMES)!.load("shelf", "legacy");
  const { fetch } = recorder(`{
    "filter": { "authorName": "a", "labels": { "a_b": "1", "aB": "2" } }, "extra": { "cD": [{ "e_f": 1e2 }] },
    "maxWords": 9007199254740991, "readMask": "aB", "inPrint": true, "novelField": 1, "lineCount": 1
  }`);
  expect(await new ShelvesHttpClient({ baseUrl: "", fetch }).LastSearch({})).toMatchObject({
    filter: { author_name: "a", labels: { a_b: "1", aB: "2" } },
    extra: { cD: [{ e_f: 100 }] },
    max_words: 9007199254740991,
    read_mask: ["a_b"],
    in_print: true,
  });
  await expect(new LegacyHttpClient({ baseUrl: "", fetch }).GetPage({})).rejects.toThrow("fits two fields");
});

test("an Any in a response is encoded if its type is registered, and otherwise keeps its JSON", async () => {
  const { fetch } = recorder('{"packed":{"@type":"type.googleapis.com/shelf.v1.BookName","name":"a"}}');
  const call = (options: string) => {
    return new (outputs.get(options)!.load("shelf").ShelvesHttpClient)({ baseUrl: "", fetch }).LastSearch({});
  };
  const { packed } = await call(OPTION_SETS.find((options) => options.includes("outputTypeRegistry"))!);
  expect(protocDecode(schema, "shelf.v1.BookName", packed.value)).toBe('name: "a"');
  const { BookName, unpackAny } = outputs.get(JSON_ONLY)!.load("shelf", "_ts_proto/index");
  expect(unpackAny((await call(JSON_ONLY)).packed, BookName)).toEqual({ name: "a" });
});

test("every set compiles under the strictest settings", () => {
  expect(typeErrors(folder)).toEqual([]);
});

test("under preset=modern, the clients and the transports import no package", () => {
  const output = outputs.get(MODERN)!;
  expect(output.files()).toEqual(expect.arrayContaining(["_ts_proto/connect.ts", "_ts_proto/rest-stream.ts"]));
  expect(output.files().filter((name) => /(?:from |require\()"[^.]/.test(output.read(name)))).toEqual([]);
});

test("a client without binary methods imports no package", async () => {
  const output = outputs.get(JSON_ONLY)!;
  expect(output.files().filter((name) => /(?:from |require\()"[^.]/.test(output.read(name)))).toEqual([]);
  const { fetch } = recorder('{"fullTitle":"T"}');
  const client = new (output.load("shelf").ShelvesHttpClient)({ baseUrl: "", fetch });
  expect((await client.GetBook({ name: "vaults/1" })).fullTitle).toBe("T");
});

test("names that mean something in JavaScript are only names", async () => {
  const loaded = outputs.get(JSON_ONLY)!.load("names");
  const { fetch, sent } = recorder();
  const Client = Object.values<any>(loaded).find((each) => typeof each === "function");
  const client = new Client({ baseUrl: "", fetch });
  await client.call(loaded.rest.fromJSON(JSON.parse('{"__proto__":"p","constructor":"c"}')));
  await client.new({});
  expect(sent).toEqual(["GET /p?constructor=c", "GET /b"]);
  await expect(client.call(loaded.rest.fromJSON({}))).rejects.toThrow("__proto__ is not set");
});

test("onlyTypes gives no client, and a client without JSON is refused", async () => {
  expect(outputs.get("onlyTypes=true")!.read("shelf.ts")).not.toContain("HttpClient");
  await expect(generateInProcess(schema, "outputServices=http,outputJsonMethods=to-only")).rejects.toThrow(
    "a REST client needs both toJSON and fromJSON",
  );
});
