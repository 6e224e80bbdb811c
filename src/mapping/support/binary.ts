// What generated code uses from the support modules for the binary format. references.ts explains the form.
import type * as binary from "../../runtime/binary/binary.js";
import type * as implicit from "../../runtime/binary/implicit.js";
import type * as pack from "../../runtime/binary/pack.js";
import type * as read from "../../runtime/binary/read.js";
import type * as unknown from "../../runtime/binary/unknown.js";
import type * as unpack from "../../runtime/binary/unpack.js";
import type * as wireBufbuild from "../../runtime/binary/wire-bufbuild.js";
import type * as wireBuiltin from "../../runtime/binary/wire-builtin.js";
import type * as wire from "../../runtime/binary/wire.js";
import type * as write from "../../runtime/binary/write.js";
import type * as messageTypeBufbuild from "../../runtime/message/message-type-bufbuild.js";
import type * as messageTypeBuiltin from "../../runtime/message/message-type-builtin.js";

export interface Values {
  binary: typeof binary;
  implicit: typeof implicit;
  messageTypeBufbuild: typeof messageTypeBufbuild;
  messageTypeBuiltin: typeof messageTypeBuiltin;
  pack: typeof pack;
  read: typeof read;
  unknown: typeof unknown;
  unpack: typeof unpack;
  wire: typeof wire;
  wireBufbuild: typeof wireBufbuild;
  wireBuiltin: typeof wireBuiltin;
  write: typeof write;
}

export interface Types {
  binary: { ByteSource: binary.ByteSource; OwnedBytes: binary.OwnedBytes };
  wire: { ByteSource: wire.ByteSource; MessageWriter: wire.MessageWriter; Reader: wire.Reader; Writer: wire.Writer };
  wireBufbuild: {
    BinaryReader: wireBufbuild.BinaryReader;
    BinaryWriter: wireBufbuild.BinaryWriter;
    ByteSource: wireBufbuild.ByteSource;
  };
  wireBuiltin: { ByteSource: wireBuiltin.ByteSource; MessageWriter: wireBuiltin.MessageWriter };
}
