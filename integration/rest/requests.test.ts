// What a REST client sends, as a server receives it. The expected requests follow google/api/http.proto.
import { readFileSync } from "node:fs";
import type { IncomingHttpHeaders } from "node:http";
import { join } from "node:path";
import { failure } from "../fetch/calls";
import { bodyOf, listen, type Listening } from "../fetch/servers";
import { LegacyHttpClient, Page } from "./generated/default/legacy";
import { BookChange, Genre, Place, Search, ShelvesHttpClient, Tags, Upload } from "./generated/default/shelf";
import { Odd, UnmappableHttpClient } from "./generated/default/unmappable";

let server: Listening;
let client: ShelvesHttpClient;
let received: { line: string; headers: IncomingHttpHeaders; body: Buffer }[];

beforeAll(async () => {
  server = await listen(async (request, response) => {
    const { method, url, headers } = request;
    received.push({ line: `${method} ${url}`, headers, body: await bodyOf(request) });
    response.writeHead(204).end();
  });
  client = new ShelvesHttpClient({ baseUrl: server.baseUrl });
});
beforeEach(() => void (received = []));
afterAll(() => server.close());

async function sent(call: Promise<unknown>) {
  await call;
  const { line, body } = received.at(-1)!;
  return `${line} ${body}`.trim();
}

async function refusal(call: Promise<unknown>) {
  const { code, description } = await failure(call);
  expect([code, received]).toEqual(["invalid_argument", []]);
  return description;
}

const name = "shelves/1/books/2";
const list = (fields: Partial<Search>) => client.ListBooks({ ...Search.create({ shelfId: "1" }), ...fields });

describe("verbs and bodies", () => {
  test("GET and DELETE have no body", async () => {
    expect(await sent(client.GetBook({ name }))).toBe("GET /v1/shelves/1/books/2");
    expect(await sent(client.DeleteBook({ name }))).toBe("DELETE /v1/shelves/1/books/2");
    expect(received.map(({ headers }) => headers["content-type"])).toEqual([undefined, undefined]);
  });

  test("a field is the body, and the others go into the query", async () => {
    const theBook = { fullTitle: "T", wordCount: 2n ** 63n - 1n, rating: -0 };
    expect(await sent(client.CreateBook(BookChange.create({ parent: "shelves/1", theBook, updateMask: ["a"] })))).toBe(
      'POST /v1/shelves/1/books?updateMask=a {"fullTitle":"T","wordCount":"9223372036854775807","rating":-0}',
    );
    expect(received[0]!.headers).toMatchObject({ "content-type": "application/json", accept: "application/json" });
  });

  test("a message that is unset gives no body, and an empty one does", async () => {
    const create = (theBook?: object) => sent(client.CreateBook(BookChange.create({ parent: "shelves/1", theBook })));
    expect([await create(), await create({})]).toEqual(["POST /v1/shelves/1/books", "POST /v1/shelves/1/books {}"]);
  });

  test("a nested field in the path leaves the body, but not the caller's message", async () => {
    const request = BookChange.create({ theBook: { name, fullTitle: "T" } });
    expect(await sent(client.UpdateBook(request))).toBe('PATCH /v1/shelves/1/books/2 {"fullTitle":"T"}');
    expect(request.theBook!.name).toBe(name);
  });

  test("* is what the path leaves", async () => {
    expect(await sent(client.MoveBook({ name, otherShelf: "3" }))).toBe(
      'POST /v1/shelves/1/books/2:move {"otherShelf":"3"}',
    );
  });

  test("a list or a scalar is the body, also at its default", async () => {
    const [full, empty] = [{ id: "i", tags: ["a", "b"], level: 2 }, Tags.create({ id: "i" })];
    expect(await sent(client.SetTags(full))).toBe('PUT /v1/tags/i?level=2 ["a","b"]');
    expect(await sent(client.SetTags(empty))).toBe("PUT /v1/tags/i []");
    expect(await sent(client.SetLevel(full))).toBe("REPORT /v1/levels/i?tags=a&tags=b 2");
    expect(await sent(client.SetLevel(empty))).toBe("REPORT /v1/levels/i 0");
  });

  test("custom verbs", async () => {
    expect(await sent(client.CheckBook({ name: "a/b" }))).toBe("HEAD /v1/a/b");
    expect(await sent(client.Touch({ name: "a" }))).toBe("GET /a:touch");
  });

  test("an HttpBody is sent bare", async () => {
    const content = { contentType: "image/png", data: Uint8Array.of(0, 255) };
    const extensions = [{ typeUrl: "a/b" }];
    expect(await refusal(client.PutFile(Upload.create({ content: { extensions } })))).toContain("the extensions of");
    await client.PutFile(Upload.create({ path: "a/b.png", content }));
    expect(received).toMatchObject([
      { line: "PUT /v1/files/a/b.png", headers: { "content-type": "image/png" }, body: Buffer.of(0, 255) },
    ]);
  });
});

