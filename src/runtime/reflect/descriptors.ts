// The descriptors that `outputDescriptors=true` embeds, in the forms that other tools take.
import * as write from "../binary/write.js";
import { describe } from "../core/errors.js";
import * as base64 from "../json/base64.js";
import { linkedFile } from "./descriptor-links.js";

/** The `protoDescriptor` of a generated file. It is plain data, so importing it costs no decoding. */
export interface FileDescriptor {
  /** The path of the .proto file. */
  readonly name: string;
  /** Its encoded google.protobuf.FileDescriptorProto. */
  readonly base64: string;
  /** Descriptors that lead to all that it imports. One that is a copy lists none: its own stand before it here. */
  readonly imports: readonly FileDescriptor[];
}

/** The constant of a message that was generated with `outputDescriptors=true`. */
export interface Described {
  /** It is `false` in a bundle that has no function to read it. */
  readonly $file: FileDescriptor | false;
}

/** A message's constant, or a file's `protoDescriptor`. */
export type DescriptorSource = Described | FileDescriptor;

/** The tag of `file` in google.protobuf.FileDescriptorSet. */
const FILE_TAG = 10;

/**
 * Returns an encoded google.protobuf.FileDescriptorSet of the given files and all that they import. Each file comes
 * once, after its imports.
 *
 * @example
 * writeFileSync("shop.binpb", descriptorSet(Order));
 */
export function descriptorSet(...sources: DescriptorSource[]): Uint8Array {
  const files = encodedFiles("descriptorSet", sources);
  return write.collect((writer) => files.forEach((file) => write.bytes(file, FILE_TAG, writer)));
}

/**
 * Returns the given files, and all that they import, as a package definition for `@grpc/reflection`. It describes the
 * services, and cannot serve or call them.
 *
 * @example
 * new ReflectionService(reflectionPackage(protoDescriptor)).addToServer(server);
 */
export function reflectionPackage(...sources: DescriptorSource[]): { [name: string]: any } {
  return { files: { fileDescriptorProtos: encodedFiles("reflectionPackage", sources) } };
}

function encodedFiles(caller: string, sources: readonly DescriptorSource[]): Uint8Array[] {
  if (sources.length === 0) throw new TypeError(`${caller} needs at least one message or protoDescriptor`);
  const files = new Map<string, Uint8Array>();
  const add = (file: FileDescriptor): void => {
    if (files.has(file.name)) return;
    for (const imported of file.imports) {
      if (!isDescriptor(imported)) {
        throw new Error(`${caller}: a file that ${file.name} imports was generated without outputDescriptors=true`);
      }
      add(imported);
    }
    files.set(file.name, base64.decode(file.base64));
  };
  for (const source of sources) add(fileOf(caller, source));
  return Array.from(files.values());
}

/** Returns the descriptor that a source leads to. `caller` is named in the error if it leads to none. */
export function fileOf(caller: string, source: any): FileDescriptor {
  const file = linkedFile(source) ?? source;
  if (isDescriptor(file)) return file;
  const typeName: unknown = source?.$name;
  if (file === false && source !== false) {
    throw new TypeError(
      `${caller}: the bundler dropped the descriptor of ${typeName}; import ${caller} from the support modules that ` +
        "its generated file uses",
    );
  }
  throw new TypeError(
    typeof typeName === "string"
      ? `${caller}: ${typeName} was generated without outputDescriptors=true`
      : `${caller} takes a message's constant or a generated file's protoDescriptor, but got ${describe(source)}`,
  );
}

function isDescriptor(value: any): value is FileDescriptor {
  return typeof value?.base64 === "string" && Array.isArray(value.imports);
}
