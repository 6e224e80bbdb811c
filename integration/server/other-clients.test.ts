// More clients that this project did not write: buf curl, grpc-js, Improbable's gRPC-Web and TwirpScript.
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageFolder } from "../../scripts/tools.cjs";
import { topicSchema } from "../support/generate";
import { protocEncode } from "../support/protoc";
import { RpcError, toDetail } from "./generated/modern/_ts_proto/rpc-error";
import { Hint } from "./generated/modern/desk";
import {
  afterTest,
  type DeskHandlers,
  drain,
  echo,
  failure,
  optionsFor,
  reported,
  serveGrpc,
  serveHttp1,
  serveHttp2,
} from "./hosts";

const handlers: DeskHandlers = {
  ...echo,
  peek({ text, tags: [advice = "wait"] }) {
    throw new RpcError("not_found", text || "no 100% é\ud800", { details: [toDetail(Hint, { advice })] });
  },
};
const DESCRIPTION = "no 100% é\ufffd";
const encode = (type: string, text: string) =>
  Buffer.from(protocEncode(topicSchema("server"), `desk.v1.${type}`, text));

test.each([["connect", serveHttp2], ["grpcweb", serveHttp2], ["grpc", serveGrpc]])(
  "buf curl over %s",
  async (protocol, serve) => {
    const baseUrl = await serve(optionsFor(handlers));
    const curl = (method: string, data: string) =>
      promisify(execFile)(process.execPath, [
        join(packageFolder("@bufbuild/buf"), "bin", "buf"),
        ...["curl", "--schema", join(__dirname, "desk.proto"), "--protocol", protocol, "--http2-prior-knowledge"],
        ...["--data", data, `${baseUrl}/desk.v1.Desk/${method}`],
      ]);
    const long = "x".repeat(5000);
    const [said, chat, error] = await Promise.all([
      curl("Say", `{"text":"${long}","bigNumber":"9007199254740993"}`),
      curl("Chat", '{"text":"a"} {"text":"b"}'),
      failure(curl("Peek", "{}")),
    ]);
    expect(JSON.parse(said.stdout)).toEqual({ text: long, bigNumber: "9007199254740993" });
    expect(chat.stdout.replace(/\s/g, "")).toBe('{"text":"a"}{"text":"b"}');
    expect(JSON.parse(error.stderr)).toMatchObject({
      code: "not_found",
      message: DESCRIPTION,
      details: [{ type: "desk.v1.Hint", value: encode("Hint", 'advice: "wait"').toString("base64") }],
    });
  },
);

describe("grpc-js", () => {
  const { Desk } = (grpc.loadPackageDefinition(loadSync(join(__dirname, "desk.proto"))) as any).desk.v1;

  async function connect() {
    const client = new Desk(new URL(await serveGrpc(optionsFor(handlers))).host, grpc.credentials.createInsecure());
    afterTest(() => client.close());
    return client;
  }

  test("makes all four kinds of call", async () => {
    const client = await connect();
    expect(await promisify(client.say.bind(client))({ text: "a" })).toEqual({ text: "a" });
    expect(await drain(client.repeat({ tags: ["a", "b"] }))).toEqual([{ text: "a" }, { text: "b" }]);
    const collected = new Promise((resolve) =>
      client.collect((_: unknown, note: unknown) => resolve(note)).end({ text: "a" })
    );
    expect(await collected).toEqual({ tags: ["a"] });
    const chat = client.chat();
    chat.write({ text: "a" });
    expect(await once(chat, "data")).toEqual([{ text: "a" }]);
    expect(await once(chat.end(), "status")).toMatchObject([{ code: grpc.status.OK }]);
  });

  test("gets an RpcError with its code, and one that is too long for a trailer cut short", async () => {
    const client = await connect();
    const peek = promisify(client.peek.bind(client));
    expect(await failure(peek({}))).toMatchObject({ code: grpc.status.NOT_FOUND, details: DESCRIPTION });
    const error = await failure(peek({ text: "é".repeat(500_000) }));
    expect(error).toMatchObject({ code: grpc.status.NOT_FOUND, details: expect.stringMatching(/^é{100,}\.\.\.$/) });
  });

  test("gets the code of an error whose details are too large for a trailer", async () => {
    const client = await connect();
    const error = await failure(promisify(client.peek.bind(client))({ tags: ["x".repeat(100_000)] }));
    expect(error.code).toBe(grpc.status.NOT_FOUND);
    expect(reported.pop().message).toContain("left out");
  });

  test("gets internal for bytes that do not parse, as gRPC specifies", async () => {
    const client = await connect();
    const same = (bytes: Buffer) => bytes;
    const call = promisify(client.makeUnaryRequest.bind(client));
    expect((await failure(call("/desk.v1.Desk/Say", same, same, Buffer.of(10, 5)))).code).toBe(grpc.status.INTERNAL);
  });
});

test("Improbable's gRPC-Web reads a response and an error", async () => {
  const { grpc: web } = require("@improbable-eng/grpc-web");
  const { NodeHttpTransport } = require("@improbable-eng/grpc-web-node-http-transport");
  const host = await serveHttp1(optionsFor(handlers));
  const call = (methodName: string, bytes: Buffer) =>
    new Promise((onEnd) => {
      const method = {
        methodName,
        service: { serviceName: "desk.v1.Desk" },
        responseType: { deserializeBinary: Buffer.from },
      };
      web.unary(method, { host, transport: NodeHttpTransport(), request: { serializeBinary: () => bytes }, onEnd });
    });
  const note = encode("Note", 'text: "a"');
  expect(await call("Say", note)).toMatchObject({ status: 0, message: note });
  expect(await call("Peek", Buffer.alloc(0))).toMatchObject({ status: 5, statusMessage: DESCRIPTION });
});

test("TwirpScript makes calls in both formats, and reads an error", async () => {
  const { JSONrequest, PBrequest } = require("twirpscript");
  const config = { baseURL: await serveHttp1(optionsFor(handlers)) };
  const note = encode("Note", 'text: "a"');
  expect(Buffer.from(await PBrequest("/desk.v1.Desk/Say", note, config))).toEqual(note);
  expect(JSON.parse(await JSONrequest("/desk.v1.Desk/Say", '{"big_number":"7"}', config))).toEqual({ bigNumber: "7" });
  const error = await failure(JSONrequest("/desk.v1.Desk/Peek", '{"text":"gone"}', config));
  expect(error).toMatchObject({ code: "not_found", msg: "gone" });
  expect(JSON.parse(error.meta.details)).toMatchObject([{ type: "desk.v1.Hint", debug: { advice: "wait" } }]);
});