describe("paths", () => {
  test("all but unreserved characters are escaped, and a slash only in a variable of one segment", async () => {
    const [text, escaped] = ["-_.~ ?#%2e:@&=+!'()*\\é", "-_.~%20%3F%23%252e%3A%40%26%3D%2B%21%27%28%29%2A%5C%C3%A9"];
    expect(await sent(list({ shelfId: `${text}/x` }))).toBe(`GET /v1/shelves/${escaped}%2Fx/books`);
    expect(await sent(client.GetBook({ name: `vaults/${text}/x` }))).toBe(`GET /v1/archive/vaults/${escaped}/x`);
  });

  test("** is any number of segments, wherever it stands, and a literal stays text", async () => {
    expect(await sent(client.GetBook({ name: "vaults" }))).toBe("GET /v1/archive/vaults");
    expect(await sent(client.Touch({ name: "" }))).toBe("GET /:touch");
    for (const name of ["docs/pages/1", "docs/a/pages/pages/1"]) {
      expect(await sent(client.ListPages({ name, otherShelf: "s" }))).toBe(`GET /v1/${name}/s/a%20b%3F%23%C3%A9%20`);
    }
  });

  test("numbers, enums and booleans stand in a path, also at their defaults", async () => {
    expect(await sent(client.GetPlace({ row: -(2n ** 63n), genre: Genre.GENRE_DRAMA, top: true }))).toBe(
      "GET /v1/rows/-9223372036854775808/GENRE_DRAMA/true",
    );
    expect(await sent(client.GetPlace(Place.create()))).toBe("GET /v1/rows/0/GENRE_UNSPECIFIED/false");
    expect(await sent(new LegacyHttpClient(server).GetPage(Page.create()))).toBe("GET /first/9007199254740991");
  });

  test.each(["shelves/1", `${name}/x`, `/${name}`, `${name}/`, "shelves//books/2", "shelf/1/books/2", "vaults//a"])(
    "%j does not fit",
    async (name) => {
      expect(await refusal(client.GetBook({ name }))).toBe(
        `the request does not fit GET /v1/{name=shelves/*/books/*}: name is "${name}"; ` +
          `nor GET /v1/archive/{name=vaults/**}: name is "${name}"`,
      );
    },
  );

  test("a value must be there, and be text", async () => {
    expect(await refusal(list({ shelfId: "" }))).toContain("shelfId is not set");
    expect(await refusal(client.UpdateBook(BookChange.create()))).toContain("theBook.name is not set");
    expect(await refusal(client.ListPages({ name: "docs/pages", otherShelf: "s" }))).toContain("does not fit");
    expect(await refusal(list({ shelfId: "\ud800" }))).toContain("half a surrogate pair");
  });

  test.each([".", "..", "a/../b", "./a"])("the dot segment in %j is refused", async (value) => {
    expect(await refusal(list({ shelfId: value }))).toContain('"." or ".." segment');
    expect(await refusal(client.GetBook({ name: `vaults/${value}` }))).toContain('"." or ".." segment');
    expect(await refusal(client.GetNote({ messageId: "1", userId: value }))).toContain('"." or ".." segment');
  });

  test("the base URL may have a path", async () => {
    const { GetBook } = new ShelvesHttpClient({ baseUrl: `${server.baseUrl}/api/`, headers: { "x-a": "1" } });
    expect(await sent(GetBook({ name }, { headers: { "x-b": "2" } }))).toBe("GET /api/v1/shelves/1/books/2");
    expect(received[0]!.headers).toMatchObject({ "x-a": "1", "x-b": "2" });
  });
});

describe("additional bindings", () => {
  test("the one with the most fields in its path wins, as in the spec's example", async () => {
    expect(await sent(client.GetNote({ messageId: "123456", userId: "" }))).toBe("GET /v1/messages/123456");
    expect(await sent(client.GetNote({ messageId: "123456", userId: "me" }))).toBe("GET /v1/users/me/messages/123456");
    expect(await sent(client.GetPlace(Place.create({ slot: 0 })))).toBe("GET /v1/rows/0/GENRE_UNSPECIFIED/false/0");
  });

  test("one with a body takes what a query cannot hold", async () => {
    expect(await sent(client.FindBooks(Search.create({ pageSize: 1 })))).toBe("GET /v1/books?pageSize=1");
    expect(await sent(client.FindBooks(Search.create({ like: [{}] })))).toBe('POST /v1/books:find {"like":[{}]}');
  });
});

