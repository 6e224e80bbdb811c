// `wire=bufbuild` with the first and the latest BinaryWriter and BinaryReader, which are built differently.
import { BinaryReader, BinaryWriter } from "@bufbuild/protobuf/wire";
import { join } from "node:path";
import { fromHex, hex } from "../support/protoc";
import { Child } from "./generated/bufbuild/proto3";
import { BROWSER, loadInRealm } from "./load";

test("the methods have the library's types", () => {
  const writer: BinaryWriter = Child.encode(Child.create({ name: "a" }), new BinaryWriter());
  const bytes: Uint8Array<ArrayBuffer> = Child.encode(Child.decode(new BinaryReader(writer.finish()))).finish();
  expect(hex(bytes)).toBe("0a0161");
});

describe.each(["bufbuild2.0", "@bufbuild/protobuf"])("%s", (version) => {
  const entry = 'export * from "./proto3"; export * from "@bufbuild/protobuf/wire";';
  const { Child, BinaryReader, BinaryWriter } = loadInRealm(join(__dirname, "generated", "bufbuild"), entry, {
    alias: { "@bufbuild/protobuf": version },
    globals: BROWSER,
  });
  const first = Child.create({ name: "a" });
  const second = Child.create({ count: 300 });

  test("length-delimited messages go through one writer and one reader", () => {
    const writer = new BinaryWriter();
    for (const message of [first, second]) expect(Child.encode(message, writer.fork()).join()).toBe(writer);
    const bytes = writer.finish();
    expect(hex(bytes)).toBe("030a0161" + "0310ac02");
    const reader = new BinaryReader(Uint8Array.of(255, ...bytes, 255).subarray(1, -1));
    expect([Child.decode(reader, reader.uint32()), Child.decode(reader, reader.uint32())]).toEqual([first, second]);
    expect(reader.pos).toBe(bytes.length);
  });

  test("a reader of fewer than four bytes is read too", () => {
    const decode = (bytes: string) => Child.decode(new BinaryReader(fromHex(`00${bytes}`).subarray(1)));
    expect(["", "0a0161", "10ac02"].map(decode)).toEqual([Child.create(), first, second]);
    for (const cut of ["80", "ffffff", "10", "0a01"]) expect(() => decode(cut)).toThrow("Cannot decode");
  });

  const uses: Record<string, (writer: BinaryWriter) => Uint8Array[]> = {
    "finished twice": (writer) => [writer.finish(), writer.finish()],
    "written to": (writer) => [writer.uint32(16).int32(-1).string("é".repeat(200)).finish()],
    "written to after it was finished": (writer) => [writer.finish(), writer.uint32(1).finish()],
    "forked": (writer) => [writer.uint32(34).fork().double(0.5).fork().bool(true).join().join().finish()],
    "given another message": (writer) => [Child.encode(second, writer).finish()],
  };
  test.each(Object.keys(uses))("the writer that encode makes behaves like the library's when it is %s", (use) => {
    const ours = Child.encode(first);
    expect(ours).toBeInstanceOf(BinaryWriter);
    expect(uses[use](ours).map(hex)).toEqual(uses[use](new BinaryWriter().uint32(10).string("a")).map(hex));
  });
});
