// The JSON form of google.protobuf.Any: the packed message's own JSON, with its type under "@type".
import type { Context } from "../core/codec.js";
import { describe, faultIn, mismatch } from "../core/errors.js";
import * as format from "../json/format.js";
import { formatWith, parseWith } from "../json/json.js";
import * as parse from "../json/parse.js";
import { isRecord, NO_BYTES } from "../core/values.js";

export interface PackedType {
  encode?(message: any): { finish(): Uint8Array };
  decode?(bytes: Uint8Array): unknown;
  fromJSON?(object: any): unknown;
  toJSON?(message: any): unknown;
}

export type Registry = ReadonlyMap<string, PackedType>;

/** Types whose JSON is not an object of their fields. In an Any, it stands under "value". */
const HAS_OWN_FORM =
  /\/google\.protobuf\.(?:Any|Duration|Timestamp|FieldMask|Struct|(?:List|Double|Float|U?Int32|U?Int64|Bool|String|Bytes)?Value)$/;

function lookUp(registry: Registry, typeUrl: string, subject: object): Required<PackedType> {
  const slash = typeUrl.lastIndexOf("/");
  if (slash < 0) throw faultIn(subject, `${describe(typeUrl)} is not a type URL`);
  const type = registry.get(typeUrl.slice(slash + 1));
  if (type === undefined) {
    throw faultIn(
      subject,
      `the type ${describe(typeUrl)} is not in messageTypeRegistry; import the file that declares it`,
    );
  }
  return type as Required<PackedType>;
}

/** Gives the JSON of the Any's own two fields. */
export function fieldsFromJSON(json: any, context: Context, registry: Registry): any {
  const inner = parse.enter(json, context);
  const typeUrl: unknown = json["@type"];
  if (typeUrl === undefined) {
    const keys = Object.keys(json);
    if (keys.length === 0 || (!context.strict && keys.some((key) => /^type(?:Url|_url)$/.test(key)))) return json;
    throw faultIn(json, 'an Any has no "@type"');
  }
  if (typeof typeUrl !== "string") throw mismatch("a type URL", typeUrl);
  const type = lookUp(registry, typeUrl, json);
  const content: unknown = HAS_OWN_FORM.test(typeUrl) ? json.value : json;
  if (content === undefined) throw faultIn(json, `an Any of ${describe(typeUrl)} has no "value"`);
  const message = parseWith(type, content, inner);
  return { type_url: typeUrl, typeUrl, value: type.encode(message).finish() };
}

/** Without a registry, an Any is an object of its two fields. The canonical form must not pass for an empty one. */
export function rawFieldsFromJSON(json: any): any {
  if (isRecord(json) && json["@type"] !== undefined) {
    throw faultIn(json, 'an Any with "@type" needs code generated with outputTypeRegistry=true and anyType=@type');
  }
  return json;
}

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
  return HAS_OWN_FORM.test(typeUrl!) ? { "@type": typeUrl, value: json } : { "@type": typeUrl, ...json as object };
}
