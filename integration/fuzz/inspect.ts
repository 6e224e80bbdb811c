// Walks binary input along its schema, notes what is unusual in it, and rebuilds it without those parts.
import { type DescEnum, type DescField, type DescMessage, ScalarType } from "@bufbuild/protobuf";
import { isUtf8 } from "node:buffer";
import { delimited, group, numeric } from "../hostile/wire";
import { registry } from "./compare";
import { splitFields, type WireField } from "./fields";

export type Finding =
  | "malformed"
  | "malformed in an Any"
  | "wrong wire type"
  | "unknown closed enum"
  | "unknown null"
  | "unknown field in a plain value"
  | "empty Value";

/** A field, an extension, or the key or value of a map entry. */
interface Slot {
  scalar?: ScalarType;
  enum?: DescEnum;
  message?: DescMessage;
  mapKey?: ScalarType;
  fieldKind?: DescField["fieldKind"];
  delimitedEncoding?: boolean;
  utf8Validation?: boolean;
}

/** The types that are plain values in TypeScript, with no place for unknown fields. */
const PLAIN = /^google\.protobuf\.(?:Struct|FieldMask|\w*Value)$/;
const { DOUBLE, FIXED64, SFIXED64, FLOAT, FIXED32, SFIXED32, STRING, BYTES } = ScalarType;

function wireTypeOf({ scalar, message, mapKey, delimitedEncoding }: Slot): number {
  if (message || mapKey) return delimitedEncoding ? 3 : 2;
  if (scalar === STRING || scalar === BYTES) return 2;
  return [DOUBLE, FIXED64, SFIXED64].includes(scalar!) ? 1 : [FLOAT, FIXED32, SFIXED32].includes(scalar!) ? 5 : 0;
}

function int32Of(varint: Uint8Array): number {
  return varint.subarray(0, 5).reduce((value, byte, index) => value | (byte & 127) << 7 * index, 0);
}

export function inspect(root: DescMessage, input: Uint8Array): { findings: Set<Finding>; cleaned: Uint8Array } {
  const findings = new Set<Finding>();
  let anyDepth = 0;

  function drop(finding: Finding): Uint8Array[] {
    findings.add(finding === "malformed" && anyDepth > 0 ? "malformed in an Any" : finding);
    return [];
  }

  function isUsual(type: DescEnum | undefined, varint: Uint8Array): boolean {
    if (type === undefined || type.values.some(({ number }) => number === int32Of(varint))) return true;
    if (type.open && type.name !== "NullValue") return true;
    drop(type.open ? "unknown null" : "unknown closed enum");
    return false;
  }

  function packed(slot: Slot, content: Uint8Array): Uint8Array[] {
    const wireType = wireTypeOf(slot);
    if (wireType !== 0) return content.length % (wireType === 1 ? 8 : 4) === 0 ? [content] : drop("malformed");
    const values: Uint8Array[] = [];
    let start = 0;
    content.forEach((byte, at) => byte < 128 && values.push(content.subarray(start, start = at + 1)));
    if (start < content.length || values.some(({ length }) => length > 10)) return drop("malformed");
    return values.filter((value) => isUsual(slot.enum, value));
  }

  function entry(slot: Slot, number: number, content: Uint8Array): Uint8Array[] {
    const { utf8Validation } = slot;
    const value = { scalar: slot.scalar, enum: slot.enum, message: slot.message, utf8Validation };
    const parts = fieldsOf(content, true, (at) => [undefined, { scalar: slot.mapKey, utf8Validation }, value][at]);
    const last = splitFields(content).fields.findLast((field) => field.number === 2 && field.wireType === 0);
    if (last && slot.enum?.open === false && !isUsual(slot.enum, content.subarray(last.valueStart, last.end))) {
      return [];
    }
    if (slot.message?.name === "Value" && !parts.some((part) => part[0] === 18)) {
      parts.push(delimited(2, ...message(slot.message, new Uint8Array())));
    }
    return [delimited(number, ...parts)];
  }

  /** `earlier` holds the contents that a message field is merged into. */
  function known(slot: Slot, bytes: Uint8Array, field: WireField, earlier: Uint8Array[]): Uint8Array[] {
    const { number, wireType, start, valueStart, end, inner } = field;
    const content = bytes.subarray(valueStart, inner ? inner.at(-1)?.end ?? valueStart : end);
    if (wireType !== wireTypeOf(slot)) {
      const isPacked = wireType === 2 && slot.fieldKind === "list" && !slot.message;
      return isPacked ? [delimited(number, ...packed(slot, content))] : drop("wrong wire type");
    }
    if (slot.scalar === STRING && !slot.mapKey && slot.utf8Validation && !isUtf8(content)) return drop("malformed");
    if (slot.mapKey) return entry(slot, number, content);
    if (slot.message) return [(inner ? group : delimited)(number, ...message(slot.message, content, earlier))];
    if (isUsual(slot.enum, content)) return [bytes.subarray(start, end)];
    return slot.enum!.open ? [numeric(number, 0)] : [];
  }

  function fieldsOf(bytes: Uint8Array, isPlain: boolean, slotAt: (number: number) => Slot | undefined): Uint8Array[] {
    const { fields, flaw } = splitFields(bytes);
    if (flaw) return drop("malformed");
    return fields.flatMap((field, index) => {
      const slot = slotAt(field.number);
      if (!slot) return isPlain ? drop("unknown field in a plain value") : [bytes.subarray(field.start, field.end)];
      const earlier = fields.slice(0, slot.fieldKind === "list" ? 0 : index)
        .filter(({ number, wireType }) => number === field.number && wireType === 2)
        .map(({ valueStart, end }) => bytes.subarray(valueStart, end));
      return known(slot, bytes, field, earlier);
    });
  }

  function message(desc: DescMessage, bytes: Uint8Array, earlier: Uint8Array[] = []): Uint8Array[] {
    const slotAt = (at: number) =>
      desc.fields.find(({ number }) => number === at) ?? registry.getExtensionFor(desc, at);
    // The type and the content of an Any may come in different parts.
    const parts = fieldsOf(
      desc.name === "Any" ? Buffer.concat([...earlier, bytes]) : bytes,
      PLAIN.test(desc.typeName),
      slotAt,
    );
    if (desc.name === "Value" && parts.length === 0 && earlier.length === 0) {
      return [...drop("empty Value"), numeric(1, 0)];
    }
    return desc.name === "Any" ? any(parts) : parts;
  }

  function any(parts: Uint8Array[]): Uint8Array[] {
    const contentOf = (number: number) => {
      const part = parts.findLast((each) => splitFields(each).fields[0].number === number);
      return Buffer.from(part?.subarray(splitFields(part).fields[0].valueStart) ?? []);
    };
    const desc = registry.getMessage(contentOf(1).toString().replace(/^[^]*\//, ""));
    if (desc === undefined) return parts;
    anyDepth++;
    const content = message(desc, contentOf(2));
    anyDepth--;
    return [...parts, delimited(2, ...content)];
  }

  return { cleaned: new Uint8Array(Buffer.concat(message(root, input))), findings };
}
