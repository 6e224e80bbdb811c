// Splits bytes into fields by the encoding guide alone, with no code in common with either implementation.

export interface WireField {
  number: number;
  wireType: number;
  start: number;
  /** After the tag and any length. */
  valueStart: number;
  end: number;
  /** The fields of a group. */
  inner?: WireField[];
}

export type Flaw = "cut short" | "bad tag" | "bad length" | "long varint" | "unmatched group";

/** The fields up to the first flaw, if there is one. */
export function splitFields(bytes: Uint8Array): { fields: WireField[]; flaw?: Flaw } {
  let pos = 0;
  let flaw: Flaw | undefined;

  function varint(maxBytes: number, bound: number, otherwise: Flaw): number {
    for (let value = 0, count = 0; count < maxBytes; count++) {
      if (pos >= bytes.length) flaw ??= "cut short";
      if (flaw) return 0;
      value += bytes[pos] % 128 * 128 ** count;
      if (bytes[pos++] > 127) continue;
      if (value < bound) return value;
      break;
    }
    flaw ??= otherwise;
    return 0;
  }

  function split(openGroup?: number): WireField[] {
    const fields: WireField[] = [];
    while (pos < bytes.length) {
      const start = pos;
      const tag = varint(5, 2 ** 32, "bad tag");
      const [number, wireType] = [Math.floor(tag / 8), tag % 8];
      if (number === 0 || wireType > 5) flaw ??= "bad tag";
      if (wireType === 4 && number !== openGroup) flaw ??= "unmatched group";
      if (flaw || wireType === 4) return fields;
      const size = wireType === 2 ? varint(5, 2 ** 31, "bad length") : wireType === 1 ? 8 : wireType === 5 ? 4 : 0;
      const valueStart = pos;
      if (wireType === 0) varint(10, Infinity, "long varint");
      const inner = wireType === 3 ? split(number) : undefined;
      pos += size;
      if (pos > bytes.length) flaw ??= "cut short";
      if (flaw) return fields;
      fields.push({ number, wireType, start, valueStart, end: pos, inner });
    }
    if (openGroup !== undefined) flaw ??= "unmatched group";
    return fields;
  }

  const fields = split();
  return { fields, flaw };
}
