// Hands descriptors and encoded messages to protovalidate, and translates what it finds.
import {
  createFileRegistry,
  type DescMessage,
  fromBinary,
  fromJson,
  type JsonValue,
  type Registry,
  toBinary,
  toJson,
} from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import {
  createValidator,
  type Validator,
  Violation as RuleViolation,
  violationsToProto,
  violationToProto,
} from "@bufbuild/protovalidate";
import { ProtobufError } from "../core/errors.js";
import { camelCase } from "../core/names.js";
import { type Described, descriptorSet, type FileDescriptor, fileOf } from "../reflect/descriptors.js";
import type { MessageConstant } from "../reflect/table.js";
import type { ErrorDetail } from "../rpc/rpc-error.js";
import { ownPath, type SchemaStep, typeViolation, type Violation } from "./violations.js";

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

/** The violations of a message. */
export interface Findings {
  readonly violations: Violation[];
  /** The same violations as protovalidate gave them, if it saw the message. */
  readonly originals?: readonly RuleViolation[];
}

/** @deprecated Use `applyRules`. */
export function checkRules(type: MessageConstant & Described, bytes: Uint8Array): Violation[] {
  return applyRules(type, bytes).violations;
}

/** Checks an encoded message against the rules of its type. */
export function applyRules(type: MessageConstant & Described, bytes: Uint8Array): Findings {
  const { schema, validator } = rulesOf(type);
  let message;
  try {
    message = fromBinary(schema, bytes, READ_OPTIONS);
  } catch (error) {
    // `encode` copies the bytes in `_unknownFields` unread.
    return { violations: [typeViolation([], error)] };
  }
  const result = validator.validate(schema, message);
  if (result.kind === "error") throw new RuleError(type.$name, result.error);
  const originals = result.violations ?? [];
  return { violations: originals.map((each) => ownViolation(type, each.field, each)), originals };
}

function ownViolation(
  type: MessageConstant,
  steps: readonly SchemaStep[],
  { ruleId, message, forKey }: Pick<RuleViolation, "ruleId" | "message" | "forKey">,
): Violation {
  return { path: ownPath(type, steps), rule: ruleId, message, ...forKey && { forKey } };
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

const VIOLATIONS = "buf.validate.Violations";

/** gRPC sends details in a trailer, as base64, and many clients refuse more than 8 KiB of trailers. */
const MAX_DETAIL_BYTES = 4096;

/** The violations as a `buf.validate.Violations`, as many of the first ones as fit. */
export function violationsDetail({ violations, originals }: Findings): ErrorDetail {
  const all = originals ?? violations.map(({ message, rule }) => new RuleViolation(message, rule, [], [], false));
  const fitting: RuleViolation[] = [];
  let size = 0;
  for (const violation of all) {
    const [proto, schema] = violationToProto(violation);
    // A tag and a length come before each.
    size += 3 + toBinary(schema, proto).length;
    if (size > MAX_DETAIL_BYTES) break;
    fitting.push(violation);
  }
  const [proto, schema] = violationsToProto(fitting);
  return { typeName: VIOLATIONS, bytes: toBinary(schema, proto), json: toJson(schema, proto) };
}

type ViolationProto = ReturnType<typeof violationToProto>[0];

/** Reads a detail that is a `buf.validate.Violations` about a message of this type. Any other has no violations. */
export function violationsInDetail(type: MessageConstant, { typeName, bytes, json }: ErrorDetail): Violation[] {
  if (typeName !== VIOLATIONS) return [];
  const [, schema] = violationsToProto([]);
  let protos: ViolationProto[];
  try {
    const detail = bytes
      ? fromBinary(schema, bytes)
      : fromJson(schema, json as JsonValue, { ignoreUnknownFields: true });
    protos = detail.violations;
  } catch {
    // The caller is handling the error itself, which a malformed detail must not hide.
    return [];
  }
  return protos.map((proto) => ownViolation(type, stepsOf(proto), proto));
}

/** protovalidate's own reader of paths throws on a field that only the server's newer schema has. */
function stepsOf({ field }: ViolationProto): SchemaStep[] {
  return (field?.elements ?? []).flatMap(({ fieldNumber, fieldName, subscript }): SchemaStep[] => {
    if (fieldNumber === 0) return [{ kind: "oneof", name: fieldName }];
    const localName = fieldName.startsWith("[") ? fieldName : camelCase(fieldName);
    const step: SchemaStep = { kind: "field", number: fieldNumber, localName };
    if (subscript.case === undefined) return [step];
    if (subscript.case === "index") return [step, { kind: "list_sub", index: Number(subscript.value) }];
    return [step, { kind: "map_sub", key: subscript.value }];
  });
}
