// What the text format needs to know of a message. Fields, extensions and the entries of maps look alike here.
import { hasOwn } from "../core/values.js";
import { isList } from "../reflect/access.js";
import type { Definition } from "../reflect/extensions.js";
import { extensionKind, isMessageKind } from "../reflect/kind-values.js";
import { reflectedType } from "../reflect/native-types.js";
import { type Field, type Kind, type MessageConstant, type Oneof, type Table, tableOf } from "../reflect/table.js";

export interface TextField {
  readonly number: number;
  /** The name that is printed. That of an extension is in square brackets. */
  readonly label: string;
  /** For a map, the kind of its values. */
  readonly kind: Kind;
  readonly wireType: number;
  readonly repeated?: boolean | undefined;
  readonly packed?: boolean | undefined;
  /** A value of zero is not encoded. */
  readonly omitsZero?: boolean;
  readonly oneof?: Oneof | undefined;
  /** For a map, the message of its entries. */
  readonly entry?: TextMessage | undefined;
  /** An extension of a MessageSet, which is encoded as an item of that. */
  readonly isItem?: boolean | undefined;
}

export interface TextMessage {
  readonly name: string;
  readonly byName: ReadonlyMap<string, TextField>;
  readonly byNumber: ReadonlyMap<number, TextField>;
  /** The entry of a map has none. */
  readonly table: Table | undefined;
}

const messages = /* @__PURE__ */ new WeakMap<Table, TextMessage>();
const extensions = /* @__PURE__ */ new WeakMap<Definition, TextField>();

export function textMessage(type: MessageConstant): TextMessage {
  const table = tableOf(type);
  if (messages.has(table)) return messages.get(table)!;
  const message = indexed(table.name, table.fields.map((field) => textField(field, table)), table);
  // A group is also found under the name of its field.
  for (const { name, number } of table.fields) message.byName.set(name, message.byNumber.get(number)!);
  messages.set(table, message);
  return message;
}

function indexed(name: string, fields: TextField[], table?: Table): TextMessage & { byName: Map<string, TextField> } {
  return {
    name,
    byName: new Map(fields.map((field) => [field.label, field])),
    byNumber: new Map(fields.map((field) => [field.number, field])),
    table,
  };
}

function textField(field: Field, owner: Table): TextField {
  const { number, name, kind, keyKind, shape } = field;
  const typeName = kind.name.slice(owner.name.length + 1);
  // A proto2 group goes by the name of its type, and so does a delimited field that is declared like one.
  const isGroup = kind.wireType === 3 && kind.name === `${owner.name}.${typeName}` && typeName.toLowerCase() === name;
  return {
    number,
    label: isGroup ? typeName : name,
    kind,
    wireType: keyKind ? 2 : kind.wireType,
    repeated: keyKind !== undefined || isList(field),
    packed: shape === "packed",
    omitsZero: shape === "implicit" && field.declaredDefault === undefined && !startsOffZero(kind),
    oneof: field.oneof,
    entry: keyKind && indexed(`the entry of ${owner.name}.${name}`, [
      { number: 1, label: "key", kind: keyKind, wireType: keyKind.wireType },
      { number: 2, label: "value", kind, wireType: kind.wireType },
    ]),
  };
}

/** The default of a proto2 enum is its first value, which need not be 0. */
function startsOffZero({ enumType }: Kind): boolean {
  return enumType !== undefined && Object.values(enumType.numbers)[0] !== 0;
}

/** The message that a field holds, or `undefined` if it holds scalars. */
export function contentOf({ entry, kind }: TextField): TextMessage | undefined {
  // For a foreign message, `textMessage` throws the error that says how to get its table.
  return entry ?? (isMessageKind(kind) ? textMessage(reflectedType(kind) ?? kind.messageType!) : undefined);
}

/** How much a message adds to the nesting. As in binary and JSON, neither a map's entry nor a Value counts. */
export function levelsOf({ table, name }: TextMessage): number {
  return table === undefined || name === "google.protobuf.Value" ? 0 : 1;
}

export function extensionByNumber({ table }: TextMessage, number: number): TextField | undefined {
  const definition = table?.extensions?.byNumber.get(number);
  if (definition?.type === undefined) return undefined;
  if (!extensions.has(definition)) {
    const { name, repeated, packed, messageSet: isItem } = definition;
    const kind = extensionKind(definition)!;
    // The item of a MessageSet goes by the name of its type, if it is declared in that.
    const label = isItem && name.slice(0, name.lastIndexOf(".")) === kind.name ? kind.name : name;
    const wireType = definition.tag % 8;
    extensions.set(definition, { number, label: `[${label}]`, kind, wireType, repeated, packed, isItem });
  }
  return extensions.get(definition);
}

/** `label` is in square brackets. */
export function extensionByLabel(message: TextMessage, label: string): TextField | undefined {
  const known = message.table?.extensions;
  const number = known?.byKey.get(label)?.number;
  if (number !== undefined) return extensionByNumber(message, number);
  if (!known?.messageSet) return undefined;
  return Array.from(known.byNumber.keys(), (each) => extensionByNumber(message, each))
    .find((field) => field?.label === label);
}

/** The number of an enum's value. */
export function enumNumber({ enumType }: Kind, name: string): number | undefined {
  return hasOwn(enumType!.numbers, name) ? enumType!.numbers[name] : undefined;
}
