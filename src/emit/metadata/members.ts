// What descriptors and exact types add to a message's constant.
import { type Code, code } from "ts-poet";
import { descriptorExport } from "../../mapping/added-names.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";

/** Each entry has some members, and the type that declares them. */
export function schemaMembers(scope: FileScope, { message }: MessagePlan): { type: Code; members: Code[] }[] {
  if (!scope.options.outputDescriptors) return [];
  const file = scope.valueOfExport(descriptorExport(scope.project, message.file));
  return [{ type: scope.runtimeTypes.descriptors.Described, members: [code`$file: ${file},`] }];
}
