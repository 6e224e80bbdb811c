// `_ts_proto/query` under @tanstack/query-core, against connect-node.
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { hashKey, MutationObserver, QueryClient, QueryObserver } from "@tanstack/query-core";
import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { generateInProcess } from "../support/in-process";
import { registryOf } from "../support/samples";

const schema = { include: [__dirname], files: ["todo.proto"] };
const events = new EventEmitter();
let calls: number;
let secondTitle: string;

function storedTodo(id: bigint, title: string) {
  // The order of a map's entries changes from call to call, as it does in Go.
  const labels = calls % 2 === 0 ? { a: "1", b: "2" } : { b: "2", a: "1" };
  const parts = { due: { seconds: 5n }, icon: Uint8Array.of(1), linked: { 9: { title: "linked" } }, weight: NaN };
  return { id, title, labels, ...parts };
}

const handlers = {
  async findTodo(todo: any, { signal }: any) {
    calls++;
    if (todo.title !== "hang") return todo;
    events.emit("hanging");
    await once(signal, "abort");
    events.emit("canceled");
    // Nobody is left to answer.
    return new Promise(() => {});
  },
  listTodos({ filter, pageToken, offset, cursor }: any) {
    calls++;
    if (filter !== "paged") return { todos: [storedTodo(1n, "first"), storedTodo(2n, secondTitle)] };
    const page = Number(pageToken) + Number(offset) + (cursor[0] ?? 0);
    const next = page + 1;
    const tokens = next < 3
      ? { nextPageToken: `${next}`, nextOffset: BigInt(next), nextCursor: Uint8Array.of(next) }
      : { nextCursor: new Uint8Array() };
    return { todos: [storedTodo(1n, `page ${page}`)], ...tokens };
  },
};
const service = registryOf(schema).getService("todo.v1.Todos")!;
const server = createServer(connectNodeAdapter({ routes: (router) => router.service(service, handlers as any) }));

let cache: QueryClient;
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => server.close().closeAllConnections());
beforeEach(() => {
  calls = 0;
  secondTitle = "second";
  cache = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity }, mutations: { gcTime: Infinity } } });
});

