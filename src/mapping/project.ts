import type { Options } from "../options/table.js";
import type { File, Schema } from "../schema/model.js";
import { FileNames } from "./names.js";

/** A schema under one set of options: what all the files of a run share. */
export class Project {
  readonly schema: Schema;
  readonly options: Options;
  /** The support modules that the modules emitted so far need. */
  readonly supportModules = new Set<string>();
  /** The names that each emitted file exports, and whether each is only a type. */
  readonly exportedNames = new Map<File, ReadonlyMap<string, boolean>>();
  /** Lines for the user, about output that works but may not do what they expect. They go to stderr. */
  readonly warnings = new Set<string>();
  private readonly namesByFile = new Map<File, FileNames>();

  constructor(schema: Schema, options: Options) {
    this.schema = schema;
    this.options = options;
  }

  names(file: File): FileNames {
    let names = this.namesByFile.get(file);
    if (names === undefined) this.namesByFile.set(file, names = new FileNames(file, this.options));
    return names;
  }
}
