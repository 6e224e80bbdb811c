// The lexical rules of TypeScript, and the case conversions of names.

function words(text: string): string[] {
  return text.split(/\s+/);
}

/** JavaScript's reserved words, which cannot be imported by name, and the names that CommonJS exports cannot have. */
const NEVER_EXPORTED = new Set(words(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with implements
  interface let package private protected public static yield __esModule __proto__`,
));

const NEVER_TYPES = new Set(words("await any bigint boolean never number object string symbol undefined unknown as"));

/** Words that name some declarations, but not all, or not under every module format. */
const CONTEXTUAL = new Set(words(
  `arguments eval asserts infer intrinsic keyof readonly unique abstract type globalThis exports require module __dirname
  __filename`,
));

/** Whether a word cannot safely name a top-level type and value in a module. */
export function isReserved(name: string): boolean {
  return !canNameType(name) || CONTEXTUAL.has(name);
}

/** Whether a module can export the name, at least as the alias of a declaration. */
export function canBeExported(name: string): boolean {
  return !NEVER_EXPORTED.has(name);
}

/** Whether `type <name> = ...` is legal in a namespace. */
export function canNameType(name: string): boolean {
  return canBeExported(name) && !NEVER_TYPES.has(name);
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));

/** Whether every object inherits a member of this name. */
export function isInherited(name: string): boolean {
  return INHERITED.has(name);
}

/** A string literal. Control characters and line separators are escaped, so it stays on one line. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A key in an object literal or type. `__proto__` is computed, since it would otherwise set the prototype. */
export function propertyKey(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : isIdentifier(name) ? name : quote(name);
}

/** What follows an object to reach one of its properties: `.name` or `["name"]`. */
export function accessor(name: string): string {
  return isIdentifier(name) ? `.${name}` : `[${quote(name)}]`;
}

export function member(object: string, name: string): string {
  return object + accessor(name);
}

export function capitalize<Name extends string>(name: Name): Capitalize<Name> {
  return name.charAt(0).toUpperCase() + name.slice(1) as Capitalize<Name>;
}

export function uncapitalize(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** `foo_bar` and `FOO_BAR` become `fooBar`. A name without an underscore stays as it is. */
export function snakeToCamel(name: string): string {
  if (!name.includes("_")) return name;
  const [first, ...rest] = (/[a-z]/.test(name) ? name : name.toLowerCase()).split("_");
  return first! + rest.map(capitalize).join("") || name;
}

/** `URLKind` becomes `URL_KIND`. */
export function upperSnake(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, "$1_$2").replace(/([A-Z])([A-Z][a-z])/g, "$1_$2").toUpperCase();
}
