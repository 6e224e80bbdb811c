// Code of the kinds that ts-proto's users write around its helper types. It must compile against both outputs.
import { join } from "node:path";
import { runTsc } from "../support/compile";
import { generatePairs } from "../support/differential";
import { inlineSchema, writeFiles } from "../support/generate";

const schema = inlineSchema({
  "tree.proto": `
    syntax = "proto2";
    package forest;
    import "google/protobuf/struct.proto";
    import "google/protobuf/timestamp.proto";
    message Tree {
      required string name = 1;
      repeated Tree children = 2;
      optional Tree parent = 3;
      map<string, Tree> by_name = 4;
      optional int64 height = 5;
      optional google.protobuf.Timestamp planted = 6;
      optional google.protobuf.Struct notes = 7;
      optional google.protobuf.Value extra = 8;
      optional bytes photo = 9;
      oneof fruit { string berry = 10; Tree graft = 11; }
      extensions 100 to 199;
    }
    message Grove { optional Tree oldest = 1; }
    extend Tree { optional int32 rings = 100; optional Tree twin = 101; repeated string tags = 102; }`,
});

const ALWAYS = `
  export const full = Tree.create({ name: "a", children: [{ children: [{ name: "b" }] }], planted: new Date() });
  export const grove = Grove.create({ oldest: { height: 1 } });
  export const copy = Tree.fromPartial(full);
  export const spread = Tree.fromPartial({ ...full, parent: undefined, photo: new Uint8Array(1) });
  export const json = Tree.create({ notes: { deep: [1, { a: null }] }, extra: [1, "two"] });
  export const rows = [{}].map(Tree.fromJSON).map(Tree.toJSON);
  export const made = [{ name: "a" }].map((each) => Tree.fromPartial(each));
  export const { encode, decode, create, fromPartial } = Tree;
  export const alias = Tree;
  export const table = { Tree };
  export type Made = ReturnType<typeof Tree.create>;
  export type Given = Parameters<typeof Tree.fromPartial>[0];
  export const given = (partial: Given) => Tree.fromPartial(partial);
  export const build = (partial: DeepPartial<Tree> = {}) => Tree.fromPartial(partial);
  export const merge = (partial: Partial<Tree>) => Tree.fromPartial({ name: "a", ...partial });
  export const nested = (child: DeepPartial<Tree>) => Tree.create({ children: [child], parent: child });
  export const widen = (tree: Tree): DeepPartial<Tree> => tree;
  export const nameOf = (partial: DeepPartial<Tree>): string | undefined => partial.children?.[0]?.parent?.name;
  export const dateOf = (partial: DeepPartial<Tree>): Date | undefined => partial.planted;
  export class Fixture { fields = { name: "a" } satisfies DeepPartial<Tree>; }
  export const own: DeepPartial<{ run(): void; inner: { size: number } }> = { inner: {} };
  own.run?.();

  export function clone<T>(type: Fns<T>, message: T): T { return type.decode(type.encode(message).finish()); }
  export const cloned: Tree = clone(Tree, full);
  interface Codec<T> { encode(message: T): { finish(): Uint8Array }; decode(input: Uint8Array): T }
  export const codec: Codec<Tree> = Tree;
  export function make<T>(type: { fromPartial(object: DeepPartial<T>): T }, partial: DeepPartial<T>): T {
    return type.fromPartial(partial);
  }
  export const generic = make<Tree>(Tree, { children: [{}] });
  export const inferred: Tree = make(Tree, {});
  export const loose: { fromPartial(object: any): unknown } = Tree;
  export const faked: Fns<Tree> = { ...Tree, toJSON: () => null };

  export function read<T>(tree: Tree, extension: Extension<T>): T | undefined { return Tree.getExtension(tree, extension); }
  export const count: number | undefined = read(full, rings);
  export const other: Tree | undefined = read(full, twin);
  export const all: Extension<any>[] = [rings, twin, tags];
  export const byHand: Extension<number> = { number: 150, tag: 1200, repeated: false, packed: false };
  Tree.setExtension(full, twin, undefined);

  // @ts-expect-error: the wrong type
  Tree.create({ children: [{ name: 1 }] });
  // @ts-expect-error: no such field
  Tree.create({ children: [{ typo: 1 }] });
`;

