// google.protobuf.FieldMask as a list of paths.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Context, Input, Output } from "../core/codec.js";
import { describe, mismatch } from "../core/errors.js";
import { camelCase, snakeCase } from "../core/names.js";
import { isRecord } from "../core/values.js";
import * as format from "../json/format.js";
import * as parse from "../json/parse.js";

export function readPaths(reader: Input, into?: readonly string[]): string[] {
  const paths = (into ?? []) as string[];
  while (read.next(reader)) {
    if (reader.tag === 10) paths.push(read.string(reader));
    else read.skip(reader);
  }
  return paths;
}

export function writePaths(paths: readonly string[], writer: Output): void {
  if (!Array.isArray(paths)) throw mismatch("an array of paths", paths);
  for (const path of paths) write.string(path, 10, writer);
}

/**
 * Parses comma-separated lowerCamelCase paths into snake_case ones. In lenient mode, an array of paths or `{ paths }`
 * is accepted too.
 */
export function parsePaths(json: unknown, context: Context): string[] {
  if (typeof json === "string") {
    if (context.strict && json.includes("_")) throw mismatch("a FieldMask of lowerCamelCase paths", json);
    return json === "" ? [] : snakeCase(json).split(",");
  }
  if (context.strict) throw parse.unexpected("a FieldMask as a string", json);
  const hasPaths = isRecord(json) && ("paths" in json || Object.keys(json).length === 0);
  return parse.list(hasPaths ? json["paths"] : parse.array(json), parse.string, context);
}

/** Joins the paths in lowerCamelCase. Throws on a path that would not parse back to itself. */
export function formatPaths(paths: readonly string[]): string {
  if (!Array.isArray(paths)) throw mismatch("an array of paths", paths);
  return Array.from(paths, (path: string) => {
    if (/[A-Z,]|_(?![a-z])/.test(format.string(path))) {
      throw new Error(`the FieldMask path ${describe(path)} is not snake_case, so JSON cannot carry it`);
    }
    return camelCase(path);
  }).join(",");
}