describe("queries", () => {
  test.each<[Partial<Search>, string]>([
    [{ pageSize: -5, maxWords: 2n ** 62n }, "pageSize=-5&maxWords=4611686018427387904"],
    [{ tags: ["a&b=c", "", "d+e #"] }, "tags=a%26b%3Dc&tags=&tags=d%2Be%20%23"],
    [{ genres: [Genre.GENRE_DRAMA, 0, 7 as Genre] }, "genres=GENRE_DRAMA&genres=GENRE_UNSPECIFIED&genres=7"],
    [
      { filter: Search.create({ filter: { years: [1, 2], unless: { authorName: "x" } } }).filter },
      "filter.years=1&filter.years=2&filter.unless.authorName=x",
    ],
    [{ sinceTime: new Date(1500) }, "sinceTime=1970-01-01T00%3A00%3A01.500Z"],
    [{ maxAge: { seconds: 3n, nanos: 500_000_000 } }, "maxAge=3.500s"],
    [{ readMask: ["full_title", "a.b"] }, "readMask=fullTitle%2Ca.b"],
    [{ inPrint: false, minCopies: 0, atRandom: false }, "inPrint=false&minCopies=0&atRandom=false"],
    [{ pageToken: Uint8Array.of(251, 255) }, "pageToken=%2B%2F8%3D"],
    [{ minRating: -0 }, "minRating=-0"],
    [{ minRating: 1e21 }, "minRating=1e%2B21"],
    [{ minRating: -Infinity }, "minRating=-Infinity"],
    [{ languageCode: "fr" }, "lang%26%3Dx=fr"],
    [{ nothings: [0] }, "nothings=NULL_VALUE"],
  ])("case %#", async (fields, query) => {
    expect(await sent(list(fields))).toBe(`GET /v1/shelves/1/books?${query}`);
  });

  test.each<[string, Partial<Search>]>([
    ["like", Search.create({ like: [{ name }] })],
    ["filter.labels", Search.create({ filter: { labels: { a: "b" } } })],
    ["filter.unless.unless.labels", Search.create({ filter: { unless: { unless: { labels: { a: "b" } } } } })],
    ["extra", { extra: { a: 1 } }],
    ["loose", { loose: "1" }],
    ["packed", Search.create({ packed: { typeUrl: "a/b" } })],
  ])("%s is refused, rather than dropped", async (path, fields) => {
    expect(await refusal(list({ ...fields, shelfId: "1" }))).toContain(`: ${path} is set, and a query cannot hold`);
  });
});

describe("the query setting", () => {
  const query = { noPayloadShorthand: "", "a&b": "c=d é", pageSize: "5", key: undefined };
  const fixed = "noPayloadShorthand=&a%26b=c%3Dd%20%C3%A9";

  test("goes with every call, after the request's own parameters, which win", async () => {
    const shelves = new ShelvesHttpClient({ ...server, query });
    expect(await sent(shelves.MoveBook({ name, otherShelf: "" })))
      .toBe(`POST /v1/${name}:move?${fixed}&pageSize=5 {}`);
    expect(await sent(shelves.ListBooks(Search.create({ shelfId: "1", pageSize: 2 }))))
      .toBe(`GET /v1/shelves/1/books?pageSize=2&${fixed}`);
  });

  test.each(["a=b", new URLSearchParams("a=b"), { a: 1 }])("cannot be %p", (bad) => {
    expect(() => new ShelvesHttpClient({ ...server, query: bad as any })).toThrow(/query must be/);
  });
});

test("the caller's accept header is kept", async () => {
  await new ShelvesHttpClient({ ...server, headers: { Accept: "text/csv" } }).GetBook({ name });
  await client.PutFile(Upload.create({ path: "a" }), { headers: { accept: "image/png" } });
  expect(received.map(({ headers }) => headers.accept)).toEqual(["text/csv", "image/png"]);
});

describe("what cannot be mapped", () => {
  const text = readFileSync(join(__dirname, "generated/default/unmappable.ts"), "utf8");

  test.each([
    ["Bare", "no google.api.http option"],
    ["Feed", "streams requests"],
    ["Pour", "streams requests"],
    ["NoVerb", "no HTTP method"],
    ["NoSlash", "malformed"],
    ["TwoSlashes", "malformed"],
    ["Unclosed", "malformed"],
    ["Suffix", "malformed"],
    ["Wildcard", "no field gives the wildcard a value"],
    ["Dots", "dot segment"],
    ["NoField", 'shelf.v1.Odd has no field "name"'],
    ["List", "ids is repeated"],
    ["Whole", "inner is a message"],
    ["TooDeep", "id is not a message"],
    ["GetWithBody", "cannot send a body"],
    ["NestedBody", 'no field "inner.id"'],
    ["NoResponseField", 'no field "name"'],
    ["Trace", "cannot send that HTTP method"],
    ["Wrapped", "no fields to bind"],
  ])("%s is left out, with a comment", (method, reason) => {
    expect(text).toMatch(new RegExp(`^ +// ${method} is left out: .*${reason}`, "m"));
    expect(text).not.toContain(`${method}(request`);
  });

  test("a method keeps the bindings that can be", async () => {
    expect(text).toContain('// A binding is left out: in "GET /a/*"');
    expect(await sent(new UnmappableHttpClient(server).Call(Odd.create({ id: "1" })))).toBe("GET /a/1/");
  });
});
