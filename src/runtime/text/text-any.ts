// How the text format finds the type in a google.protobuf.Any, which it spells `[type.googleapis.com/shop.Order] { }`.
import type { MessageConstant } from "../reflect/table.js";
import { type TextMessage, textMessage } from "./text-schema.js";

export function isAny({ name }: TextMessage): boolean {
  return name === "google.protobuf.Any";
}

/** Whether the text format can spell a type URL. */
export function isTypeUrl(url: string): boolean {
  const slash = url.lastIndexOf("/");
  const prefix = url.slice(0, slash);
  return slash > 0 && !/^\/|[^\w.~!$&()*+,;=%/-]|%(?![\da-f]{2})/i.test(prefix) && isFullName(url.slice(slash + 1));
}

function isFullName(name: string): boolean {
  return name.split(".").every((part) => /^[a-z_]\w*$/i.test(part));
}

/** Finds the type that a URL names among `types`, and then in the type registry. It must have a table. */
export function packedType(any: TextMessage, url: string, types: readonly MessageConstant[]): TextMessage | undefined {
  const name = url.slice(url.lastIndexOf("/") + 1);
  const type = types.find(({ $name }) => $name === name) ?? any.table!.typeRegistry?.get(name);
  return type && "$fields" in type ? textMessage(type as object as MessageConstant) : undefined;
}
