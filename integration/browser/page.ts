// Runs in the browser, bundled with the generated code.
import { drain, failure, type Protocol, TRANSPORTS } from "../fetch/calls";
import { findDetails } from "../fetch/generated/both/_ts_proto/rpc-error";
import { Answer, Ask, Hint, ProbeClientImpl } from "../fetch/generated/both/probe";
import { fromJSONString, toJSONString } from "../rest/generated/default/_ts_proto/json";
import { BookChange, Search, ShelvesHttpClient } from "../rest/generated/default/shelf";
import { Child as Bufbuild } from "../wire/generated/bufbuild/proto3";
import { Child as Builtin } from "../wire/generated/builtin/proto3";
import { Child as Protobufjs } from "../wire/generated/default/proto3";

const WIRES = { protobufjs: Protobufjs, bufbuild: Bufbuild, builtin: Builtin };
type Wire = keyof typeof WIRES;

type Target = { protocol: Protocol; format: "binary" | "json" };
const clientOf = ({ protocol, format }: Target) => new ProbeClientImpl(TRANSPORTS[protocol]({ baseUrl: "", format }));

/** The page notes this as it loads, since the policy does not bind code that the test injects. */
const evalFailure = (() => {
  try {
    return String(new Function("return 'allowed'")());
  } catch (error) {
    return (error as Error).name;
  }
})();

export const checks = {
  host: () => ({ evalFailure, buffer: typeof Buffer }),

  binaryToJson: (bytes: number[]) => toJSONString(Search, Search.decode(Uint8Array.from(bytes))),
  jsonToBinary: (text: string) => [...Search.encode(fromJSONString(Search, text)).finish()],

  /** Decodes from memory that the browser's TextDecoder refuses, and says whether it does. */
  decodeFrom(wire: Wire, memory: "shared" | "resizable", bytes: number[]) {
    const buffer: ArrayBufferLike = memory === "shared"
      ? new SharedArrayBuffer(bytes.length)
      : Reflect.construct(ArrayBuffer, [bytes.length, { maxByteLength: 2 * bytes.length }]);
    const view = new Uint8Array(buffer);
    view.set(bytes);
    let isRefused = false;
    try {
      new TextDecoder().decode(view);
    } catch {
      isRefused = true;
    }
    return { isRefused, name: WIRES[wire].decode(view).name };
  },

  /** Encodes three names, and transfers the second result before it encodes the third. */
  transfer(wire: Wire) {
    const encode = (name: string) => WIRES[wire].encode(Builtin.create({ name })).finish();
    const [kept, sent] = [encode("a"), encode("b")];
    new MessageChannel().port1.postMessage(sent, [sent.buffer]);
    return { sentLength: sent.length, others: [kept, encode("c")].map(({ buffer }) => [...new Uint8Array(buffer)]) };
  },

  say: async (target: Target, ask: object) => Answer.toJSON(await clientOf(target).Say(Ask.fromJSON(ask))),

  async repeat(target: Target) {
    const answers: Answer[] = [];
    const error = await failure(drain(clientOf(target).Repeat(Ask.create({ count: 2, failWith: 5 })), answers));
    const hints = findDetails(error, Hint).map(({ advice }) => advice);
    return { texts: answers.map(({ text }) => text), code: error.code, hints, trailer: error.metadata["x-last"] };
  },

  async abort(target: Target) {
    const controller = new AbortController();
    const stream = clientOf(target).Repeat(Ask.create({ count: 1, hang: true }), controller)[Symbol.asyncIterator]();
    await stream.next();
    const pending = stream.next();
    controller.abort();
    return (await failure(pending)).code;
  },

  async updateBook(baseUrl: string, change: object) {
    const call = new ShelvesHttpClient({ baseUrl }).UpdateBook(BookChange.fromJSON(change));
    return call.then(({ fullTitle }) => fullTitle, (error: Error) => error.message);
  },
};

Object.assign(globalThis, { checks });
