import { type Code, code, conditionalOutput, Import } from "ts-poet";
import type { Options } from "../options/table.js";
import type { ConditionalOutput, Snippet } from "./code.js";
import { couldBeHidden } from "./names.js";
import { Namespace } from "./namespace.js";
import { specifierFrom, supportModule } from "./paths.js";
import type { Project } from "./project.js";
import { runtimeReferences, type RuntimeTypes, type RuntimeValues, supportFileName } from "./support/references.js";
import { isReserved } from "./syntax.js";

/** The globals that generated code names. Nothing is imported under these names. */
const GLOBALS = [
  "AbortSignal",
  "Array",
  "AsyncIterable",
  "AsyncIterator",
  "Buffer",
  "Date",
  "Error",
  "Function",
  "Infinity",
  "Iterable",
  "Map",
  "NaN",
  "Object",
  "Partial",
  "Pick",
  "Promise",
  "ReadonlyArray",
  "Symbol",
  "Temporal",
  "Uint8Array",
] as const;
export type Global = (typeof GLOBALS)[number];

/** Aliases for the support modules whose own name is a keyword, or a local variable of generated code. */
const MODULE_ALIASES: Readonly<Record<string, string>> = { json: "jsonCodec", bigint: "bigints", any: "anys" };

const IMPORTED_BY_NAME: ReadonlySet<string> = new Set([
  // These start the value of a long declaration, where dprint would break the line inside `module.name`.
  "messageType",
  "withMembers",
  // Some bundlers take the read of `module.name` for a side effect, and would keep each constant that has one.
  "keepsDescriptors",
]);

/** Aliases for the support types that a generated file declares again under their own name. */
const TYPE_ALIASES: Readonly<Record<string, string>> = {
  DeepPartial: "SharedDeepPartial",
  Exact: "SharedExact",
  Extension: "AnyExtension",
};

export interface ImportedName {
  /**
   * The name of an export, `*` for the whole module, `default` for the one value of a CommonJS module, or the empty
   * string if the module is imported for its side effects.
   */
  readonly name: string;
  readonly local: string;
  /** A package, or a path from the output root. */
  readonly module: string;
  /** The module, as the importing file spells it. */
  readonly from: string;
  readonly typeOnly: boolean;
  /** The flat name of the module, if it is a support module. */
  readonly support: string | undefined;
}

type ImportRequest = Omit<ImportedName, "local" | "from"> & { readonly alias: string };

/**
 * The names in one generated module. It gives each import and each helper a local name that collides with no other,
 * and returns code that carries the import or the helper. The module gets only those that its declarations carry.
 */
export class ModuleScope {
  readonly project: Project;
  readonly options: Options;
  /** The module's path, without an extension. */
  readonly stem: string;
  /** The values that the support modules export, as in `runtime.read.int32`. */
  readonly runtime: RuntimeValues;
  /** The types that the support modules export, as in `runtimeTypes.codec.Input`. */
  readonly runtimeTypes: RuntimeTypes;
  /** What each ts-poet import that this scope has handed out stands for. */
  readonly imports = new Map<Import, ImportedName>();
  /** The helpers that belong in the module even if no code refers to them. */
  readonly retained: Code[] = [];
  private readonly isDeclared: (name: string) => boolean;
  private readonly locals: Namespace;
  private readonly importsByKey = new Map<string, { local: string; asType?: Code; asValue?: Code }>();
  private readonly typeParameters = new Map<string, string>();
  private readonly helpersByKey = new Map<string, { output: ConditionalOutput; reference: Code } | undefined>();

  constructor(project: Project, stem: string, isDeclared: (name: string) => boolean) {
    this.project = project;
    this.options = project.options;
    this.stem = stem;
    this.isDeclared = isDeclared;
    this.locals = new Namespace((name) => isDeclared(name) || isReserved(name), GLOBALS);
    this.runtime = runtimeReferences((module, name) => {
      if (IMPORTED_BY_NAME.has(name)) return this.importSupport(module, name, name, false);
      return code`${this.importSupport(module, "*", MODULE_ALIASES[module] ?? module, false)}.${name}`;
    });
    this.runtimeTypes = runtimeReferences((module, name) =>
      this.importSupport(module, name, TYPE_ALIASES[name] ?? name, true)
    );
  }

