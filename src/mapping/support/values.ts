// What generated code uses from the support modules for values, JSON and whole messages. references.ts explains the
// form.
import type * as unknownByTag from "../../runtime/binary/unknown-by-tag.js";
import type * as writeMessage from "../../runtime/binary/write-message.js";
import type * as codec from "../../runtime/core/codec.js";
import type * as global from "../../runtime/core/global.js";
import type * as partial from "../../runtime/core/partial.js";
import type * as values from "../../runtime/core/values.js";
import type * as base64 from "../../runtime/json/base64.js";
import type * as formatList from "../../runtime/json/format-list.js";
import type * as format from "../../runtime/json/format.js";
import type * as jsonPadding from "../../runtime/json/json-padding.js";
import type * as jsonText from "../../runtime/json/json-text.js";
import type * as json from "../../runtime/json/json.js";
import type * as parseList from "../../runtime/json/parse-list.js";
import type * as parse from "../../runtime/json/parse.js";
import type * as any from "../../runtime/kinds/any.js";
import type * as bigint from "../../runtime/kinds/bigint.js";
import type * as buffer from "../../runtime/kinds/buffer.js";
import type * as decimal from "../../runtime/kinds/decimal.js";
import type * as duration from "../../runtime/kinds/duration.js";
import type * as enums from "../../runtime/kinds/enums.js";
import type * as fieldMask from "../../runtime/kinds/field-mask.js";
import type * as long from "../../runtime/kinds/long.js";
import type * as coerce from "../../runtime/kinds/coerce.js";
import type * as fieldForms from "../../runtime/kinds/field-forms.js";
import type * as looseBigint from "../../runtime/kinds/loose-bigint.js";
import type * as looseEnums from "../../runtime/kinds/loose-enums.js";
import type * as looseFormat from "../../runtime/kinds/loose-format.js";
import type * as looseImplicit from "../../runtime/kinds/loose-implicit.js";
import type * as looseKnown from "../../runtime/kinds/loose-known.js";
import type * as looseLong from "../../runtime/kinds/loose-long.js";
import type * as looseParse from "../../runtime/kinds/loose-parse.js";
import type * as looseStruct from "../../runtime/kinds/loose-struct.js";
import type * as looseWrite from "../../runtime/kinds/loose-write.js";
import type * as rounded from "../../runtime/kinds/rounded.js";
import type * as struct from "../../runtime/kinds/struct.js";
import type * as temporal from "../../runtime/kinds/temporal.js";
import type * as timestamp from "../../runtime/kinds/timestamp.js";
import type * as foreign from "../../runtime/message/foreign.js";
import type * as messageType from "../../runtime/message/message-type.js";
import type * as nested from "../../runtime/message/nested.js";

export interface Values {
  any: typeof any;
  base64: typeof base64;
  bigint: typeof bigint;
  buffer: typeof buffer;
  coerce: typeof coerce;
  decimal: typeof decimal;
  duration: typeof duration;
  enums: typeof enums;
  fieldForms: typeof fieldForms;
  fieldMask: typeof fieldMask;
  foreign: typeof foreign;
  format: typeof format;
  formatList: typeof formatList;
  global: typeof global;
  json: typeof json;
  jsonPadding: typeof jsonPadding;
  jsonText: typeof jsonText;
  long: typeof long;
  looseBigint: typeof looseBigint;
  looseEnums: typeof looseEnums;
  looseFormat: typeof looseFormat;
  looseImplicit: typeof looseImplicit;
  looseKnown: typeof looseKnown;
  looseLong: typeof looseLong;
  looseParse: typeof looseParse;
  looseStruct: typeof looseStruct;
  looseWrite: typeof looseWrite;
  messageType: typeof messageType;
  nested: typeof nested;
  parse: typeof parse;
  parseList: typeof parseList;
  partial: typeof partial;
  rounded: typeof rounded;
  struct: typeof struct;
  temporal: typeof temporal;
  timestamp: typeof timestamp;
  unknownByTag: typeof unknownByTag;
  values: typeof values;
  writeMessage: typeof writeMessage;
}

export interface Types {
  codec: { Codec: codec.Codec<unknown>; Context: codec.Context; Input: codec.Input; Output: codec.Output };
  enums: { EnumType: enums.EnumType<number> };
  partial: {
    DeepPartial: partial.DeepPartial<unknown>;
    Exact: partial.Exact<unknown, unknown>;
    PartialFns: partial.PartialFns<unknown>;
  };
}
