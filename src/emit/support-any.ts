// The emitted `_ts_proto/any-shape.ts`, through which `packAny` gives the interface that the options give an Any.
import { typeProperty } from "../mapping/methods.js";
import { keyName } from "../mapping/names.js";
import type { Options } from "../options/table.js";

export function anyShapeFor(options: Options): string {
  const typeUrl = options.useJsonName ? "typeUrl" : keyName("type_url", options);
  const isBuffer = options.env === "node";
  const type = typeProperty(options) && '$type: "google.protobuf.Any"';
  const members = [type, `${typeUrl}: string`, `value: ${isBuffer ? "Buffer" : "Uint8Array"}`];
  const entries = [
    type,
    typeUrl === "typeUrl" ? typeUrl : `${typeUrl}: typeUrl`,
    isBuffer ? "value: Buffer.from(value.buffer)" : "value",
  ];
  return `// The interface that the options give google.protobuf.Any. The plugin writes this module anew for other options.

export interface AnyMessage {
  ${members.filter(Boolean).join(";\n  ")};
}

export function anyOf(typeUrl: string, value: Uint8Array): AnyMessage {
  return { ${entries.filter(Boolean).join(", ")} };
}
`;
}
