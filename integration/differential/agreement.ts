// Calls ts-proto's output and ours under `preset=ts-proto` alike, and reports where the results are not the same.
import type { DescField, DescMessage } from "@bufbuild/protobuf";
import { hex } from "../support/protoc";
import { sloppyValues } from "./sloppy";
import { show } from "./values";

/** One message's methods in both outputs. */
export interface Both {
  ours: any;
  peer: any;
}

export interface Disagreement {
  label: string;
  ours: string;
  peer: string;
}

type Calls = Record<string, (methods: any) => string>;

/** Counts the calls that were compared, and collects those that differ. */
export class Agreement {
  compared = 0;
  readonly disagreements: Disagreement[] = [];

  /** A call on which ts-proto throws is left out, since no working program makes it. */
  compare(label: string, both: Both, calls: Calls): void {
    for (const [method, call] of Object.entries(calls)) {
      const peer = outcome(() => call(both.peer));
      if (peer.startsWith("throws")) continue;
      this.compared++;
      const ours = outcome(() => call(both.ours));
      if (ours !== peer) this.disagreements.push({ label: `${method} ${label}`, ours, peer });
    }
  }

  /** Each side is given what ts-proto makes of the bytes, as a program that was written for it would give it. */
  compareMessage(type: DescMessage, both: Both, bytes: Uint8Array): void {
    const message = () => both.peer.decode(bytes);
    this.compare(`${type.name} ${hex(bytes)}`, both, {
      decode: (methods) => show(methods.decode(bytes)),
      encode: (methods) => hex(methods.encode(message()).finish()),
      toJSON: (methods) => JSON.stringify(methods.toJSON(message())),
      fromJSON: (methods) => show(methods.fromJSON(JSON.parse(JSON.stringify(both.peer.toJSON(message()))))),
      fromPartial: (methods) => show(methods.fromPartial(message())),
      create: (methods) => show(methods.create()),
    });
  }

  compareSloppy(field: DescField, both: Both, options: string): void {
    const inUnion = field.oneof !== undefined && options.includes("oneof=");
    const place = (value: unknown, isJson: boolean): unknown => {
      if (field.fieldKind === "list") return [value];
      if (field.fieldKind !== "map") return value;
      return options.includes("useMapType") && !isJson ? new Map([["k", value]]) : { k: value };
    };
    for (const value of sloppyValues(field, !options.includes("forceLong"))) {
      const placed = place(value, false);
      const member = { $case: field.jsonName, [options.includes("unions-value") ? "value" : field.jsonName]: placed };
      const partial = inUnion ? { [field.oneof!.localName]: member } : { [field.jsonName]: placed };
      const message = { ...both.peer.create(), ...partial };
      this.compare(`${field.parent.name}.${field.name} ${show(value)}`, both, {
        encode: (methods) => hex(methods.encode(message).finish()),
        toJSON: (methods) => JSON.stringify(methods.toJSON(message)),
        fromJSON: (methods) => show(methods.fromJSON({ [field.jsonName]: place(value, true) })),
        fromPartial: (methods) => show(methods.fromPartial(partial)),
      });
    }
  }
}

function outcome(run: () => string): string {
  try {
    return String(run());
  } catch (error) {
    return `throws ${(error as Error).message}`;
  }
}
