// The process that endurance.slow.ts loads. It tells its port, and answers each message with what it holds.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { RpcError } from "./generated/modern/_ts_proto/rpc-error";
import { implement } from "./generated/modern/_ts_proto/server";
import { createNodeHandler } from "./generated/modern/_ts_proto/server-node";
import { DeskMethods } from "./generated/modern/desk";

if (process.argv.includes("--without-zlib")) Object.assign(process, { getBuiltinModule: undefined });

let generators = 0;
let errors = 0;

const desk = implement(DeskMethods, {
  say(note, { signal }) {
    signal.addEventListener("abort", () => {});
    if (note.text === "bug") throw new Error("bug");
    if (note.text === "refuse") throw new RpcError("not_found", "refused");
    return note;
  },
  async *repeat({ text }, { signal }) {
    generators++;
    try {
      for (;;) yield text === "idle" ? await sleep(20, {}, { signal }) : { text: "x".repeat(10_000) };
    } finally {
      generators--;
    }
  },
});

const server = createServer(createNodeHandler({ services: [desk], onError: () => void errors++ }));
server.listen(0, "127.0.0.1", () => process.send!((server.address() as AddressInfo).port));

/** On Linux, `maxRSS` starts at the size of the process that spawned this one, which may be a large test worker. */
function peakKibibytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))![1]);
}

process.on("disconnect", () => process.exit());
process.on("message", () => {
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const count = (kind: string) => process.getActiveResourcesInfo().filter((each) => each === kind).length;
  const held = { generators, timers: count("Timeout"), sockets: count("TCPSocketWrap") };
  process.send!({ held, errors, bytes: heapUsed + arrayBuffers, peakBytes: peakKibibytes() * 1024 });
});
