import type { FileDescriptorProto } from "../../protos/google/protobuf/descriptor.js";

/** The field numbers in descriptor.proto that make up the paths of SourceCodeInfo. */
export const PATH = {
  file: { package: 2, message: 4, enum: 5, service: 6, extension: 7 },
  message: { field: 2, message: 3, enum: 4, extension: 6, oneof: 8 },
  enum: { value: 2 },
  service: { method: 2 },
} as const;

/** Gives the comments at a path such as "4,0,2,1". */
export type CommentIndex = (path: string) => readonly string[];

export function indexComments(file: FileDescriptorProto): CommentIndex {
  const byPath = new Map<string, string[]>();
  for (const { path, leadingComments, trailingComments } of file.sourceCodeInfo?.location ?? []) {
    if (!leadingComments && !trailingComments) continue;
    byPath.set(path.join(), [leadingComments ?? "", trailingComments ?? ""].filter((text) => text.trim() !== ""));
  }
  return (path) => byPath.get(path) ?? [];
}
