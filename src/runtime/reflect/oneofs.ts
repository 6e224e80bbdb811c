// The rows of a table that are oneofs.
import { camelCase } from "../core/names.js";
import { checkNoCase, checkOneof, setOwn } from "../core/values.js";
import * as parse from "../json/parse.js";
import {
  addField,
  addParser,
  described,
  type Field,
  getter,
  messageStep,
  type Oneof,
  type ReadStep,
  type Row,
  type Table,
} from "./table.js";

/**
 * A oneof whose members are separate properties, so that its type does not keep them exclusive. If it is `loose`, only
 * strict parsing does.
 */
export function properties(name: string, members: readonly Field[], loose: boolean = false): Row {
  const oneof: Oneof = { name, members, key: undefined };
  const getters = members.map(({ key }) => getter(key));
  const check = (message: any, blamed: object): void => {
    let count = 0;
    for (let index = 0; index < members.length; index++) if (members[index]!.isSet(getters[index]!(message))) count++;
    checkOneof(blamed, name, count);
  };
  return described({ members }, (table) => {
    for (const member of members) {
      member.oneof = oneof;
      addField(table, member);
    }
    table.finishers.push(() => {
      const parseMessage = table.parse;
      table.parse = (json, context) => {
        const message = parseMessage(json, context);
        if (!loose || context.strict) check(message, json);
        return message;
      };
    });
    if (loose) return;
    for (const member of members) table.readers[member.tags[0]!] = exclusiveReader(member, members);
    // Generated code checks all oneofs before it formats any field.
    const earlierOneofs = new Set(table.fields.map((field) => field.oneof ?? oneof)).size - 1;
    table.formatters.splice(earlierOneofs, 0, messageStep(0, (message) => check(message, message)));
  });
}

function exclusiveReader(member: Field, members: readonly Field[]): ReadStep {
  return (reader, message) => {
    const value = member.read(reader, message[member.key]);
    // With a prototype for defaults, only members that were read may be own keys.
    const inheritsDefaults = Object.getPrototypeOf(message) !== Object.prototype;
    for (const { key, omitted, initial } of members) {
      if (omitted || inheritsDefaults) delete message[key];
      else message[key] = initial();
    }
    message[member.key] = value;
  };
}

/** Where a union departs from the defaults. */
export interface UnionSettings {
  /** The property that holds the union. */
  readonly key?: string;
  /** The property of the union's object that holds the value, if that is not named after the member. */
  readonly valueKey?: string;
  /** What the property holds if no member is set. */
  readonly unset?: null;
  /** A new message lacks the key. */
  readonly omitted?: boolean;
}

/** A oneof that is one property, of a type such as `{ $case: "email"; email: string }`. Each member's key is its case. */
export function union(name: string, members: readonly Field[], settings: UnionSettings = {}): Row {
  const { key = camelCase(name), valueKey, unset, omitted } = settings;
  const oneof: Oneof = { name, members, key, unset: omitted ? undefined : unset };
  const get = getter(key);
  const byCase = new Map<unknown, Field>();
  for (const member of members) {
    member.oneof = oneof;
    member.caseName = member.key;
    byCase.set(member.caseName, member);
    member.key = valueKey ?? member.key;
    if (omitted) member.omitted = true;
  }
  const memberOf = (held: any): Field | undefined => byCase.get(held?.$case) ?? void checkNoCase(held);
  /** Where the member's type does not let it be unset, its kind refuses a missing value. */
  const isUnset = (member: Field, value: unknown): boolean =>
    member.kind.alwaysNullable === true && !member.isSet(value);

  return described({ members }, (table) => {
    table.initials.set(key, () => oneof.unset);
    for (const member of members) {
      table.fields.push(member);
      table.readers[member.tags[0]!] = (reader, message) => {
        const earlier = message[key];
        const into = earlier?.$case === member.caseName ? earlier[member.key] : undefined;
        message[key] = caseOf(member, member.read(reader, into));
      };
    }
    table.formatters.push(messageStep(0, (message, json, depth) => {
      const held = get(message);
      const member = memberOf(held);
      if (member === undefined || isUnset(member, held[member.key])) return;
      setOwn(json, member.jsonKeys[0]!, member.kind.format(held[member.key], depth));
    }));
    table.finishers.push(() => {
      for (const run of runsOf(table, oneof)) {
        const [first, last] = [run[0]!.number, run[run.length - 1]!.number];
        table.writers.push(messageStep(first, (message, writer) => {
          const held = get(message);
          const member = memberOf(held);
          if (member === undefined || member.number < first || member.number > last) return;
          if (!isUnset(member, held[member.key])) member.kind.write(held[member.key], member.tags[0]!, writer);
        }));
      }
      // Generated code converts unions after all other properties.
      for (const member of members) {
        addParser(table, member, (value, message) => {
          if (value === undefined) return;
          const chosen = caseOf(member, parse.member(message[key], value, name));
          if (omitted) delete message[key];
          message[key] = chosen;
        });
      }
      const { parseFields, copy } = table;
      if (omitted) {
        table.parseFields = (json, context) => {
          const message = parseFields(json, context);
          if (message[key] === undefined) delete message[key];
          return message;
        };
      }
      table.copy = (partial) => {
        const message = copy(partial);
        if (omitted) delete message[key];
        const held = get(partial);
        const member = memberOf(held);
        if (member?.isSet(held[member.key])) message[key] = caseOf(member, member.copy(held[member.key]));
        return message;
      };
    });
  });
}

/** The value of a union that is set to a member. */
export function caseOf(member: Field, value: unknown): object {
  return { $case: member.caseName, [member.key]: value };
}

/** Splits a union's members where another field lies between their numbers, since fields are written in that order. */
function runsOf({ fields }: Table, oneof: Oneof): Field[][] {
  const runs: Field[][] = [];
  fields.slice().sort((a, b) => a.number - b.number).forEach((field, index, sorted) => {
    if (field.oneof !== oneof) return;
    if (sorted[index - 1]?.oneof !== oneof) runs.push([]);
    runs[runs.length - 1]!.push(field);
  });
  return runs;
}
