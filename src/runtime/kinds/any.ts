// The JSON form of google.protobuf.Any: the packed message's own JSON, with its type under "@type".
import { givenType } from "../core/any-types.js";
import type { Context } from "../core/codec.js";
import { describe, errorAbout, mismatch } from "../core/errors.js";
import { isRecord, NO_BYTES } from "../core/values.js";
import * as format from "../json/format.js";
import { formatWith, parseWith } from "../json/json-methods.js";
import * as parse from "../json/parse.js";
import { checkResolved, isUnresolved, jsonAsValue, keepJson, keptJson, parseKept } from "./any-unresolved.js";

export { checkResolved };

/** The methods that converting an Any needs. */
type PackedMethods = {
  encode(message: any): { finish(): Uint8Array };
  decode(bytes: Uint8Array): unknown;
  fromJSON(object: any): unknown;
  toJSON(message: any): unknown;
};

/** A registered message type, which may lack some of those methods. */
export type PackedType = Partial<PackedMethods>;

/** Message types by their full names. */
export type Registry = ReadonlyMap<string, PackedType>;

/** The well-known types that have a special JSON form. Inside an Any, that form goes under the key "value". */
const HAS_SPECIAL_JSON =
  /\/google\.protobuf\.(?:Any|Duration|Timestamp|FieldMask|Struct|(?:List|Double|Float|U?Int32|U?Int64|Bool|String|Bytes)?Value)$/;

/** The full name in a type URL: what follows its last slash. */
export function typeNameOf(typeUrl: string): string {
  return typeUrl.slice(typeUrl.lastIndexOf("/") + 1);
}

/** Finds a type among those given to this conversion, and then in the registry. */
export function findType(typeUrl: string, registry?: Registry): PackedMethods | undefined {
  const name = typeNameOf(typeUrl);
  const type = givenType(name) ?? registry?.get(name);
  // Without the binary methods, nothing converts between the JSON and the Any's bytes.
  return type?.encode && type.decode ? type as PackedMethods : undefined;
}

function checkTypeUrl(typeUrl: string, subject: object): void {
  if (!typeUrl.includes("/")) throw errorAbout(subject, `${describe(typeUrl)} is not a type URL`);
}

function lookUp(registry: Registry, typeUrl: string, subject: object): PackedMethods {
  checkTypeUrl(typeUrl, subject);
  const type = findType(typeUrl, registry);
  if (type !== undefined) return type;
  throw errorAbout(
    subject,
    `the type ${describe(typeUrl)} is not in messageTypeRegistry; import the file that declares it`,
  );
}

/** The JSON of the message in an Any's JSON. */
export function contentOf(json: any, typeUrl: string): unknown {
  const content: unknown = HAS_SPECIAL_JSON.test(typeUrl) ? json.value : json;
  if (content === undefined) throw errorAbout(json, `an Any of ${describe(typeUrl)} has no "value"`);
  return content;
}

/**
 * Converts JSON that has an "@type" to the Any's type URL and bytes, for its generated parser to read. If the type is
 * not known, the bytes keep the JSON. Any other JSON is returned as it is, to be read as an object of the two fields.
 */
export function parseFields(json: any, context: Context, registry?: Registry): any {
  const inner = parse.enter(json, context);
  const typeUrl: unknown = json["@type"];
  if (typeUrl === undefined) {
    const keys = Object.keys(json);
    const isRaw = registry === undefined || (!context.strict && keys.some((key) => /^type(?:Url|_url)$/.test(key)));
    if (isRaw || keys.length === 0) return json;
    throw errorAbout(json, 'an Any has no "@type"');
  }
  if (typeof typeUrl !== "string") throw mismatch("a type URL", typeUrl);
  checkTypeUrl(typeUrl, json);
  const type = findType(typeUrl, registry);
  const value = type?.fromJSON === undefined
    ? keepJson(json, context)
    : encodeContent(json, typeUrl, type, inner) ?? jsonAsValue(json, context);
  return { type_url: typeUrl, typeUrl, value };
}

/** Gives `undefined` for content that fits the type, but has no bytes because an Any inside it kept its JSON. */
function encodeContent(
  json: object,
  typeUrl: string,
  type: PackedMethods,
  context: Context,
): Uint8Array | undefined {
  const content = contentOf(json, typeUrl);
  if (content !== json) parse.expectKeys(json, "value", context);
  let message: unknown;
  try {
    message = parseWith(type, content, context);
  } catch (error) {
    if (!isUnresolved(error)) throw error;
    // An extension is encoded as soon as it is parsed. The keys after it were not seen, so their count is unknown.
    context.keys?.map(NaN);
    return undefined;
  }
  context.keys?.allow(json, "@type");
  try {
    return type.encode(message).finish();
  } catch (error) {
    if (isUnresolved(error)) return undefined;
    // Otherwise the key that was read last would get the blame.
    throw errorAbout(json, (error as Error).message);
  }
}

/**
 * Returns an Any's JSON with "@type", if the Any kept its JSON or its type is known. Otherwise the result is
 * `undefined`, and the generated code writes the two fields.
 */
export function formatIfKnown(
  typeUrl: string | null | undefined,
  value: Uint8Array | null | undefined,
  depth: number,
  registry?: Registry,
): object | undefined {
  format.checkDepth(depth);
  const text = keptJson(value);
  if (text !== undefined) return Object.assign(parseKept(text), { "@type": typeUrl });
  const type = typeof typeUrl === "string" ? findType(typeUrl, registry) : undefined;
  if (type === undefined) return undefined;
  const json = formatWith(type, type.decode(value ?? NO_BYTES), depth + 1);
  return HAS_SPECIAL_JSON.test(typeUrl!) ? { "@type": typeUrl, value: json } : { "@type": typeUrl, ...json as object };
}

/** Like `formatIfKnown`, for code with a type registry, where an unknown type throws. `message` is the Any. */
export function fieldsToJSON(
  message: object,
  typeUrl: string | null | undefined,
  value: Uint8Array | null | undefined,
  depth: number,
  registry: Registry,
): unknown {
  format.checkDepth(depth);
  if (!typeUrl && !value?.length) return {};
  if (keptJson(value) === undefined) lookUp(registry, typeUrl ?? "", message);
  return formatIfKnown(typeUrl, value, depth, registry);
}

// Code from release 0.1 calls the next two. Its `encode` would not notice an Any that kept its JSON, so they throw.

/** @deprecated Use `parseFields`. */
export function fieldsFromJSON(json: any, context: Context, registry: Registry): any {
  if (typeof json?.["@type"] === "string") lookUp(registry, json["@type"], json);
  const fields = parseFields(json, context, registry);
  checkResolved(json, fields.typeUrl, fields.value);
  return fields;
}

/** @deprecated Use `parseFields`. */
export function rawFieldsFromJSON(json: any): any {
  if (isRecord(json) && json["@type"] !== undefined) {
    throw errorAbout(json, 'an Any with "@type" needs code from a newer plugin, or outputTypeRegistry=true');
  }
  return json;
}