const EXACT = `
  import type { Exact } from "./tree";
  export function wrap<I extends Exact<DeepPartial<Tree>, I>>(partial: I): Tree { return Tree.fromPartial<I>(partial); }
  export const wrapped = wrap({ children: [{ name: "a" }] });
  const misspelt = { name: "a", typo: 1 };
  // @ts-expect-error: no such field
  Tree.fromPartial(misspelt);
`;

const PLAIN = "type Fns<T> = MessageFns<T>;";

const CASES: Record<string, string> = {
  "": `${PLAIN + EXACT}
    Tree.create({ byName: { a: { name: "b" } }, graft: { berry: "c" }, height: 1 });`,
  "useExactTypes=false,oneof=unions,forceLong=long,esModuleInterop=true": `${PLAIN}
    Tree.create({ fruit: { $case: "graft", graft: { height: "12" } }, height: 1 });
    export const berry = ({ fruit }: DeepPartial<Tree>) => fruit?.$case === "berry" ? fruit.berry?.length : 0;`,
  "useMapType=true,oneof=unions-value,forceLong=bigint": `${PLAIN + EXACT}
    Tree.create({ byName: new Map([["a", full]]), fruit: { $case: "graft", value: { height: "12" } }, height: 1n });
    Tree.create({ byName: new Map() });
    export const size = (partial: DeepPartial<Tree>): number | undefined => partial.byName?.size;
    export const add = (partial: DeepPartial<Tree>) => { partial.byName?.set?.("a", full); };`,
  "outputTypeRegistry=true": `type Fns<T> = MessageFns<T, string>;${EXACT}
    import { type MessageType, messageTypeRegistry, type UnknownMessage } from "./typeRegistry";
    export const name: "forest.Tree" = Tree.$type;
    export const tagged = Tree.fromPartial({ $type: "forest.Tree", name: "a" });
    export const typed: MessageType<Tree> = Tree;
    export const any: MessageType = Tree;
    export const pack = (message: UnknownMessage) => messageTypeRegistry.get(message.$type)!.encode(message).finish();
    export const empty = messageTypeRegistry.get(name)!.fromPartial({});
    export function nameIn<V extends string>(type: MessageFns<any, V>): V { return type.$type; }
    export const found: "forest.Tree" = nameIn(Tree);`,
};

const COMPILERS = [[6, true], [7, true], [7, false]] as const;

test.each(COMPILERS)("it compiles against both with TypeScript %i and strict: %s", async (version, strict) => {
  const cases = Object.entries(CASES);
  const sets = cases.map(([options]) => `${options},outputExtensions=true,unknownFields=true`.replace(/^,/, ""));
  const { folder, pairs } = await generatePairs(schema, sets);
  const imports =
    'import { type DeepPartial, type Extension, Grove, type MessageFns, rings, tags, Tree, twin } from "./tree";';
  for (const [index, { ours, peer }] of pairs.entries()) {
    for (const output of [ours, peer]) writeFiles(output.folder, { "usage.ts": imports + ALWAYS + cases[index]![1] });
  }
  const compilerOptions = {
    strict,
    noEmit: true,
    declaration: true,
    module: "preserve",
    target: "es2022",
    types: [],
    skipLibCheck: true,
  };
  writeFiles(folder, { "tsconfig.json": JSON.stringify({ compilerOptions, include: ["*/*/usage.ts"] }) });
  const errors = runTsc(join(folder, "tsconfig.json"), version);
  // Without `strict`, TypeScript infers less, and a few lines fail with ts-proto too.
  const peerErrors = errors.filter((line) => line.includes("/peer/usage.ts"));
  const excused = peerErrors.map((line) => line.split(": ")[0]!.replace("/peer/", "/ours/"));
  expect(peerErrors.length).toBeLessThanOrEqual(strict ? 0 : 2 * pairs.length);
  expect(errors.filter((line) => !line.includes("/peer/") && !excused.includes(line.split(": ")[0]!))).toEqual([]);
});
