// What `dialect: "grpc-gateway"` changes in a request, and what it leaves alone.
import { drain, failure } from "../fetch/calls";
import { FeedHttpClient, Query, Tone } from "./generated/default/feed";
import { recorder } from "./recorder";

async function sentTo(dialect: "google" | "grpc-gateway", method: string, fields: object) {
  const { fetch, sent } = recorder();
  await (new FeedHttpClient({ baseUrl: "", fetch, dialect }) as any)[method](Query.create(fields));
  return sent[0];
}

const LOUD = Tone.TONE_LOUD;

test.each([
  [
    "Get",
    { id: "1", readMask: ["display_name", "a.b_c"] },
    "GET /v1/posts/1?readMask=displayName%2Ca.bC",
    "GET /v1/posts/1?readMask=display_name%2Ca.b_c",
  ],
  [
    "Get",
    { id: "1", view: { inner: { fieldMask: ["a_b"], sortKey: "aB" } } },
    "GET /v1/posts/1?view.inner.fieldMask=aB&view.inner.sortKey=aB",
    "GET /v1/posts/1?view.inner.fieldMask=a_b&view.inner.sortKey=aB",
  ],
  ["Get", { id: "1", readMask: [] }, "GET /v1/posts/1?readMask=", "GET /v1/posts/1"],
  ["Find", { digest: Uint8Array.of(0xfb, 0xff) }, "GET /v1/digests/%2B%2F8%3D", "GET /v1/digests/-_8%3D"],
  ["SetTone", { tone: LOUD }, 'PUT /v1/tone "TONE_LOUD"', "PUT /v1/tone 7"],
  ["SetTone", {}, 'PUT /v1/tone "TONE_UNSPECIFIED"', "PUT /v1/tone 0"],
  ["SetTones", { tones: [LOUD, 99] }, 'PUT /v1/tones ["TONE_LOUD",99]', "PUT /v1/tones [7,99]"],
  ["SetUsers", { toneByUser: { '"': LOUD } }, 'PUT /v1/users {"\\"":"TONE_LOUD"}', 'PUT /v1/users {"\\"":7}'],
  ["SetLimit", { limit: -(2n ** 63n) }, 'PUT /v1/limit "-9223372036854775808"', "PUT /v1/limit -9223372036854775808"],
])("%s differs (case %#)", async (method, fields, google, gateway) => {
  expect([await sentTo("google", method, fields), await sentTo("grpc-gateway", method, fields)])
    .toEqual([google, gateway]);
});

test.each([
  ["Replace", { readMask: ["a_b"], tone: LOUD }, 'PUT /v1/query {"readMask":"aB","tone":"TONE_LOUD"}'],
  ["Get", { id: "urn:a", tone: LOUD }, "GET /v1/posts/urn%3Aa?tone=TONE_LOUD"],
  ["ListKeys", { id: "a:watch" }, "GET /v1/posts/a%3Awatch/keys"],
  ["Read", { id: "files/a/b" }, "GET /v1/files/a/b"],
])("%s is the same (case %#)", async (method, fields, line) => {
  expect([await sentTo("google", method, fields), await sentTo("grpc-gateway", method, fields)]).toEqual([line, line]);
});

test.each([["bob/keys", "bob%2Fkeys", '"/"'], ["bob:watch", "bob%3Awatch", '":watch"']])(
  "the path value %s, which would run another method, is refused",
  async (id, escaped, culprit) => {
    expect(await sentTo("google", "Get", { id })).toBe(`GET /v1/posts/${escaped}`);
    expect(await failure(sentTo("grpc-gateway", "Get", { id }))).toMatchObject({
      code: "invalid_argument",
      description: expect.stringContaining(`id is "${id}", and grpc-gateway would route by its ${culprit}`),
    });
  },
);

describe("a map in the query", () => {
  test("has a parameter for each entry", async () => {
    const fields = { id: "1", toneByUser: { "a.b]&": LOUD, "": 0 }, view: { inner: { notes: { [-1]: "x y" } } } };
    const url = new URL((await sentTo("grpc-gateway", "Get", fields)).replace("GET ", "http://host"));
    expect([...url.searchParams]).toEqual([
      ["view.inner.notes[-1]", "x y"],
      ["toneByUser[a.b]&]", "TONE_LOUD"],
      ["toneByUser[]", "TONE_UNSPECIFIED"],
    ]);
    expect((await failure(sentTo("google", "Get", fields))).description).toContain("a query cannot hold");
  });

  test.each([
    [{ toneByUser: { "a[b": LOUD } }, 'toneByUser has the key "a[b"'],
    [{ toneByUser: { "a\nb": LOUD } }, "toneByUser has the key"],
    [{ view: { pinned: { a: {} } } }, "view.pinned is set"],
  ])("is refused if the server would lose an entry (case %#)", async (fields, complaint) => {
    expect((await failure(sentTo("grpc-gateway", "Get", { id: "1", ...fields }))).description).toContain(complaint);
  });
});

test("a method that streams requests takes one, and only with the dialect", async () => {
  expect(await sentTo("grpc-gateway", "Import", { id: "1" })).toBe('POST /v1/import {"id":"1"}');
  expect(await failure(sentTo("google", "Import", {})))
    .toMatchObject({ code: "unimplemented", description: expect.stringContaining("grpc-gateway") });

  const { fetch, sent } = recorder('{"result":{"id":"a"}}\n{"result":{"id":"b"}}\n');
  const client = new FeedHttpClient({ baseUrl: "", fetch, dialect: "grpc-gateway" });
  expect(await drain(client.Follow(Query.create({ id: "1" })))).toMatchObject([{ id: "a" }, { id: "b" }]);
  expect(sent).toEqual(['POST /v1/follow {"id":"1"}']);
});

test("an unknown dialect is refused at once", () => {
  expect(() => new FeedHttpClient({ baseUrl: "", dialect: "envoy" as any })).toThrow('not "envoy"');
});
