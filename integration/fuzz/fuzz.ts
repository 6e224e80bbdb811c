import type { Subject } from "../properties/subject";
import { hex } from "../support/protoc";
import { compare, type Disagreement, Refusal, registry } from "./compare";
import { inputs } from "./inputs";
import { inspect } from "./inspect";
import { settle } from "./rules";

export interface Tally {
  /** Both took the input, and made the same of it. */
  accepted: number;
  refused: number;
  /** By the name of the rule. */
  settled: Map<string, number>;
  /** Each is a fault of ours, or needs a rule. */
  unsettled: string[];
}

function show(value: unknown): string {
  if (ArrayBuffer.isView(value)) return hex(value as Uint8Array);
  return typeof value === "string" || value instanceof Refusal ? String(value) : JSON.stringify(value);
}

function describe({ step, desc, input, ours, theirs }: Disagreement): string {
  return `${step} ${desc.typeName}\n  input: ${show(input)}\n  ours: ${show(ours)}\n  protobuf-es: ${show(theirs)}`;
}

/** A third opinion on binary input, since protobuf-es takes much that is malformed. */
function isMalformed(typeName: string, input: Uint8Array): boolean {
  return inspect(registry.getMessage(typeName)!, input).findings.has("malformed");
}

/** Threads split the work by `share`, so the inputs are the same for any number of them. */
export function fuzz(subject: Subject, count: number, seed: number, share = 0, shares = 1): Tally {
  const tally: Tally = { accepted: 0, refused: 0, settled: new Map(), unsettled: [] };
  for (const [typeName, input] of inputs(seed)) {
    if (count-- <= 0) break;
    // Binary and JSON alternate, so they are shared out in pairs.
    if ((count >> 1) % shares !== share) continue;
    const result = compare(subject, typeName, input);
    if (typeof result === "string") {
      if (typeof input === "string" || isMalformed(typeName, input) === (result === "refused")) tally[result]++;
      else {tally.unsettled.push(
          `decode ${typeName}\n  input: ${hex(input)}\n  both ${result} it, against the encoding guide`,
        );}
      continue;
    }
    const rule = settle(subject, result);
    if (rule) tally.settled.set(rule.name, (tally.settled.get(rule.name) ?? 0) + 1);
    else tally.unsettled.push(describe(result));
  }
  return tally;
}