  /** Every helper that was asked for, in that order. */
  get helpers(): ConditionalOutput[] {
    return [...this.helpersByKey.values()].map((helper) => helper!.output);
  }

  importValue(module: string, name: string, alias: string = name): Code {
    return this.importName({ module, name, alias, typeOnly: false, support: undefined });
  }

  importType(module: string, name: string, alias: string = name): Code {
    return this.importName({ module, name, alias, typeOnly: true, support: undefined });
  }

  /** Code without any text, which makes the module that contains it import another for its side effects. */
  importForEffect(module: string): Code {
    return this.importValue(module, "");
  }

  /** A global type, also if the schema declares one of that name. */
  globalType(name: Global): string {
    return this.isDeclared(name) ? `globalThis.${name}` : name;
  }

  globalValue(name: Global): Snippet {
    if (!this.isDeclared(name)) return name;
    return code`${this.options.globalThisPolyfill ? this.runtime.global.globalObject : "globalThis"}.${name}`;
  }

  /** A name for a type parameter, which hides none of the module's types. */
  typeParameter(wanted: string): string {
    if (!this.typeParameters.has(wanted)) this.typeParameters.set(wanted, this.locals.claim(wanted));
    return this.typeParameters.get(wanted)!;
  }

  /**
   * Refers to a private declaration, of which there is one for each `key`. It goes at the end of the module if it is
   * used, so it must be a type, a function, or a constant that nothing reads while the module loads.
   */
  helper(wanted: string, declare: (name: string) => Code, key: string = wanted): Code {
    return this.helpersByKey.get(key)?.reference ?? this.addHelper(key, this.locals.claim(wanted), declare);
  }

  /** Like `helper`, for a name that the file has reserved for this declaration. */
  reservedHelper(name: string, declare: (name: string) => Code): Code {
    return this.helpersByKey.get(`=${name}`)?.reference ?? this.addHelper(`=${name}`, name, declare);
  }

  private addHelper(key: string, name: string, declare: (name: string) => Code): Code {
    // Setting the key first puts a helper before those that it uses.
    this.helpersByKey.set(key, undefined);
    const output = conditionalOutput(name, declare(name));
    const reference = code`${output}`;
    this.helpersByKey.set(key, { output, reference });
    return reference;
  }

  private importSupport(module: string, name: string, alias: string, typeOnly: boolean): Code {
    const support = supportFileName(module);
    return this.importName({ module: supportModule(support, this.options), name, alias, typeOnly, support });
  }

  private importName({ module, name, alias, typeOnly, support }: ImportRequest): Code {
    const key = `${name}@${module}`;
    let known = this.importsByKey.get(key);
    if (known === undefined) {
      const local = alias && this.locals.claim(name !== "*" && couldBeHidden(alias) ? `${alias}$` : alias);
      this.importsByKey.set(key, known = { local });
    }
    const { local } = known;
    const isVerbatim = this.options.verbatimParentImports && support === undefined && module.startsWith("../");
    return known[typeOnly ? "asType" : "asValue"] ??= this.carry({
      name,
      local,
      module,
      from: isVerbatim ? module : specifierFrom(this.stem, module),
      typeOnly,
      support,
    });
  }

  private carry(imported: ImportedName): Code {
    const node = poetImport(imported);
    this.imports.set(node, imported);
    return code`${node}`;
  }
}

export function poetImport({ name, local, from, typeOnly }: ImportedName): Import {
  if (name === "") return Import.sideEffect(local, from);
  if (name === "*") return Import.importsAll(local, from);
  if (name === "default") return Import.importsDefault(local, from);
  return Import.importsName(local, from, typeOnly, name === local ? undefined : name);
}
