import type { Enum, File, Message } from "../schema/model.js";
import type { CodecFunction, ExtraMethod, PublicMethod } from "./methods.js";
import { ModuleScope } from "./module-scope.js";
import type { Export, FileNames } from "./names.js";
import { moduleOf, outputStem } from "./paths.js";
import type { Project } from "./project.js";

/** The module that one .proto file becomes: how its code refers to the declarations of the schema. */
export class FileScope extends ModuleScope {
  readonly file: File;
  readonly names: FileNames;
  /** The exports that were declared under another name, and whether each is only a type. */
  readonly aliasedExports = new Map<Export, boolean>();

  constructor(project: Project, file: File) {
    const names = project.names(file);
    super(project, outputStem(file, project.options), (name) => names.has(name));
    this.file = file;
    this.names = names;
  }

  /** Starts the declaration of an export: `export const Foo` for the keyword `const`. */
  declare(keyword: string, exported: Export): string {
    if (exported.local === exported.name) return `export ${keyword} ${exported.name}`;
    const isType = keyword === "interface" || keyword === "type" || keyword === "namespace";
    this.aliasedExports.set(exported, isType && this.aliasedExports.get(exported) !== false);
    return `${keyword} ${exported.local}`;
  }

  valueOfExport({ file, name, local }: Export): string {
    return file === this.file ? local : this.importValue(moduleOf(file, this.options), name);
  }

  typeOfExport({ file, name, local }: Export): string {
    return file === this.file ? local : this.importType(moduleOf(file, this.options), name);
  }

  /** The interface of a message, or the type of an enum. */
  type(type: Message | Enum): string {
    return this.typeOfExport(this.project.names(type.file).of(type));
  }

  /** The constant of a message, or the object of an enum. */
  value(type: Message | Enum): string {
    return this.valueOfExport(this.project.names(type.file).of(type));
  }

  internal(type: Message | Enum, suffix: `$${string}`): string {
    return this.valueOfExport(this.project.names(type.file).internal(type, suffix));
  }

  /** `Foo.encode`, or `fooEncode` for standalone functions. */
  method(message: Message, method: PublicMethod | ExtraMethod): string {
    if (!this.options.outputStandaloneFunctions) return `${this.value(message)}.${method}`;
    return this.valueOfExport(this.project.names(message.file).standalone(message, method));
  }

  /** `Foo.$read`, or `Foo$read` for standalone functions. */
  codecFunction(message: Message, name: CodecFunction): string {
    return this.options.outputStandaloneFunctions ? this.internal(message, name) : `${this.value(message)}.${name}`;
  }
}
