// Runs in the browser, bundled with the generated code.
import { drain, failure, type Protocol, TRANSPORTS } from "../fetch/calls";
import { findDetails } from "../fetch/generated/both/_ts_proto/rpc-error";
import { Answer, Ask, Hint, ProbeClientImpl } from "../fetch/generated/both/probe";
import { fromJSONString, toJSONString } from "../rest/generated/default/_ts_proto/json";
import { BookChange, Search, ShelvesHttpClient } from "../rest/generated/default/shelf";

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
