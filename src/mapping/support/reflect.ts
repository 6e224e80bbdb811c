// What generated code uses from the support modules for extensions and descriptions of the schema. references.ts explains the form.
import type * as extensions from "../../runtime/reflect/extensions.js";
import type * as metadata from "../../runtime/reflect/metadata.js";

export interface Values {
  extensions: typeof extensions;
  metadata: typeof metadata;
}

export interface Types {
  extensions: { Extension: extensions.Extension<unknown>; Extensions: extensions.Extensions };
  metadata: { FileCustomOptions: metadata.FileCustomOptions; FileDescriptorProto: metadata.FileDescriptorProto };
}
