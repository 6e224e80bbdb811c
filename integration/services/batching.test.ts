import { topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { NOT_FOUND } from "./contract";
import { type DataLoaders, LibraryClientImpl } from "./generated/batching/library";
import { iterableRpc } from "./grpc-calls";
import { peerServer } from "./peer-server";

const server = peerServer();
const transport = iterableRpc(() => server.address);
const contexts: unknown[] = [];
const rpc = {
  request(ctx: unknown, service: string, method: string, data: Uint8Array, signal?: AbortSignal) {
    contexts.push(ctx);
    return transport.request(service, method, data, undefined, signal);
  },
};
const client = new LibraryClientImpl<DataLoaders>(rpc);

function newContext(more: Partial<DataLoaders> = {}): DataLoaders {
  const loaders = new Map<string, any>();
  return { getDataLoader: (id, create) => loaders.get(id) ?? loaders.set(id, create()).get(id), ...more };
}

const titles = async (calls: Promise<{ title: string }>[]) => (await Promise.all(calls)).map(({ title }) => title);

beforeEach(() => {
  server.calls.length = contexts.length = 0;
});

test("single calls become one batch, and each context has its own cache", async () => {
  const ctx = newContext();
  expect(await titles(["a", "b", "a"].map((id) => client.GetBook(ctx, id)))).toEqual(["Book a", "Book b", "Book a"]);
  await client.GetBook(ctx, "b");
  await client.GetBook(newContext(), "b");
  expect(server.calls).toEqual(["BatchBook a,b", "BatchBook b"]);
  expect(contexts[0]).toBe(ctx);
});

test("a key that the map lacks fails alone", async () => {
  const ctx = newContext();
  const [found, missing] = [client.GetByIsbn(ctx, 7), client.GetByIsbn(ctx, -1)];
  await expect(missing).rejects.toThrow('BatchByIsbn has no result for "-1"');
  expect(await found).toEqual({ title: "ISBN 7" });
  expect(server.calls).toEqual(["BatchByIsbn 7,-1"]);
});

test("equal Get requests share a call, and other methods do not", async () => {
  const ctx = newContext();
  expect(await titles(["a", "a", "b"].map((id) => client.GetCover(ctx, { id })))).toEqual([
    "Cover a",
    "Cover a",
    "Cover b",
  ]);
  await titles(["a", "a"].map((id) => client.Lend(ctx, { id })));
  expect(server.calls.sort()).toEqual(["GetCover a", "GetCover b", "Lend a", "Lend a"]);
});

test("a failed Get neither fails its neighbours nor stays in the cache", async () => {
  const ctx = newContext();
  const [failing, fine] = [client.GetCover(ctx, { id: "fail" }), client.GetCover(ctx, { id: "a" })];
  await expect(failing).rejects.toMatchObject({ code: NOT_FOUND });
  expect(await fine).toEqual({ title: "Cover a" });
  await expect(client.GetCover(ctx, { id: "fail" })).rejects.toMatchObject({ code: NOT_FOUND });
  expect(server.calls.sort()).toEqual(["GetCover a", "GetCover fail", "GetCover fail"]);
});

test("a call with its own signal is not shared, and the context can turn the cache off", async () => {
  const [ctx, uncached] = [newContext(), newContext({ rpcDataLoaderOptions: { cache: false } })];
  await client.GetCover(ctx, { id: "a" });
  await client.GetCover(ctx, { id: "a" }, new AbortController().signal);
  await client.GetBook(uncached, "b");
  await client.GetBook(uncached, "b");
  expect(server.calls).toEqual(["GetCover a", "GetCover a", "BatchBook b", "BatchBook b"]);
});

test.each([
  ["forceLong=long,returnObservable=true", require("long").fromNumber],
  ["forceLong=bigint,returnObservable=true,useAsyncIterable=true", BigInt],
])("keys are compared by value under %s", async (options, toKey) => {
  const output = await generateInProcess(topicSchema("services"), `context=true,${options}`);
  const { LibraryClientImpl } = output.load("library");
  const other = new LibraryClientImpl(rpc);
  const ctx = newContext();
  expect(await titles([7, 8, 7].map((isbn) => other.GetByIsbn(ctx, toKey(isbn))))).toEqual([
    "ISBN 7",
    "ISBN 8",
    "ISBN 7",
  ]);
  expect(server.calls).toEqual(["BatchByIsbn 7,8"]);
});

test("useContextDataloaders=false passes any context, and caches nothing", async () => {
  const output = await generateInProcess(topicSchema("services"), "context=true,useContextDataloaders=false");
  const plain = new (output.load("library").LibraryClientImpl)(rpc);
  await titles(["a", "a"].map((id) => plain.GetCover("trace", { id })));
  expect([server.calls, contexts, plain.GetBook]).toEqual([
    ["GetCover a", "GetCover a"],
    ["trace", "trace"],
    undefined,
  ]);
  expect(output.read("library.ts")).not.toContain("dataloader");
});
