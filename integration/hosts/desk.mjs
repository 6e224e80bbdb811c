// A service for server.hosts.ts, as a module whose default export Bun, Deno and workerd can each serve.
import { RpcError } from "./_ts_proto/rpc-error.ts";
import { createHandler, implement } from "./_ts_proto/server.ts";
import { DeskMethods } from "./desk.ts";

/** What has become of the calls that a client left. Peek tells. */
const events = [];

/** workerd drops the timers of a client that has left, so there only the signal ends this. */
function pause(signal) {
  return new Promise((resolve) => {
    setTimeout(resolve, 5, {});
    signal.onabort = () => resolve({});
  });
}

const desk = implement(DeskMethods, {
  say(note, { setHeader }) {
    setHeader("set-cookie", "a=1");
    setHeader("set-cookie", "b=2");
    if (note.text === "refuse") throw new RpcError("not_found", "100% é");
    return note.text === "hang" ? new Promise(() => {}) : note;
  },
  peek: () => ({ tags: events }),
  async *repeat({ text, tags }, { signal }) {
    for (const tag of tags) yield { text: tag };
    if (text === "") return;
    try {
      for (;;) yield await pause(signal);
    } finally {
      events.push(text);
    }
  },
  async collect(notes) {
    const tags = [];
    for await (const { text } of notes) tags.push(text);
    return { tags };
  },
});

export default { fetch: createHandler({ services: [desk], maxMessageBytes: 100_000 }) };
