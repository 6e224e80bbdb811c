import type { Options } from "../options/table.js";
import { couldBeHidden } from "./names.js";
import { Namespace } from "./namespace.js";
import { specifierFrom, supportModule } from "./paths.js";
import type { Project } from "./project.js";
import { isReserved, snakeToCamel } from "./syntax.js";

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

/** The names that generated code knows some support modules by, where the module's own is a local variable's. */
const SUPPORT_ALIASES: Readonly<Record<string, string>> = { json: "jsonCodec", bigint: "bigints", any: "anys" };

export interface ImportedName {
  /** An exported name, `*` for the whole module, `default` for a CommonJS module's one value, or nothing for its effects. */
  readonly name: string;
  readonly local: string;
  /** The module, as the importing file spells it. */
  readonly from: string;
  typeOnly: boolean;
}

/** The names in one generated module. Asking for a name from elsewhere imports it, under an alias if need be. */
export class ModuleScope {
  readonly project: Project;
  readonly options: Options;
  /** The module's path, without an extension. */
  readonly stem: string;
  private readonly isDeclared: (name: string) => boolean;
  private readonly locals: Namespace;
  private readonly importsByKey = new Map<string, ImportedName>();
  private readonly supportAliases = new Map<string, string>();
  private readonly typeParameters = new Map<string, string>();
  private readonly helpersByKey = new Map<string, { name: string; declaration: string }>();

  constructor(project: Project, stem: string, isDeclared: (name: string) => boolean) {
    this.project = project;
    this.options = project.options;
    this.stem = stem;
    this.isDeclared = isDeclared;
    this.locals = new Namespace((name) => isDeclared(name) || isReserved(name), GLOBALS);
  }

  get imports(): ImportedName[] {
    return [...this.importsByKey.values()];
  }

  /** The declarations that `helper` has collected. */
  get helpers(): string[] {
    return [...this.helpersByKey.values()].map(({ declaration }) => declaration);
  }

  importValue(module: string, name: string, alias: string = name): string {
    const imported = this.importName(module, name, alias);
    imported.typeOnly = false;
    return imported.local;
  }

  importType(module: string, name: string, alias: string = name): string {
    return this.importName(module, name, alias).local;
  }

  importForEffect(module: string): void {
    this.importsByKey.set(`@${module}`, {
      name: "",
      local: "",
      from: specifierFrom(this.stem, module),
      typeOnly: false,
    });
  }

  /** A value from a support module, such as `read.int32`. */
  support(module: string, name: string): string {
    let alias = this.supportAliases.get(module);
    if (alias === undefined) {
      this.project.supportModules.add(module);
      const wanted = SUPPORT_ALIASES[module] ?? snakeToCamel(module.replaceAll("-", "_"));
      this.supportAliases.set(module, alias = this.importValue(supportModule(module, this.options), "*", wanted));
    }
    return `${alias}.${name}`;
  }

  /** Like `support`, but imports the value by its name. */
  supportValue(module: string, name: string): string {
    this.project.supportModules.add(module);
    return this.importValue(supportModule(module, this.options), name);
  }

  supportType(module: string, name: string, alias: string = name): string {
    this.project.supportModules.add(module);
    return this.importType(supportModule(module, this.options), name, alias);
  }

  /** A global type, also if the schema declares one of that name. */
  globalType(name: Global): string {
    return this.isDeclared(name) ? `globalThis.${name}` : name;
  }

  globalValue(name: Global): string {
    if (!this.isDeclared(name)) return name;
    return `${this.options.globalThisPolyfill ? this.support("global", "globalObject") : "globalThis"}.${name}`;
  }

  /** A name for a type parameter, which hides none of the module's types. */
  typeParameter(wanted: string): string {
    if (!this.typeParameters.has(wanted)) this.typeParameters.set(wanted, this.locals.claim(wanted));
    return this.typeParameters.get(wanted)!;
  }

  /** Declares something private to the module, once for each `key`, at its end. It must be a type or a function. */
  helper(wanted: string, declare: (name: string) => string, key: string = wanted): string {
    let helper = this.helpersByKey.get(key);
    if (helper === undefined) {
      this.helpersByKey.set(key, helper = { name: this.locals.claim(wanted), declaration: "" });
      helper.declaration = declare(helper.name);
    }
    return helper.name;
  }

  /** Like `helper`, for a name that is kept for the declaration already. */
  declareOnce(name: string, declare: () => string): void {
    if (this.helpersByKey.has(`=${name}`)) return;
    const helper = { name, declaration: "" };
    this.helpersByKey.set(`=${name}`, helper);
    helper.declaration = declare();
  }

  private importName(module: string, name: string, alias: string): ImportedName {
    const key = `${name}@${module}`;
    let imported = this.importsByKey.get(key);
    if (imported === undefined) {
      const local = this.locals.claim(name !== "*" && couldBeHidden(alias) ? `${alias}$` : alias);
      this.importsByKey.set(key, imported = { name, local, from: specifierFrom(this.stem, module), typeOnly: true });
    }
    return imported;
  }
}
