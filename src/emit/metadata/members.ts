// What descriptors and exact types add to a message's constant.
import { type Code, code } from "ts-poet";
import { descriptorExport } from "../../mapping/added-names.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import type { File, Message } from "../../schema/model.js";
import { objectLiteral } from "../syntax.js";
import { requirementsData, validType } from "../valid-types.js";

/**
 * The request type as `validateRequests` needs it, if its own constant may not do. A mapped module need not have
 * descriptors, but the file of the service holds a copy of them.
 */
export function validatableRequest(scope: FileScope, message: Message, info: Code): Code {
  const { options, file } = scope;
  if (!options.outputValidation || !options.importMappings.has(message.file.name)) return info;
  const members = objectLiteral([descriptorLink(scope, file), code`$write: ${scope.codecFunction(message, "$write")}`]);
  // Members that are spread may be unknown to the type that is expected.
  return code`{ ...${info}, ...${members} }`;
}

/** Each entry has some members, and the type that declares them. */
export function schemaMembers(scope: FileScope, { message }: MessagePlan): { type: Code; members: Code[] }[] {
  const { options, runtimeTypes } = scope;
  return [
    options.outputDescriptors && {
      type: runtimeTypes.descriptors.Described,
      members: [code`${descriptorLink(scope, message.file)},`],
    },
    options.outputValidTypes && options.outputReflection && {
      type: code`${runtimeTypes.requirements.Requiring}<${validType(scope, message)}>`,
      members: [code`$required: ${requirementsData(scope, message)},`],
    },
  ].filter((entry) => entry !== false);
}

function descriptorLink(scope: FileScope, file: File): Code {
  const descriptor = scope.valueOfExport(descriptorExport(scope.project, file));
  return code`$file: ${scope.runtime.descriptorLinks.keepsDescriptors} && ${descriptor}`;
}
