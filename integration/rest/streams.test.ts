// Server-streaming methods, in the forms that Google's servers, Envoy and grpc-gateway document.
import type { ServerResponse } from "node:http";
import { drain, failure } from "../fetch/calls";
import { listen } from "../fetch/servers";
import type { RestOptions } from "./generated/default/_ts_proto/fetch";
import { findDetails } from "./generated/default/_ts_proto/rpc-error";
import { FeedHttpClient, Post, Query } from "./generated/default/feed";

const query = Query.create({ id: "1" });
const GATEWAY = { dialect: "grpc-gateway" } as const;
const saying = (text: string) => expect.stringContaining(text);

/** A client whose response comes in these chunks. */
function receiving(
  chunks: Iterable<string | Uint8Array>,
  settings: Partial<RestOptions> = {},
  init: ResponseInit = {},
) {
  const body = () => (ReadableStream as any).from([...chunks].map((chunk) => Buffer.from(chunk)));
  return new FeedHttpClient({ baseUrl: "", fetch: async () => new Response(body(), init), ...settings });
}

const FIRST = String.raw`{"id":"é😀 \"]},[{\\","viewCount":9007199254740993,"replies":[{"id":"\\\""},{}]}`;
const SECOND = '{\n  "id": "b",\n  "novel": [[]]\n}';
const POSTS = [
  Post.create({ id: 'é😀 "]},[{\\', viewCount: 9007199254740993n, replies: [{ id: '\\"' }, {}] }),
  Post.create({ id: "b" }),
];

describe.each([
  { form: "an array", open: "[", one: FIRST, between: "\n,\r\n", two: SECOND, close: "\n]" },
  {
    form: "lines",
    open: "",
    one: `{"result":${FIRST}}`,
    between: "\n",
    two: `{\n "result": ${SECOND}\n}`,
    close: "\n",
  },
])("$form", ({ form, open, one, between, two, close }) => {
  const bytes = Buffer.from(open + one + between + two + close);

  test("may be split anywhere", async () => {
    for (let cut = 0; cut <= bytes.length; cut++) {
      expect(await drain(receiving([bytes.subarray(0, cut), "", bytes.subarray(cut)]).Watch(query))).toEqual(POSTS);
    }
    expect(await drain(receiving([...bytes].map((byte) => Uint8Array.of(byte)), GATEWAY).Watch(query))).toEqual(POSTS);
  });

  test("fails wherever it is cut, after the messages that were whole", async () => {
    const ends = [open + one, open + one + between + two].map((text) => Buffer.byteLength(text));
    for (let length = 0; length < bytes.length; length++) {
      // Lines have no closing mark, so only HTTP can tell of a cut between them. The next test has that.
      if (form === "lines" && ends.some((end) => length === end || length === end + 1)) continue;
      const posts: Post[] = [];
      expect((await failure(drain(receiving([bytes.subarray(0, length)]).Watch(query), posts))).code).toBe("internal");
      expect(posts).toEqual(POSTS.slice(0, ends.filter((end) => end <= length).length));
    }
  });

  test.each(["breaks", "is left"])("yields a message before the next byte, from a connection that %s", async (end) => {
    let response!: ServerResponse;
    let closed!: Promise<unknown>;
    const server = await listen((_, each) => {
      closed = new Promise((resolve) => each.on("close", resolve));
      (response = each).write(open + one);
    });
    try {
      const iterator = new FeedHttpClient(server).Watch(query)[Symbol.asyncIterator]();
      expect((await iterator.next()).value).toEqual(POSTS[0]);
      expect(response.req.url).toBe("/v1/posts/1:watch");
      const pending = iterator.next();
      if (end === "breaks") {
        response.destroy();
        expect(await failure(pending)).toMatchObject({ code: "unavailable", description: saying("cut off") });
      } else {
        await iterator.return!();
        expect((await pending).done).toBe(true);
      }
      await closed;
    } finally {
      await server.close();
    }
  });

  test("limits each message, and not their sum", async () => {
    const limit = Buffer.byteLength(one);
    const many = [open, ...Array(50).fill(one + between), two, close];
    expect(await drain(receiving(many, { maxMessageBytes: limit }).Watch(query))).toHaveLength(51);
    const error = await failure(drain(receiving(many, { maxMessageBytes: limit - 1 }).Watch(query)));
    expect(error.code).toBe("resource_exhausted");
  });

  test("reads no further than the message that is asked for", async () => {
    const read = jest.fn(async () => ({ done: false, value: Buffer.from(one + between) }));
    read.mockResolvedValueOnce({ done: false, value: Buffer.from(open) });
    const body = { getReader: () => ({ read, cancel: async () => {} }) };
    const fetch: any = async () => ({ status: 200, headers: new Headers(), body });
    let count = 0;
    for await (const post of new FeedHttpClient({ baseUrl: "", fetch }).Watch(query)) {
      expect([post, read.mock.calls.length]).toEqual([POSTS[0], ++count + 1]);
      if (count === 3) break;
    }
  });

  test("gives no buffered message after a cancellation", async () => {
    const controller = new AbortController();
    const iterator = receiving([bytes]).Watch(query, controller)[Symbol.asyncIterator]();
    await iterator.next();
    controller.abort();
    expect((await failure(iterator.next())).code).toBe("canceled");
  });
});

test("a stream may be empty", async () => {
  expect(await drain(receiving([" [ ]\n"]).Watch(query))).toEqual([]);
  expect(await drain(receiving([], GATEWAY).Watch(query))).toEqual([]);
});

