// Data as an expression, together with its literal type.
import { type Code, code } from "ts-poet";
import { join, type Snippet, textOf } from "../../mapping/code.js";
import { propertyKey, quote } from "../../mapping/syntax.js";
import { commaList, objectLiteral } from "../syntax.js";

/** Code that stands in data as it is, and its type. */
export class Expression {
  readonly value: Code;
  readonly type: Snippet;

  constructor(value: Code, type: Snippet) {
    this.value = value;
    this.type = type;
  }
}

export type Data = string | number | boolean | undefined | Expression | readonly Data[] | DataObject;

/** A `Map`, since its keys come from the schema. */
export type DataObject = ReadonlyMap<string, Data>;

export function valueOf(data: Data): Snippet {
  return print(data, false);
}

/** The type that `as const` would give, spelt out because `isolatedDeclarations` cannot infer it. */
export function typeOf(data: Data): Snippet {
  return print(data, true);
}

function print(data: Data, asType: boolean): Snippet {
  if (typeof data === "string") return quote(data);
  if (typeof data !== "object") return String(data);
  if (data instanceof Expression) return asType ? data.type : data.value;
  if (!(data instanceof Map)) {
    const items = (data as readonly Data[]).map((item) => print(item, asType));
    const spansLines = items.some((item) => textOf(item).includes("\n"));
    return spansLines ? code`[\n${join(items, ",\n")},\n]` : code`[${commaList(items)}]`;
  }
  const modifier = asType ? "readonly " : "";
  return objectLiteral(
    [...data as DataObject].map(([key, value]) => code`${modifier}${propertyKey(key)}: ${print(value, asType)}`),
  );
}
