// ProtoJSON's options for one call. They are applied to what `toJSON` returned, with a type's field table as the guide.
//
// This module reads the rows of a table without building it, so that a bundle without tables gets none of their code.
import { givenType } from "../core/any-types.js";
import { isRecord, own, setOwn } from "../core/values.js";

/** The options of `toJSONString` that need field tables: `outputReflection=true` or `optimizeFor=size`. */
export interface JsonStyle {
  /** Use the fields' names in the schema as keys, such as `gift_note`. */
  readonly protoNames?: boolean | undefined;
  /** Write the values of enums as numbers. */
  readonly enumNumbers?: boolean | undefined;
  /** Also write empty lists and maps, and the fields without presence that hold their defaults. */
  readonly emitDefaults?: boolean | undefined;
}

// These describe as much of the types in reflect/table.ts as is needed here.

interface Type {
  readonly $name?: string;
  readonly $fields?: () => readonly (Field | RowFacts)[];
}

interface Kind {
  readonly messageType?: Type;
  readonly custom?: { readonly messageType: Type };
  readonly enumType?: { memberFor(name: unknown): unknown; toNumber(member: any): number };
}

interface Field {
  readonly name: string;
  readonly jsonKeys: readonly string[];
  readonly shape: string;
  readonly kind: Kind & { zero(): unknown; format(value: any, depth: number): unknown };
  readonly keyKind?: object;
  readonly declaredDefault?: () => unknown;
}

/** What a row that is a function tells of itself, in its properties. */
export interface RowFacts {
  /** The members of a oneof. */
  readonly members?: readonly Field[];
  /** The message's JSON may be something other than an object of its fields. */
  readonly hasOwnJson?: boolean;
  readonly extensions?: { readonly byKey: ReadonlyMap<string, object> } | undefined;
  readonly typeRegistry?: ReadonlyMap<string, object> | undefined;
}

interface Extension {
  readonly $definition?: { readonly repeated?: boolean; readonly type?: () => Kind & Type };
}

interface Outline extends RowFacts {
  readonly fields: Field[];
}

const outlines = /* @__PURE__ */ new WeakMap<object, Outline>();

function outlineOf({ $name = "the type", $fields: rows }: Type): Outline {
  if (rows === undefined) throw new Error(`${$name} has no field table; generate it with outputReflection=true`);
  let outline = outlines.get(rows);
  if (outline !== undefined) return outline;
  outline = { fields: [] };
  for (const row of rows()) {
    if ("jsonKeys" in row) outline.fields.push(row);
    else if (row.members) outline.fields.push(...row.members);
    else Object.assign(outline, row);
  }
  outlines.set(rows, outline);
  return outline;
}

/** Returns the JSON of a message in another style. `json` is not changed. */
export function restyle(type: Type, json: unknown, style: JsonStyle): unknown {
  const outline = outlineOf(type);
  if (!isRecord(json)) return json;
  if (type.$name !== "google.protobuf.Any") return outline.hasOwnJson ? json : restyleFields(outline, json, style);
  const typeUrl: unknown = json["@type"];
  if (typeof typeUrl !== "string") return Object.keys(json).length === 0 ? json : restyleFields(outline, json, style);
  const name = typeUrl.slice(typeUrl.lastIndexOf("/") + 1);
  const packed = givenType(name) ?? outline.typeRegistry?.get(name);
  // Without its type, an Any has the JSON from which it was parsed.
  if (packed === undefined) return json;
  const { "@type": _, ...content } = json;
  if (!UNDER_VALUE.test(name)) return { "@type": typeUrl, ...restyle(packed, content, style) as object };
  return { ...json, value: restyle(packed, json["value"], style) };
}

/** The types whose JSON an Any has under the key "value". */
const UNDER_VALUE = /^google\.protobuf\.(?:Any|Duration|Timestamp|FieldMask|Struct|(?!Enum)\w*Value)$/;

function restyleFields({ fields, extensions }: Outline, json: Record<string, unknown>, style: JsonStyle): object {
  const result: Record<string, unknown> = {};
  const rest = new Set(Object.keys(json));
  for (const field of fields) {
    const { name, jsonKeys, kind, keyKind, shape } = field;
    const key = jsonKeys.find((each) => rest.has(each));
    const value = key !== undefined ? json[key] : style.emitDefaults ? defaultJson(field) : undefined;
    if (value === undefined) continue;
    rest.delete(key!);
    const isCollection = keyKind !== undefined || shape === "list" || shape === "packed";
    setOwn(result, style.protoNames ? name : jsonKeys[0]!, restyleField(kind, isCollection, value, style));
  }
  rest.forEach((key) => {
    const { type, repeated = false } = (extensions?.byKey.get(key) as Extension | undefined)?.$definition ?? {};
    const held = type?.() ?? {};
    setOwn(result, key, restyleField("$name" in held ? { messageType: held } : held, repeated, own(json, key), style));
  });
  return result;
}

/** Gives `undefined` for a field with presence. */
function defaultJson({ shape, kind, keyKind, declaredDefault }: Field): unknown {
  if (keyKind !== undefined) return {};
  if (shape === "list" || shape === "packed") return [];
  return shape === "explicit" ? undefined : kind.format((declaredDefault ?? kind.zero)(), 0);
}

function restyleField(kind: Kind, isCollection: boolean, json: unknown, style: JsonStyle): unknown {
  const restyleValue = (value: unknown): unknown => {
    const { enumType, messageType = kind.custom?.messageType } = kind;
    if (messageType) return restyle(messageType, value, style);
    const isName = enumType !== undefined && typeof value === "string";
    return isName && style.enumNumbers ? enumType.toNumber(enumType.memberFor(value)) : value;
  };
  if (!isCollection) return restyleValue(json);
  if (Array.isArray(json)) return json.map(restyleValue);
  if (!isRecord(json)) return json;
  const entries = {};
  for (const key of Object.keys(json)) setOwn(entries, key, restyleValue(json[key]));
  return entries;
}