describe.each([
  "preset=modern,useMapType=true,unknownFields=true",
  "outputClientImpl=codec,oneof=unions,forceLong=long,useMapType=true,env=node,unknownFields=true",
  "outputClientImpl=codec,oneof=unions,forceLong=string,usePrototypeForDefaults=true,unknownFields=true",
])("under %s", (options) => {
  let ours: any, client: any;
  beforeAll(async () => {
    ours = (await generateInProcess(schema, options))
      .load("todo", "_ts_proto/index", "_ts_proto/connect", "_ts_proto/query");
    const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    client = ours.createClient(ours.TodosMethods, ours.createConnectTransport({ baseUrl }));
  });
  const keyOf = (request?: object) => ours.queryKey(client.findTodo, request);
  const map = (...entries: [unknown, unknown][]) => new Map(entries);

  test("equal requests give equal keys, which are plain JSON", () => {
    const first = { id: "7", labels: map(["a", "1"], ["b", "2"]), due: new Date(5), extra: { x: 1, y: [null] } };
    const second = { extra: { y: [null], x: 1 }, due: new Date(5), labels: map(["b", "2"], ["a", "1"]), id: "7" };
    expect(keyOf(first)).toEqual(keyOf({ ...second, title: "", tags: [], weight: undefined }));
    if (!options.includes("forceLong=string")) expect(keyOf({ id: 7 })).toEqual(keyOf({ id: "7" }));
    expect(JSON.parse(JSON.stringify(keyOf(first)))).toEqual(keyOf(first));
  });

  test("different requests never share a key", () => {
    const requests = [
      {},
      ...["9007199254740992", "9007199254740993"].map((id) => ({ id })),
      ...[0, 1].map((time) => ({ due: new Date(time) })),
      ...[[0], [1, 17], [17, 1], [0, 0]].map((bytes) => ({ icon: Buffer.from(bytes) })),
      ...[["a", "1"], ["a", "2"], ["a", ""], ["__proto__", "1"], ["__proto__", "2"]]
        .map(([key, value]) => ({ labels: map([key, value]) })),
      ...["a", "b"].map((title) => ({ linked: map([1, { title }]) })),
      ...[0, -0, NaN, Infinity, -Infinity].map((weight) => ({ weight })),
      ...[[""], ["a", "b"], ["b", "a"], ["a,b"], ['a","b']].map((tags) => ({ tags })),
      ...[null, "null", 1, "1", NaN, "NaN", [], {}].map((value) => ({ extra: { value } })),
      ...[1, 2].map((byte) => ({ attachment: { typeUrl: "a/unknown.Type", value: Buffer.of(8, byte) } })),
      ...["user", "team"].map(($case) => ({ owner: { $case, [$case]: "" } })),
      ...[1, 2].map((byte) => ours.Todo.decode(Buffer.of(0xf8, 1, byte))),
    ];
    expect(new Set(requests.map((request) => hashKey(keyOf(request)))).size).toBe(requests.length);
  });

  test("a key without a request invalidates the method, and one with a request only that request", async () => {
    for (const request of [{}, { id: 1 }]) await cache.fetchQuery(ours.queryOptions(client.findTodo, request));
    await cache.fetchQuery(ours.queryOptions(client.listTodos, {}));
    const invalidated = () => cache.getQueryCache().getAll().map(({ state }) => state.isInvalidated);
    await cache.invalidateQueries({ queryKey: keyOf({}) });
    expect(invalidated()).toEqual([true, false, false]);
    await cache.invalidateQueries({ queryKey: keyOf() });
    expect(invalidated()).toEqual([true, true, false]);
  });

  test("canceling a query cancels the call", async () => {
    const query = ours.queryOptions(client.findTodo, { title: "hang" });
    void cache.prefetchQuery(query);
    await once(events, "hanging");
    const canceled = once(events, "canceled");
    await cache.cancelQueries(query);
    await expect(canceled).resolves.toEqual([]);
  });

  test("a refetch keeps the objects that have not changed", async () => {
    const observer = new QueryObserver<any>(cache, ours.queryOptions(client.listTodos, {}));
    const { data: before } = await observer.refetch();
    expect((await observer.refetch()).data).toBe(before);
    secondTitle = "changed";
    const { data: after } = await observer.refetch();
    expect([calls, after.todos[1].title, before.todos[1].title, after.nextPageToken])
      .toEqual([3, "changed", "second", ""]);
    expect(after.todos[0]).toBe(before.todos[0]);
    for (const key of ["id", "due", "icon", "labels", "linked"]) expect(after.todos[1][key]).toBe(before.todos[1][key]);
  });

  test.each([
    [{ id: 1 }, { id: 2 }],
    [{ due: new Date(1) }, { due: new Date(2) }],
    [{ icon: Buffer.of(1) }, { icon: Buffer.of(2) }],
    [{ icon: Buffer.of(1, 2) }, { icon: Buffer.of(1) }],
    [{ labels: map(["a", "1"]) }, { labels: map(["b", "1"]) }],
    [{ labels: map(["a", "1"], ["b", "1"]) }, { labels: map(["a", "1"]) }],
    [{ linked: map([1, { title: "a" }]) }, { linked: map([1, { title: "b" }]) }],
    [{ tags: ["a", "b"] }, { tags: ["a"] }],
    [{ extra: { a: {} } }, { extra: { a: [] } }],
    [{ weight: 0 }, { weight: -0 }],
  ])("a change is never lost (%#)", (before, after) => {
    const query = ours.queryOptions(client.findTodo, {});
    cache.getQueryCache().build(cache, query).setData(ours.Todo.create(before));
    cache.setQueryData(query.queryKey, ours.Todo.create(after));
    expect(cache.getQueryData(query.queryKey)).toEqual(ours.Todo.create(after));
  });

  test.each([["pageToken", "nextPageToken"], ["offset", "nextOffset"], ["cursor", "nextCursor"]])(
    "an infinite query follows %s to the end",
    async (pageToken, nextPageToken) => {
      const request = { filter: "paged" };
      const query = { ...ours.infiniteQueryOptions(client.listTodos, request, { pageToken, nextPageToken }), pages: 9 };
      await cache.fetchQuery(ours.queryOptions(client.listTodos, request));
      const { pages } = await cache.fetchInfiniteQuery<any>(query);
      expect(pages.map(({ todos }) => todos[0].title)).toEqual(["page 0", "page 1", "page 2"]);
      await cache.fetchInfiniteQuery(query);
      expect(cache.getQueryData<any>(query.queryKey).pages).toBe(pages);
      expect(cache.getQueriesData({ queryKey: ours.queryKey(client.listTodos, request) })).toHaveLength(2);
    },
  );

  test("a mutation sends its variables", async () => {
    const mutation = new MutationObserver<any, Error, object>(cache, ours.mutationOptions(client.findTodo));
    expect((await mutation.mutate({ title: "new" })).title).toBe("new");
  });

  test("a request that does not convert fails the query, and not the render", async () => {
    const query = ours.queryOptions(client.findTodo, { tags: 5 });
    await expect(cache.fetchQuery(query)).rejects.toMatchObject({ code: "invalid_argument" });
  });

  test("it says what it cannot take", () => {
    expect(() => ours.queryOptions(client.watchTodos, {})).toThrow("/todo.v1.Todos/WatchTodos is serverStreaming");
    expect(() => ours.mutationOptions(() => {})).toThrow(
      "mutationOptions takes a method of a client from createClient",
    );
    expect(() => keyOf({ extra: { hidden: new class Secret {}() } })).toThrow("Secret needs a toJSON method");
  });
});
