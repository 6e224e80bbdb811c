// What generated code uses from the support modules for the binary format. references.ts explains the form.
import type * as binary from "../../runtime/binary/binary.js";
import type * as implicit from "../../runtime/binary/implicit.js";
import type * as pack from "../../runtime/binary/pack.js";
import type * as read from "../../runtime/binary/read.js";
import type * as unknown from "../../runtime/binary/unknown.js";
import type * as unpack from "../../runtime/binary/unpack.js";
import type * as wire from "../../runtime/binary/wire.js";
import type * as write from "../../runtime/binary/write.js";

export interface Values {
  binary: typeof binary;
  implicit: typeof implicit;
  pack: typeof pack;
  read: typeof read;
  unknown: typeof unknown;
  unpack: typeof unpack;
  wire: typeof wire;
  write: typeof write;
}

export interface Types {
  binary: { ByteSource: binary.ByteSource; OwnedBytes: binary.OwnedBytes };
  wire: { MessageWriter: wire.MessageWriter; Reader: wire.Reader; Writer: wire.Writer };
}
