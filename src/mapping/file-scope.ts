import { type Code, code } from "ts-poet";
import type { Enum, File, Message } from "../schema/model.js";
import { addedNames } from "./added-names.js";
import type { CodecFunction, ExtraMethod, PublicMethod } from "./methods.js";
import { ModuleScope } from "./module-scope.js";
import type { Export, FileNames } from "./names.js";
import { moduleOf, outputStem } from "./paths.js";
import type { Project } from "./project.js";

/** The public method that does the work of each codec function in a message that lacks those. */
const PUBLIC_FORM: Readonly<Record<CodecFunction, PublicMethod>> = {
  $write: "encode",
  $read: "decode",
  $fromJSON: "fromJSON",
  $toJSON: "toJSON",
  $fromPartial: "fromPartial",
};

/** The module that one .proto file becomes: how its code refers to the declarations of the schema. */
export class FileScope extends ModuleScope {
  readonly file: File;
  readonly names: FileNames;
  /** The exports that have been declared so far, and whether each is only a type. */
  readonly exports = new Map<Export, boolean>();
  /** The file's own tables for the foreign enums that it uses. */
  readonly foreignTables = new Map<Message | Enum, Code>();

  constructor(project: Project, file: File) {
    const names = project.names(file);
    const added = addedNames(project, file);
    super(project, outputStem(file, project.options), (name) => names.has(name) || added.has(name));
    this.file = file;
    this.names = names;
  }

  /**
   * Starts the declaration of an export: `export const Foo` for the keyword `const`. An export whose local name
   * differs is declared without `export`, and is exported under its own name at the end of the file.
   */
  declare(keyword: string, exported: Export): string {
    const isType = keyword === "interface" || keyword === "type" || keyword === "namespace";
    this.exports.set(exported, isType && this.exports.get(exported) !== false);
    return `${exported.local === exported.name ? "export " : ""}${keyword} ${exported.local}`;
  }

  valueOfExport({ file, name, local }: Export): Code {
    return file === this.file ? code`${local}` : this.importValue(moduleOf(file, this.options), name);
  }

  typeOfExport({ file, name, local }: Export): Code {
    return file === this.file ? code`${local}` : this.importType(moduleOf(file, this.options), name);
  }

  /** The interface of a message, or the type of an enum. */
  type(type: Message | Enum): Code {
    return this.typeOfExport(this.project.names(type.file).of(type));
  }

  /** The constant of a message, or the object of an enum. */
  value(type: Message | Enum): Code {
    return this.valueOfExport(this.project.names(type.file).of(type));
  }

  /** Whether a type's code may come from ts-proto, and so may lack the exports and members with a `$`. */
  isForeign({ file }: Message | Enum): boolean {
    return this.options.foreignImports && this.options.importMappings.has(file.name);
  }

  /** An export that only generated code uses, such as `Color$enum`. */
  internal(type: Message | Enum, suffix: `$${string}`): Code {
    return this.foreignTables.get(type) ?? this.valueOfExport(this.project.names(type.file).internal(type, suffix));
  }

  /** `Foo.encode`, or `fooEncode` for standalone functions. */
  method(message: Message, method: PublicMethod | ExtraMethod): Code {
    if (!this.options.outputStandaloneFunctions) return code`${this.value(message)}.${method}`;
    return this.valueOfExport(this.project.names(message.file).standalone(message, method));
  }

  /** `Foo.$read`, or `Foo$read` for standalone functions. */
  codecFunction(message: Message, name: CodecFunction): Code {
    const isStandalone = this.options.outputStandaloneFunctions;
    if (!this.isForeign(message)) {
      return isStandalone ? this.internal(message, name) : code`${this.value(message)}.${name}`;
    }
    const method = PUBLIC_FORM[name];
    const holder = isStandalone ? code`{ ${method}: ${this.method(message, method)} }` : this.value(message);
    return code`${this.runtime.foreign[name]}(${holder})`;
  }
}
