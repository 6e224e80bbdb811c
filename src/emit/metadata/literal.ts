// Data as an expression, together with its literal type.
import { propertyKey, quote } from "../../mapping/syntax.js";
import { objectLiteral } from "../syntax.js";

/** Code that stands in data as it is. Its type is asked for only if it is printed. */
export class Expression {
  readonly code: string;
  readonly type: () => string;

  constructor(code: string, type: () => string) {
    this.code = code;
    this.type = type;
  }
}

export type Data = string | number | boolean | undefined | Expression | readonly Data[] | DataObject;

/** A `Map`, since its keys come from the schema. */
export type DataObject = ReadonlyMap<string, Data>;

export function valueOf(data: Data): string {
  return print(data, false);
}

/** The type that `as const` would give, spelt out because `isolatedDeclarations` cannot infer it. */
export function typeOf(data: Data): string {
  return print(data, true);
}

function print(data: Data, asType: boolean): string {
  if (typeof data === "string") return quote(data);
  if (typeof data !== "object") return String(data);
  if (data instanceof Expression) return asType ? data.type() : data.code;
  if (!(data instanceof Map)) {
    const items = (data as readonly Data[]).map((item) => print(item, asType));
    return items.some((item) => item.includes("\n")) ? `[\n${items.join(",\n")},\n]` : `[${items.join(", ")}]`;
  }
  const modifier = asType ? "readonly " : "";
  return objectLiteral(
    [...data as DataObject].map(([key, value]) => `${modifier}${propertyKey(key)}: ${print(value, asType)}`),
  );
}
