// Converts between a field's name in a .proto file and its default name in JSON.

/** Converts a name in a .proto file to camel case, as protoc does for `json_name`: `foo_bar` becomes `fooBar`. */
export function camelCase(name: string): string {
  return name.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** The reverse of `camelCase`, for a name that had only lower-case letters after its underscores. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
