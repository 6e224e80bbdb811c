// The top-level names of a generated file. They depend on that file and the options alone, so that separate runs
// agree. docs/generated-code.md states the rules.
import type { Options } from "../options/table.js";
import type { Enum, Field, File, Message, Service } from "../schema/model.js";
import { EXTRA_METHODS, type ExtraMethod, PUBLIC_METHODS, type PublicMethod } from "./methods.js";
import { Namespace } from "./namespace.js";
import { serviceExports, sharedServiceExports } from "./service-names.js";
import { canBeExported, capitalize, isIdentifier, isReserved, snakeToCamel, uncapitalize } from "./syntax.js";

/** Something that a generated file exports. */
export interface Export {
  readonly file: File;
  readonly name: string;
  /** What the file itself calls it. */
  readonly local: string;
}

export type EnumFunction = "fromJSON" | "toJSON" | "toNumber";
const ENUM_FUNCTIONS: readonly EnumFunction[] = ["fromJSON", "toJSON", "toNumber"];

/** The names that any file may export, whatever its schema. */
const COMMON_NAMES = [
  "protobufPackage",
  "protobufFileName",
  "DeepPartial",
  "Exact",
  "MessageFns",
  "Extension",
  "ExtensionFns",
  "ExtensionHolder",
  "StructWrapperFns",
  "AnyValueWrapperFns",
  "ListValueWrapperFns",
  "FieldMaskWrapperFns",
  "ProtoMetadata",
  "protoMetadata",
] as const;
export type CommonName = (typeof COMMON_NAMES)[number];

/** Local variables in generated code are single lower-case words, or one of these. */
const LONGER_LOCALS = new Set(["abortSignal", "methodDesc", "typeName"]);

/** Whether a local variable of generated code could shadow a top-level value of this name. */
export function couldBeHidden(name: string): boolean {
  return /^[a-z]+$/.test(name) || LONGER_LOCALS.has(name);
}

export class FileNames {
  private readonly file: File;
  private readonly namespace: Namespace;
  private readonly exports = new Map<object, Map<string, Export>>();

  constructor(file: File, options: Options) {
    this.file = file;
    this.namespace = new Namespace(options.keywordNames ? (name) => !canBeExported(name) : isReserved);
    const typeNames = this.namespace.claimAll(file.types, (type) => wantedTypeName(type, options));
    for (const type of file.types) this.record(type, "", typeNames.get(type)!, true);
    for (const service of file.services) this.claimAll(service, serviceExports(service, options), true);
    this.claimAll(file, sharedServiceExports(file, options), false);
    if (options.outputExtensions) {
      for (const field of file.extensions) this.claimAll(field, { "": identifier(field.name, options) }, false);
    }
    for (const type of file.types) this.claimFunctions(type, options);
    this.claimAll(file, Object.fromEntries(COMMON_NAMES.map((name) => [name, name])), false);
  }

  /** Whether the file declares or reserves this name. `Foo` also reserves internal names such as `Foo$enum`. */
  has(name: string): boolean {
    return this.namespace.has(name) || this.namespace.has(name.replace(/\$[a-zA-Z]*$/, ""));
  }

  of(declaration: Message | Enum | Field): Export {
    return this.exportOf(declaration, "");
  }

  /** An export that only generated code uses. No name from a schema has a `$`. */
  internal(type: Message | Enum, suffix: `$${string}`): Export {
    const name = this.of(type).name + suffix;
    return { file: this.file, name, local: name };
  }

  enumFunction(type: Enum, role: EnumFunction): Export {
    return this.exportOf(type, role);
  }

  /** A method, or a nested extension, under `outputStandaloneFunctions`. */
  standalone(message: Message, role: PublicMethod | ExtraMethod | Field): Export {
    return typeof role === "string" ? this.exportOf(message, role) : this.of(role);
  }

  /** One of the exports that `serviceExports` lists for a service, or `sharedServiceExports` for the file. */
  service(owner: Service | File, role: string): Export {
    return this.exportOf(owner, role);
  }

  common(name: CommonName): Export {
    return this.exportOf(this.file, name);
  }

  private claimFunctions(type: Message | Enum, options: Options): void {
    if (type.kind === "message" && !options.outputStandaloneFunctions) return;
    const stem = uncapitalize(this.of(type).name);
    const roles = type.kind === "enum" ? ENUM_FUNCTIONS : [...PUBLIC_METHODS, ...EXTRA_METHODS];
    this.claimAll(type, Object.fromEntries(roles.map((role) => [role, stem + capitalize(role)])), false);
    if (type.kind === "enum" || !options.outputExtensions) return;
    for (const field of type.extensions) {
      this.claimAll(field, { "": stem + capitalize(identifier(field.name, options)) }, false);
    }
  }

  private claimAll(owner: object, wantedByRole: Readonly<Record<string, string>>, isReferredTo: boolean): void {
    for (const [role, wanted] of Object.entries(wantedByRole)) {
      this.record(owner, role, this.namespace.claim(wanted), isReferredTo);
    }
  }

  private record(owner: object, role: string, name: string, isReferredTo: boolean): void {
    // CommonJS output calls `Object.defineProperty`, so TypeScript reserves that name at the top level.
    const needsAlias = name === "Object" || isReserved(name) || (isReferredTo && couldBeHidden(name));
    const byRole = this.exports.get(owner) ?? new Map<string, Export>();
    this.exports.set(owner, byRole.set(role, { file: this.file, name, local: needsAlias ? `${name}$` : name }));
  }

  private exportOf(owner: object, role: string): Export {
    const found = this.exports.get(owner)?.get(role);
    if (found === undefined) throw new Error(`${this.file.name} has no export in the role "${role}"`);
    return found;
  }
}

/** A name from the schema, camel-cased if the options ask for that. */
export function keyName(name: string, options: Options): string {
  return options.snakeToCamel.has("keys") ? snakeToCamel(name) : name;
}

function identifier(name: string, options: Options): string {
  const converted = keyName(name, options);
  return isIdentifier(converted) ? converted : name;
}

function wantedTypeName(type: Message | Enum, options: Options): string {
  let path = identifier(type.name, options);
  for (let outer = type.parent; outer; outer = outer.parent) {
    path = identifier(outer.name, options) + (options.useSnakeTypeName ? "_" : "") + path;
  }
  const inner = type.kind === "enum"
    ? options.enumPrefix + path + options.enumSuffix
    : options.messagePrefix + path + options.messageSuffix;
  const name = options.typePrefix + inner + options.typeSuffix;
  return name === "Date" || name === "Function" ? `${name}Message` : name;
}
