// The JSON form of google.protobuf.Any: the packed message's own JSON, with its type under "@type".
import type { Context } from "../core/codec.js";
import { describe, errorAbout, mismatch } from "../core/errors.js";
import { isRecord, NO_BYTES } from "../core/values.js";
import * as format from "../json/format.js";
import { formatWith, parseWith } from "../json/json.js";
import * as parse from "../json/parse.js";

/** The methods of a registered message type that converting an Any needs. */
export interface PackedType {
  encode?(message: any): { finish(): Uint8Array };
  decode?(bytes: Uint8Array): unknown;
  fromJSON?(object: any): unknown;
  toJSON?(message: any): unknown;
}

/** Message types by their full names. */
export type Registry = ReadonlyMap<string, PackedType>;

/** The well-known types that have a special JSON form. Inside an Any, that form goes under the key "value". */
const HAS_SPECIAL_JSON =
  /\/google\.protobuf\.(?:Any|Duration|Timestamp|FieldMask|Struct|(?:List|Double|Float|U?Int32|U?Int64|Bool|String|Bytes)?Value)$/;

function lookUp(registry: Registry, typeUrl: string, subject: object): Required<PackedType> {
  const slash = typeUrl.lastIndexOf("/");
  if (slash < 0) throw errorAbout(subject, `${describe(typeUrl)} is not a type URL`);
  const type = registry.get(typeUrl.slice(slash + 1));
  if (type === undefined) {
    throw errorAbout(
      subject,
      `the type ${describe(typeUrl)} is not in messageTypeRegistry; import the file that declares it`,
    );
  }
  return type as Required<PackedType>;
}

/** Parses and encodes the packed message, and returns the Any's type URL and bytes for its generated parser to read. */
export function fieldsFromJSON(json: any, context: Context, registry: Registry): any {
  const inner = parse.enter(json, context);
  const typeUrl: unknown = json["@type"];
  if (typeUrl === undefined) {
    const keys = Object.keys(json);
    if (keys.length === 0 || (!context.strict && keys.some((key) => /^type(?:Url|_url)$/.test(key)))) return json;
    throw errorAbout(json, 'an Any has no "@type"');
  }
  if (typeof typeUrl !== "string") throw mismatch("a type URL", typeUrl);
  const type = lookUp(registry, typeUrl, json);
  const content: unknown = HAS_SPECIAL_JSON.test(typeUrl) ? json.value : json;
  if (content === undefined) throw errorAbout(json, `an Any of ${describe(typeUrl)} has no "value"`);
  const message = parseWith(type, content, inner);
  return { type_url: typeUrl, typeUrl, value: type.encode(message).finish() };
}

/**
 * For code without a type registry, where an Any's JSON is an object of its two fields. Throws on the canonical form
 * with "@type", which would otherwise be read silently as an empty Any.
 */
export function rawFieldsFromJSON(json: any): any {
  if (isRecord(json) && json["@type"] !== undefined) {
    throw errorAbout(json, 'an Any with "@type" needs code generated with outputTypeRegistry=true and anyType=@type');
  }
  return json;
}

/** Decodes the packed message, and returns its JSON with "@type" added. `message` is the Any, for error paths. */
export function fieldsToJSON(
  message: object,
  typeUrl: string | null | undefined,
  value: Uint8Array | null | undefined,
  depth: number,
  registry: Registry,
): unknown {
  format.checkDepth(depth);
  if (!typeUrl && !value?.length) return {};
  const type = lookUp(registry, typeUrl ?? "", message);
  const json = formatWith(type, type.decode(value ?? NO_BYTES), depth + 1);
  return HAS_SPECIAL_JSON.test(typeUrl!) ? { "@type": typeUrl, value: json } : { "@type": typeUrl, ...json as object };
}
