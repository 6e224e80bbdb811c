// What descriptors and exact types add to a message's constant.
import { type Code, code } from "ts-poet";
import { descriptorExport } from "../../mapping/added-names.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import { requirementsData, validType } from "../valid-types.js";

/** Each entry has some members, and the type that declares them. */
export function schemaMembers(scope: FileScope, { message }: MessagePlan): { type: Code; members: Code[] }[] {
  const { options, project, runtimeTypes } = scope;
  return [
    options.outputDescriptors && {
      type: runtimeTypes.descriptors.Described,
      members: [code`$file: ${scope.valueOfExport(descriptorExport(project, message.file))},`],
    },
    options.outputValidTypes && options.outputReflection && {
      type: code`${runtimeTypes.requirements.Requiring}<${validType(scope, message)}>`,
      members: [code`$required: ${requirementsData(scope, message)},`],
    },
  ].filter((entry) => entry !== false);
}
