// The interface that the options give google.protobuf.Any. The plugin writes this module anew for other options.

export interface AnyMessage {
  typeUrl: string;
  value: Uint8Array;
}

export function anyOf(typeUrl: string, value: Uint8Array): AnyMessage {
  return { typeUrl, value };
}
