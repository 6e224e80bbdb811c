// What generated code uses from the support modules for extensions and descriptions of the schema. references.ts
// explains the form.
import type * as adjust from "../../runtime/reflect/adjust.js";
import type * as customKind from "../../runtime/reflect/custom-kind.js";
import type * as field from "../../runtime/reflect/field.js";
import type * as kind from "../../runtime/reflect/kind.js";
import type * as oneofs from "../../runtime/reflect/oneofs.js";
import type * as table from "../../runtime/reflect/table.js";
import type * as jsonTypes from "../../runtime/json/json-types.js";
import type * as descriptorLinks from "../../runtime/reflect/descriptor-links.js";
import type * as descriptors from "../../runtime/reflect/descriptors.js";
import type * as extensions from "../../runtime/reflect/extensions.js";
import type * as metadata from "../../runtime/reflect/metadata.js";
import type * as requirements from "../../runtime/reflect/requirements.js";

export interface Values {
  adjust: typeof adjust;
  customKind: typeof customKind;
  field: typeof field;
  kind: typeof kind;
  oneofs: typeof oneofs;
  table: typeof table;
  descriptorLinks: typeof descriptorLinks;
  extensions: typeof extensions;
  metadata: typeof metadata;
}

export interface Types {
  table: {
    Kind: table.Kind;
    MessageConstant: table.MessageConstant;
    Reflected: table.Reflected<unknown>;
    Row: table.Row;
  };
  descriptors: { Described: descriptors.Described; FileDescriptor: descriptors.FileDescriptor };
  requirements: { Requiring: requirements.Requiring<unknown> };
  jsonTypes: { JsonFloat: jsonTypes.JsonFloat; JsonObject: jsonTypes.JsonObject; JsonValue: jsonTypes.JsonValue };
  extensions: { Extension: extensions.Extension<unknown>; Extensions: extensions.Extensions };
  metadata: { FileCustomOptions: metadata.FileCustomOptions; FileDescriptorProto: metadata.FileDescriptorProto };
}
