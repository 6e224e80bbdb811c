// Finds the routes whose templates match a path. The templates form a tree of segments, and a search enters each node at
// most once and only if it matches, so neither other routes nor a long path can make it slow.
import type { Route } from "../rest-routes.js";

class Node<T> {
  readonly literals: Map<string, Node<T>> = new Map();
  /** What follows a `*`. */
  wildcard: Node<T> | undefined = undefined;
  /** What follows a `**`, from the last segment backwards. It thus needs no guess at how much the `**` takes. */
  tail: Node<T> | undefined = undefined;
  /** The routes that end here, by their HTTP method. */
  readonly targets: Map<string, T> = new Map();

  /** Adds the nodes for some segments of a template, and returns the last. */
  extend(parts: readonly string[]): Node<T> {
    const [part, ...rest] = parts;
    if (part === undefined) return this;
    if (part === "**") {
      this.tail ??= new Node();
      return this.tail.extend(rest.reverse());
    }
    if (part === "*") {
      this.wildcard ??= new Node();
      return this.wildcard.extend(rest);
    }
    const literal = literalOf(part);
    if (!this.literals.has(literal)) this.literals.set(literal, new Node());
    return this.literals.get(literal)!.extend(rest);
  }

  /** The children that match a segment, the literal first. */
  childrenFor(segment: string): Node<T>[] {
    const literal = this.literals.get(literalOf(segment));
    const children = literal === undefined ? [] : [literal];
    if (this.wildcard !== undefined && segment !== "") children.push(this.wildcard);
    return children;
  }
}

interface Matches<T> {
  readonly segments: readonly string[];
  /** For each template that matches, its routes by their HTTP method. The most specific template is first. */
  readonly targets: readonly ReadonlyMap<string, T>[];
}

export class PathTree<T> {
  /** A tree for each verb, and one under "" for the templates that have none. */
  private readonly roots: Map<string, Node<T>> = new Map();

  /** Adds a route, unless another has the same template and HTTP method. It then returns that one. */
  add({ method, path, verb = "" }: Route, target: T): T | undefined {
    const key = literalOf(verb);
    if (!this.roots.has(key)) this.roots.set(key, new Node());
    const { targets } = this.roots.get(key)!.extend(segmentsOf(path));
    const earlier = targets.get(method);
    if (earlier === undefined) targets.set(method, target);
    return earlier;
  }

  /** The most specific route for a request, and the segments of the path without its verb, still percent-encoded. */
  find(method: string, path: string): { readonly target: T; readonly segments: readonly string[] } | undefined {
    const { segments = [], targets = [] } = this.match(path) ?? {};
    for (const byMethod of targets) {
      const target = byMethod.get(method) ?? byMethod.get("*");
      if (target !== undefined) return { target, segments };
    }
    return undefined;
  }

  /** The HTTP methods of the routes that match a path. */
  methodsAt(path: string): string[] | undefined {
    return this.match(path)?.targets.flatMap((byMethod) => Array.from(byMethod.keys()));
  }

  /** A colon in the last segment starts a verb if a template with that verb matches. Otherwise it is part of a value. */
  private match(path: string): Matches<T> | undefined {
    if (!path.startsWith("/")) return undefined;
    const colon = path.lastIndexOf(":");
    const hasVerb = colon > path.lastIndexOf("/");
    const withVerb = hasVerb ? this.matchUnder(literalOf(path.slice(colon)), path.slice(0, colon)) : undefined;
    return withVerb ?? this.matchUnder("", path);
  }

  private matchUnder(verb: string, path: string): Matches<T> | undefined {
    const root = this.roots.get(verb);
    if (root === undefined) return undefined;
    const segments = segmentsOf(path);
    const targets = search(root, segments);
    return targets.length === 0 ? undefined : { segments, targets };
  }
}

export function segmentsOf(path: string): string[] {
  return path === "/" ? [] : path.slice(1).split("/");
}

/** Literals are compared decoded, since a client may escape any character. Malformed text stays as it is. */
function literalOf(segment: string): string {
  try {
    return segment.includes("%") ? decodeURIComponent(segment) : segment;
  } catch {
    return segment;
  }
}

function search<T>(root: Node<T>, segments: readonly string[]): Map<string, T>[] {
  const found: Map<string, T>[] = [];

  function forwards(node: Node<T>, start: number): void {
    if (start < segments.length) for (const child of node.childrenFor(segments[start]!)) forwards(child, start + 1);
    else if (node.targets.size > 0) found.push(node.targets);
    if (node.tail !== undefined) backwards(node.tail, start, segments.length);
  }

  /** The segments from `start` up to `end` are left for the `**` and what follows it. No wildcard takes an empty one. */
  function backwards(node: Node<T>, start: number, end: number): void {
    if (start < end) for (const child of node.childrenFor(segments[end - 1]!)) backwards(child, start, end - 1);
    if (node.targets.size > 0 && !segments.slice(start, end).includes("")) found.push(node.targets);
  }

  forwards(root, 0);
  return found;
}
