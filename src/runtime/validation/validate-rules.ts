// Hands descriptors and encoded messages to protovalidate, and translates what it finds.
import { createFileRegistry, type DescMessage, fromBinary, type Registry } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createValidator, type Validator, type Violation as RuleViolation } from "@bufbuild/protovalidate";
import { ProtobufError } from "../core/errors.js";
import { propertyPath } from "../reflect/access.js";
import { type Described, descriptorSet, type FileDescriptor, fileOf } from "../reflect/descriptors.js";
import type { Field, MessageConstant } from "../reflect/table.js";
import { keyInPath, knownFields, type Path, typeViolation, type Violation } from "./violations.js";

/**
 * Thrown if a rule does not compile, or fails while it is evaluated. The fault is the schema's, and the message is
 * neither valid nor invalid. `reason` is protovalidate's error.
 */
export class RuleError extends ProtobufError {
  constructor(typeName: string, reason: unknown) {
    super("RuleError", `validate ${typeName}`, typeName, "", reason);
  }
}

interface Rules {
  readonly schema: DescMessage;
  readonly validator: Validator;
}

interface FileRules {
  readonly registry: Registry;
  readonly byTypeName: Map<string, Rules>;
}

const rulesByFile = /* @__PURE__ */ new WeakMap<FileDescriptor, FileRules>();

/** Encoding has applied our own limit already, which a program may have raised. */
const READ_OPTIONS = { readUnknownFields: true, recursionLimit: Infinity };

/** Checks an encoded message against the rules of its type. */
export function checkRules(type: MessageConstant & Described, bytes: Uint8Array): Violation[] {
  const { schema, validator } = rulesOf(type);
  let message;
  try {
    message = fromBinary(schema, bytes, READ_OPTIONS);
  } catch (error) {
    // `encode` copies the bytes in `_unknownFields` unread.
    return [typeViolation([], error)];
  }
  const result = validator.validate(schema, message);
  if (result.kind === "error") throw new RuleError(type.$name, result.error);
  return (result.violations ?? []).map(({ field, ruleId, message, forKey }): Violation => ({
    path: ownPath(type, field),
    rule: ruleId,
    message,
    ...forKey && { forKey },
  }));
}

/**
 * A validator compiles rules on first use, and keeps them. Each type has its own, since what one compiles for types
 * that contain each other depends on which of them it sees first.
 */
function rulesOf(type: MessageConstant & Described): Rules {
  const { $name } = type;
  const file = fileOf("validate", type);
  if (!rulesByFile.has(file)) rulesByFile.set(file, { registry: registryOf(file), byTypeName: new Map() });
  const { registry, byTypeName } = rulesByFile.get(file)!;
  if (!byTypeName.has($name)) {
    const schema = registry.getMessage($name);
    if (schema === undefined) throw new TypeError(`validate: ${$name} has no descriptor of its own in ${file.name}`);
    // The registry has the extensions that declare predefined rules.
    byTypeName.set($name, { schema, validator: createValidator({ registry }) });
  }
  return byTypeName.get($name)!;
}

function registryOf(file: FileDescriptor): Registry {
  const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptorSet(file)));
  // Decoding would otherwise drop a number that a closed enum lacks, before `enum.defined_only` could see it.
  for (const type of Array.from(registry)) if (type.kind === "enum") Object.assign(type, { open: true });
  return registry;
}

/** Translates a path of descriptors to one of generated properties. */
function ownPath(root: MessageConstant, steps: RuleViolation["field"]): Path {
  const path: Path = [];
  let fields = knownFields(root);
  let field: Field | undefined;
  for (const step of steps) {
    if (step.kind === "list_sub") {
      path.push(step.index);
    } else if (step.kind === "map_sub") {
      path.push(field ? keyInPath(field, step.key) : typeof step.key === "number" ? step.key : String(step.key));
    } else if (field !== undefined && field.kind.messageType === undefined) {
      // A native value, such as an ObjectId, has no properties for the fields of its message.
      break;
    } else if (step.kind === "oneof") {
      path.push(fields?.find(({ oneof }) => oneof?.name === step.name)?.oneof!.key ?? step.name);
    } else {
      field = fields?.find(({ number }) => number === step.number);
      path.push(...field ? propertyPath(field) : [step.kind === "field" ? step.localName : `[${step.typeName}]`]);
      fields = knownFields(field?.kind.messageType);
    }
  }
  return path;
}
