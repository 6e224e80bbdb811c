// `outputValidTypes`: `FooValid`, in which required fields cannot be unset, and the data from which
// `assertRequired` checks that.
import { type Code, code } from "ts-poet";
import { addedType } from "../mapping/added-names.js";
import { join, type Snippets } from "../mapping/code.js";
import type { FileScope } from "../mapping/file-scope.js";
import { type FieldPlan, isOneof, type MessagePlan, type OneofPlan } from "../mapping/messages.js";
import type { Export } from "../mapping/names.js";
import { planValid, type ValidPlan } from "../mapping/valid.js";
import type { Field, Message } from "../schema/model.js";
import { fieldLines, unionLines } from "./messages/interface.js";
import { braces, lines, objectLiteral } from "./syntax.js";

/** Refers to `FooValid`. */
export function validType(scope: FileScope, message: Message): Code {
  return scope.typeOfExport(addedType(scope.project, message, "Valid"));
}

export function emitValidType(scope: FileScope, { message, properties, oneofs }: MessagePlan): Code[] {
  const exported = addedType(scope.project, message, "Valid");
  const base = scope.type(message);
  const valid = planValid(scope, message);
  if (valid === undefined) return [code`${scope.declare("type", exported)} = ${base};`];

  const body = properties.filter((property) => isChanged(property, valid))
    .flatMap((property) => propertyLines(scope, property, valid));
  const narrowing = (name: Export): Code => code`${scope.declare("interface", name)} extends ${base} ${braces(body)}`;
  const choices = oneofs.filter(({ isUnion, oneof }) => !isUnion && (valid.oneofs.get(oneof)?.length ?? 0) > 1);
  if (choices.length === 0) return [narrowing(exported)];

  // Only a union of objects can say that one of several properties is set, and an interface cannot be one.
  const fields = body.length > 0 ? scope.names.internal(message, "$valid") : undefined;
  const unions = choices.map((choice) => {
    const name = scope.names.internal(message, `$oneof_${choice.oneof.name}`);
    const cases = allowedMembers(choice, valid).map((member) =>
      code`| ${braces(fieldLines(scope, required(scope, narrowed(scope, member, valid))))}`
    );
    return { name, declaration: code`${scope.declare("type", name)} =\n${lines(cases)};` };
  });
  const parts = [fields?.local ?? base, ...unions.map(({ name }) => name.local)];
  return [
    code`${scope.declare("type", exported)} = ${join(parts, " & ")};`,
    ...fields ? [narrowing(fields)] : [],
    ...unions.map(({ declaration }) => declaration),
  ];
}

/** Whether a field must be set, whatever else is. */
function isRequired({ field }: FieldPlan, valid: ValidPlan): boolean {
  const members = field.oneof && valid.oneofs.get(field.oneof);
  return valid.fields.has(field) || (members?.length === 1 && members[0] === field);
}

function isChanged(property: FieldPlan | OneofPlan, valid: ValidPlan): boolean {
  if (!isOneof(property)) return isRequired(property, valid) || valid.nested.has(property.field);
  return valid.oneofs.has(property.oneof) || property.members.some(({ field }) => valid.nested.has(field));
}

function propertyLines(scope: FileScope, property: FieldPlan | OneofPlan, valid: ValidPlan): Snippets {
  if (!isOneof(property)) {
    const plan = narrowed(scope, property, valid);
    return fieldLines(scope, isRequired(property, valid) ? required(scope, plan) : plan);
  }
  const members = allowedMembers(property, valid).map((member) => narrowed(scope, member, valid));
  if (!valid.oneofs.has(property.oneof)) return unionLines(scope, { ...property, members });
  const union = { ...property, optional: false, members: members.map((member) => required(scope, member)) };
  return unionLines(scope, union, false);
}

function allowedMembers({ oneof, members }: OneofPlan, valid: ValidPlan): FieldPlan[] {
  const allowed = new Set(valid.oneofs.get(oneof) ?? oneof.fields);
  return members.filter(({ field }) => allowed.has(field));
}

/** The field with `BarValid` in place of `Bar`. */
function narrowed(scope: FileScope, plan: FieldPlan, valid: ValidPlan): FieldPlan {
  const held = valid.nested.get(plan.field);
  return held ? { ...plan, kind: { ...plan.kind, type: () => validType(scope, held) } } : plan;
}

/** The field with a type that does not let it be unset. The values in a list or a map stay as they are. */
function required({ options }: FileScope, plan: FieldPlan): FieldPlan {
  const { kind, shape } = plan;
  if (shape === "list" || shape === "packed" || shape === "map") return { ...plan, optional: false };
  // `unknown` includes `undefined`.
  const isUnknown = kind.holdsNull && options.useUnknownForValue;
  const type = (): Code =>
    !isUnknown ? kind.type() : plan.unset === "null" && shape !== "case" ? code`{}` : code`{} | null`;
  return { ...plan, optional: false, typeHidesUnset: true, kind: { ...kind, type, alwaysNullable: false } };
}

/** The value of `$required` on a message's constant. */
export function requirementsData(scope: FileScope, message: Message): Code {
  const valid = planValid(scope, message);
  if (valid === undefined) return code`{}`;
  const numbers = (fields: Iterable<Field>): string => `[${[...fields].map(({ number }) => number).join(", ")}]`;
  return objectLiteral([
    valid.fields.size > 0 && `fields: ${numbers(valid.fields)}`,
    valid.oneofs.size > 0 && `oneofs: [${[...valid.oneofs.values()].map(numbers).join(", ")}]`,
    valid.nested.size > 0 && `nested: ${numbers(valid.nested.keys())}`,
  ]);
}
