// How the server reaches a user's program under other options, and what the compiler makes of it.
import { typeErrors } from "../support/compile";
import { inlineSchema, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = topicSchema("server");

const USE = `
  import { createHandler, implement, type Service } from "./_ts_proto/server";
  import { DeskMethods } from "./desk";

  const desk: Service<{ name: string }> = implement(DeskMethods, {
    say: async ({ bigNumber }, { caller }) => ({ text: caller.name, bigNumber: bigNumber + 1n }),
    async *chat(notes) {
      for await (const { tags } of notes) yield { tags };
    },
  });
  const handler = createHandler({ services: [desk], authenticate: () => ({ name: "ann" }) });

  // @ts-expect-error: the handlers need another caller.
  createHandler({ services: [desk], authenticate: () => 7 });
  // @ts-expect-error: there is no such method.
  implement(DeskMethods, { shout: () => ({}) });
  // @ts-expect-error: the field has another type.
  implement(DeskMethods, { say: () => ({ text: 7 }) });
  // @ts-expect-error: the method streams.
  implement(DeskMethods, { repeat: async () => ({}) });
  // @ts-expect-error: the handler returns nothing.
  implement(DeskMethods, { say: async () => {} });`;

/** Next.js demands that a route's parameter is a `Request`, and not only that it takes one. */
const AS_ROUTE = `
  export const route: (request: Request) => Promise<Response> = handler;
  const isRequest: Parameters<typeof handler>[0] extends Request ? true : false = true;
  void isRequest;`;

test.each<[string, object, string]>([
  ["neither DOM nor Node types", {}, "void handler;"],
  ["the DOM's types", { lib: ["es2020", "dom"] }, AS_ROUTE],
  ["Node's types", { types: ["node"] }, AS_ROUTE],
])("handlers are typed with %s", async (_, changes, more) => {
  const { folder } = await generateInProcess(schema, "preset=modern,outputServer=true");
  expect(typeErrors(writeFiles(folder, { "use.ts": USE + more }), changes)).toEqual([]);
});

test("the server imports no package, and is there only if it is asked for", async () => {
  const output = await generateInProcess(schema, "preset=modern,outputServer=true");
  expect(output.files().filter((name) => /^import .*"[^.].*";$/m.test(output.read(name)))).toEqual([]);
  expect(output.files()).toEqual(expect.arrayContaining(["_ts_proto/server.ts", "_ts_proto/server-node.ts"]));
  expect((await generateInProcess(schema, "preset=modern")).files().filter((name) => /server/.test(name))).toEqual([]);
});

test.each(["outputClientImpl=json", "outputServices=grpc-js", "onlyTypes=true"])(
  "it is refused with %s",
  (other) => expect(generateInProcess(schema, `outputServer=true,${other}`)).rejects.toThrow(/outputServer.*a server/s),
);

test.each([
  ["outputEncodeMethods=false", "application/proto"],
  ["outputJsonMethods=false", "application/json"],
  ["outputStandaloneFunctions=true", "text/plain"],
])("under %s it serves the formats that there are", async (options, missing) => {
  const output = await generateInProcess(schema, `outputServer=true,${options}`);
  const made = output.load("desk", "_ts_proto/server", "_ts_proto/client");
  const services = [made.implement(made.DeskMethods, { say: ({ text }: any) => ({ tags: [text] }) })];
  const client = made.createClient(made.DeskMethods, made.createLocalTransport({ services }));
  expect((await client.say({ text: "a" })).tags).toEqual(["a"]);
  const request = new Request("http://a/desk.v1.Desk/Say", { method: "POST", headers: { "content-type": missing } });
  expect((await made.createHandler({ services })(request)).status).toBe(415);
});

test("types tells what an Any in JSON may hold", async () => {
  const boxes = inlineSchema({
    "box.proto": `syntax = "proto3"; import "google/protobuf/any.proto";
      message Box { google.protobuf.Any item = 1; } message Toy { string name = 1; }
      service Boxes { rpc Swap(Box) returns (Box); }`,
  });
  const made = (await generateInProcess(boxes, "preset=modern,outputServer=true")).load("box", "_ts_proto/server");
  const swap = ({ item }: any) => {
    const name = `${made.Toy.decode(item.value).name}s`;
    return { item: { ...item, value: made.Toy.encode({ name }).finish() } };
  };
  const handler = made.createHandler({ services: [made.implement(made.BoxesMethods, { swap })], types: [made.Toy] });
  const body = '{"item":{"@type":"a/Toy","name":"top"}}';
  const init = { method: "POST", headers: { "content-type": "application/json" }, body };
  expect(await (await handler(new Request("http://a/Boxes/Swap", init))).text()).toBe(body.replace("top", "tops"));
});
