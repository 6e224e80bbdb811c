import { type DefaultValue, type Field, SchemaError } from "./model.js";

const SPECIAL_FLOATS = new Map([["inf", Infinity], ["-inf", -Infinity], ["nan", NaN], ["-nan", NaN]]);
const ESCAPES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

/** Parses the `default_value` of a field descriptor. */
export function parseDefault(text: string, type: Field["type"], fieldName: string): DefaultValue {
  const value = type.kind === "enum"
    ? type.values.find(({ name }) => name === text)
    : type.kind === "scalar"
    ? parseScalar(text, type.name)
    : undefined;
  if (value === undefined) throw new SchemaError(`${fieldName}: ${JSON.stringify(text)} is not a valid default`);
  return value;
}

function parseScalar(text: string, type: string): DefaultValue | undefined {
  switch (type) {
    case "string":
      return text;
    case "bytes":
      return unescapeBytes(text);
    case "bool":
      return text === "true";
    case "float":
    case "double":
      return SPECIAL_FLOATS.get(text) ?? (Number.isNaN(Number(text)) ? undefined : Number(text));
    default:
      return /^-?\d+$/.test(text) ? BigInt(text) : undefined;
  }
}

/** protoc writes the default of a `bytes` field with C-style escapes, such as `\n` and `\377`. */
function unescapeBytes(text: string): Uint8Array {
  const escaped = Buffer.from(text).toString("latin1");
  const latin1 = escaped.replace(
    /\\(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|([^]))/g,
    (_, octal: string | undefined, hex: string | undefined, letter: string) => {
      const code = octal ? parseInt(octal, 8) : hex ? parseInt(hex, 16) : ESCAPES.get(letter);
      return code === undefined ? letter : String.fromCharCode(code);
    },
  );
  return Uint8Array.from(Buffer.from(latin1, "latin1"));
}