test("a message may be a number or a string", async () => {
  const values = [{ value: 12.5 }, { value: NaN }, { value: -3 }, { value: 4 }];
  expect(await drain(receiving(["[1", '2.5,"NaN",-3 ,4', "]"]).Counts(query))).toEqual(values);
  const ids = [Post.create({ id: "a,]" }), Post.create({ id: "b" })];
  expect(await drain(receiving(['["a,]","b"]']).Ids(query))).toEqual(ids);
  expect(await drain(receiving(['{"result":"a,]"}\n{"result":"b"}\n']).Ids(query))).toEqual(ids);
});

test.each(['"a","viewCount":"1"', '"a" "b"'])(
  "the response_body %s, which is not one value, is refused",
  async (text) => {
    expect((await failure(drain(receiving([`{"result":${text}}`]).Ids(query)))).code).toBe("internal");
  },
);

test("a response_body is parsed without the proxies that a hand-written fromJSON needs", async () => {
  const proxies = jest.spyOn(globalThis, "Proxy");
  try {
    expect(await drain(receiving(['["a"]']).Ids(query))).toEqual([Post.create({ id: "a" })]);
    expect(proxies).not.toHaveBeenCalled();
  } finally {
    proxies.mockRestore();
  }
});

test("an HttpBody comes piece by piece", async () => {
  const client = receiving(["[a", "", "b"], {}, { headers: { "content-type": "text/csv" } });
  const pieces = (await drain(client.Download(query))).map(({ contentType, data }) => [contentType, [...data]]);
  expect(pieces).toEqual([["text/csv", [91, 97]], ["text/csv", [98]]]);
});

describe("an HttpBody from grpc-gateway", () => {
  const error = '{"error":{"code":8,"message":"slow"}}\n';
  const joined = (pieces: { data: Uint8Array }[]) => Buffer.concat(pieces.map(({ data }) => data)).toString();
  const splits = (text: string) => [
    [...text],
    ...Array.from(text, (_, cut) => [text.slice(0, cut), text.slice(cut)]),
  ];

  test("throws a late failure, which is no part of the data, however the body is split", async () => {
    for (const chunks of splits(`a,b\nc,d\n${error}`)) {
      const pieces: { data: Uint8Array }[] = [];
      const { code, description } = await failure(drain(receiving(chunks, GATEWAY).Download(query), pieces));
      expect([code, description, joined(pieces)]).toEqual(["resource_exhausted", "slow", "a,b\nc,d\n"]);
    }
  });

  test.each([
    `a\n${error}b\n`,
    `a\nb${error}`,
    error,
    'a\n{"error":"none"}\n',
    'a\n{"error":{"code":404}}\n',
    'a\n{"error":{"code":8},"id":1}\n',
    'a\n{"err',
  ])("keeps the data %j", async (text) => {
    for (const chunks of splits(text)) {
      expect(joined(await drain(receiving(chunks, GATEWAY).Download(query)))).toBe(text);
    }
  });

  test("is not searched for an error without the dialect", async () => {
    expect(joined(await drain(receiving([`a\n${error}`]).Download(query)))).toBe(`a\n${error}`);
  });
});

test.each([
  ["[{} {}]", "comma"],
  ["[{},]", "comma"],
  ["[,{}]", "comma"],
  ["[{}]{}", "goes on after"],
  ['[{"id":1]]', "feed.v1.Post"],
  ['{"id":"a"}', "lines of"],
  ['{"result":{},"error":{}}', "feed.v1.Post"],
  ['{"result":{}}\n]', "lines of"],
])("%s is refused", async (body, complaint) => {
  const error = await failure(drain(receiving([body]).Watch(query)));
  expect(error).toMatchObject({ code: "internal", description: saying(complaint) });
});

describe("an error", () => {
  const details = '"details":[{"@type":"type.googleapis.com/feed.v1.Post","id":"d"}]';
  const google = `{\n  "error": {"code":429,"message":"slow","status":"RESOURCE_EXHAUSTED",${details}}\n}`;
  const gateway = `{"error":{"code":8,"message":"slow",${details}}}`;

  test.each([
    ["at the end of Google's array", `[{},${google}]`, 200, 1],
    ["as all of Google's array", `[${google}]`, 429, 0],
    ["in grpc-gateway's last line", `{"result":{}}\n${gateway}\n`, 200, 1],
    ["in grpc-gateway's only line", gateway, 429, 0],
    ["in the last line of grpc-gateway 1", `{"result":{}}\n${gateway.replace("code", "grpc_code")}`, 200, 1],
  ])("%s follows the messages", async (_, body, status, count) => {
    const posts: Post[] = [];
    const error = await failure(drain(receiving([body], {}, { status }).Watch(query), posts));
    expect([error.code, error.description, posts.length]).toEqual(["resource_exhausted", "slow", count]);
    expect(findDetails(error, Post)).toEqual([Post.create({ id: "d" })]);
  });

  test("in Envoy's headers counts, though the status is 200 and the array is whole", async () => {
    const headers = { "grpc-status": "7", "grpc-message": "no" };
    const error = await failure(drain(receiving(["[]"], {}, { headers }).Watch(query)));
    expect(error).toMatchObject({ code: "permission_denied", description: "no" });
  });
});

test("a message's own fields named result and error are not taken for a wrapping", async () => {
  const [failed, done] = ['{"error":{"code":5,"message":"m"}}', '{"result":{"id":"a"}}'];
  const outcomes = [{ error: { code: 5, message: "m" } }, { result: { id: "a" } }];
  expect(await drain(receiving([`[${failed},${done}]`]).Outcomes(query))).toMatchObject(outcomes);
  const lines = [`{"result":${failed}}\n{"result":${done}}\n`];
  expect(await drain(receiving(lines, GATEWAY).Outcomes(query))).toMatchObject(outcomes);
  expect((await failure(drain(receiving([done]).Outcomes(query)))).description).toContain('dialect: "grpc-gateway"');
});
