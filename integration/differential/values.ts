// Runs the same messages through both outputs.
import { fromBinary, type Registry, toJson } from "@bufbuild/protobuf";
import { inspect } from "node:util";
import type { Pair } from "../support/differential";
import { hex } from "../support/protoc";
import { methodsOf, type Sample } from "../support/samples";

export interface ValueDifference {
  /** The method and the sample, such as `toJSON Maps.by_bool`. */
  label: string;
  ours: string;
  peer: string;
  /** The sample as ts-proto reads it. */
  peerMessage: () => unknown;
}

/** Shows own keys, also those that are `undefined`, and the class of every value, but not the order of keys. */
export function show(value: unknown): string {
  return inspect(value, { depth: null, sorted: true, breakLength: Infinity, compact: true });
}

const THROWS = "throws";

function outcome(run: () => unknown): string {
  try {
    return show(run());
  } catch (error) {
    return `${THROWS} ${(error as Error).message}`;
  }
}

/** Calls on which ts-proto throws are left out, since no working program makes them. */
export function compareValues(pair: Pair, files: string[], samples: Sample[], registry: Registry) {
  const modules = pair.peer.files().filter((path) => files.some((file) => path.startsWith(file.replace(/proto$/, ""))))
    .map((path) => path.replace(/\.ts$/, ""));
  const [ourExports, peerExports] = [pair.ours.load(...modules), pair.peer.load(...modules)];
  const differences: ValueDifference[] = [];
  let compared = 0;
  for (const { type, label, bytes } of samples) {
    const [ours, peer] = [ourExports, peerExports].map((exports) => methodsOf(exports, type, pair.options));
    const json = toJson(type, fromBinary(type, bytes), { registry });
    // Each side is given the messages that ts-proto makes, as a program that was written for it would.
    const message = () => peer.decode ? peer.decode(bytes) : peer.fromJSON(json);
    const calls: Record<string, (methods: any) => unknown> = {
      decode: (methods) => methods.decode(bytes),
      encode: (methods) => hex(methods.encode(message()).finish()),
      toJSON: (methods) => methods.toJSON(message()),
      fromJSON: (methods) => methods.fromJSON(peer.toJSON ? peer.toJSON(message()) : json),
      fromPartial: (methods) => methods.fromPartial(label.endsWith(".empty") ? {} : message()),
      create: (methods) => label.endsWith(".empty") ? methods.create() : methods.create(message()),
    };
    for (const [method, call] of Object.entries(calls)) {
      const expected = outcome(() => call(peer));
      if (expected.startsWith(THROWS)) continue;
      compared++;
      const actual = outcome(() => call(ours));
      if (actual !== expected) {
        differences.push({ label: `${method} ${label}`, ours: actual, peer: expected, peerMessage: message });
      }
    }
  }
  return { compared, differences };
}
