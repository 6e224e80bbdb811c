// Decides what `FooValid` promises beyond `Foo`. The type and `assertRequired` both follow from this.
import type { Field, Message, Oneof } from "../schema/model.js";
import { RequirementReader, type Requirements } from "../schema/required.js";
import type { FileScope } from "./file-scope.js";
import { customTypeOf } from "./kinds/custom.js";
import { nativeParts } from "./kinds/well-known.js";
import type { Project } from "./project.js";

export interface ValidPlan {
  /** The fields that must be set. */
  readonly fields: ReadonlySet<Field>;
  /** The oneofs that must be set, each with the members that will do. */
  readonly oneofs: ReadonlyMap<Oneof, readonly Field[]>;
  /** The fields whose messages require something, at some depth, with the type of those messages. */
  readonly nested: ReadonlyMap<Field, Message>;
}

/** The messages that require something at some depth, with what they require themselves. */
type Constrained = ReadonlyMap<Message, Requirements>;

const constrainedByProject = new WeakMap<Project, Constrained>();

/** Gives nothing if every value of the message's type is valid. */
export function planValid(scope: FileScope, message: Message): ValidPlan | undefined {
  if (!constrainedByProject.has(scope.project)) constrainedByProject.set(scope.project, findConstrained(scope));
  const constrained = constrainedByProject.get(scope.project)!;
  const own = constrained.get(message);
  if (own === undefined) return undefined;
  const nested = [...heldMessages(scope, message, own)].filter(([, type]) => constrained.has(type));
  return { fields: own.fields, oneofs: own.oneofs, nested: new Map(nested) };
}

/** Starts from the messages with requirements of their own, and spreads to those that hold them. */
function findConstrained(scope: FileScope): Constrained {
  const { schema } = scope.project;
  const constrained = new Map<Message, Requirements>();
  const holders = new Map<Message, [Message, Requirements][]>();
  for (const file of schema.files) {
    const reader = new RequirementReader(schema, file);
    for (const message of file.types.filter((type) => type.kind === "message")) {
      const own = reader.of(message);
      if (own.fields.size + own.oneofs.size > 0) constrained.set(message, own);
      for (const [, held] of heldMessages(scope, message, own)) {
        if (!holders.has(held)) holders.set(held, []);
        holders.get(held)!.push([message, own]);
      }
    }
  }
  for (const message of constrained.keys()) {
    for (const [holder, own] of holders.get(message) ?? []) constrained.set(holder, own);
  }
  return constrained;
}

/** The fields whose values are generated messages: alone, in a list, or as the values of a map. */
function* heldMessages(scope: FileScope, message: Message, { ignored }: Requirements): Iterable<[Field, Message]> {
  for (const field of message.fields) {
    const { type } = field.cardinality === "map" ? (field.type as Message).fields[1]! : field;
    if (type.kind !== "message" || ignored.has(field)) continue;
    if (!nativeParts(scope, type) && !customTypeOf(scope, type)) yield [field, type];
  }
}
