// A server that uses none of our code: connect-node on protobuf-es. It speaks gRPC, gRPC-Web and Connect.
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { DurationSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { Code, ConnectError, type ConnectRouter, type HandlerContext } from "@connectrpc/connect";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { EventEmitter, once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { topicSchema } from "../support/generate";
import { descriptorSet } from "../support/protoc";

export class PeerServer {
  /** `host:port` of the HTTP/2 server. */
  address = "";
  /** The HTTP/1.1 server. */
  url = "";
  /** Emits `hanging` when a call starts to wait, and `cancelled` when its client gives up. */
  readonly events = new EventEmitter();
  /** The calls to Library, as `Method arguments`. */
  readonly calls: string[] = [];
  private readonly closers: (() => void)[] = [];

  async start() {
    const handler = connectNodeAdapter({ routes: (router) => this.route(router) });
    this.address = await this.listen(http2.createServer(handler));
    this.url = `http://${await this.listen(http.createServer(handler))}`;
  }

  stop() {
    for (const close of this.closers) close();
  }

  private async listen(server: http.Server | http2.Http2Server) {
    server.on("connection", (socket: Socket) => this.closers.push(() => socket.destroy()));
    this.closers.push(() => server.close());
    await once(server.listen(0, "127.0.0.1"), "listening");
    return `127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  private async obey(text: string, { signal }: HandlerContext) {
    if (text === "fail") throw new ConnectError("no such thing", Code.NotFound, { "x-reason": "gone" });
    if (text === "detailed") {
      throw new ConnectError("100% wrong é", Code.Aborted, {}, [{ desc: DurationSchema, value: { seconds: 3n } }]);
    }
    if (text !== "hang") return;
    this.events.emit("hanging");
    if (!signal.aborted) await once(signal, "abort");
    this.events.emit("cancelled");
    // Nobody is left to answer.
    await new Promise(() => {});
  }

  private route(router: ConnectRouter) {
    const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptorSet(topicSchema("services"))));
    const serve = (name: string, methods: Record<string, (request: any, context: HandlerContext) => unknown>) =>
      router.service(registry.getService(`demo.v1.${name}`)!, methods as any);
    const obey = this.obey.bind(this);
    const signed = (text: string, { requestHeader }: HandlerContext) => ({
      text: [text, requestHeader.get("x-user"), requestHeader.get("x-team")].filter(Boolean).join(" for "),
    });

    serve("Echo", {
      async say({ text }, context) {
        context.responseHeader.set("x-served-by", "peer");
        context.responseTrailer.set("x-cost", "1");
        await obey(text, context);
        return signed(text, context);
      },
      async *repeat({ text, count }, context) {
        for (let index = 0; index < count; index++) yield signed(`${text}${index}`, context);
        await obey(text, context);
      },
      async collect(requests, context) {
        const texts = [];
        for await (const { text } of requests) {
          texts.push(text);
          await obey(text, context);
        }
        return signed(texts.join("+"), context);
      },
      async *chat(requests, context) {
        for await (const { text } of requests) {
          await obey(text, context);
          yield signed(text.toUpperCase(), context);
        }
      },
    });

    serve("Known", {
      postpone: ({ details, at }) => ({
        details: { was: details },
        at: { seconds: at.seconds + 60n, nanos: at.nanos },
      }),
      parse: ({ value }) => ({ seconds: BigInt(value.length), nanos: 5e6 }),
      keys: ({ fields }) => ({ paths: Object.keys(fields).sort() }),
      box: (value) => ({ fields: { value } }),
      forget: () => ({}),
    });

    const logged = (call: string, response: object) => (this.calls.push(call), response);
    serve("Library", {
      batchBook: ({ bookIds }) =>
        logged(`BatchBook ${bookIds}`, { books: bookIds.map((id: string) => ({ title: `Book ${id}` })) }),
      batchByIsbn({ isbns }) {
        const found = isbns.filter((isbn: bigint) => isbn > 0n).map((
          isbn: bigint,
        ) => [isbn, { title: `ISBN ${isbn}` }]);
        return logged(`BatchByIsbn ${isbns}`, { byIsbn: Object.fromEntries(found) });
      },
      async getCover({ id }, context) {
        const response = logged(`GetCover ${id}`, { title: `Cover ${id}` });
        await obey(id, context);
        return response;
      },
      lend: ({ id }) => logged(`Lend ${id}`, { title: id }),
    });
  }
}

/** A server that runs while the tests of a file do. */
export function peerServer() {
  const server = new PeerServer();
  beforeAll(() => server.start());
  afterAll(() => server.stop());
  return server;
}

/** An address on loopback where nothing listens. */
export async function freeAddress() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return `127.0.0.1:${port}`;
}
