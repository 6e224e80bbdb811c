// An application's calls of generated code, from the oldest supported TypeScript on.
import { join } from "node:path";
import { runTsc } from "../support/compile";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = inlineSchema({
  "tree.proto": `syntax = "proto3";
    message Tree { repeated string tags = 1; repeated Tree children = 2; }
    service Forest { rpc GetTree(Tree) returns (Tree); rpc Watch(Tree) returns (stream Tree); }`,
});

const USAGE = `import { createClient } from "./_ts_proto/index";
  import { queryOptions } from "./_ts_proto/query";
  import { createLocalTransport, implement } from "./_ts_proto/server";
  import { ForestMethods, Tree } from "./tree";

  const children = [{ tags: ["a"] }];
  Tree.create({ tags: ["a"], children: [{ children }] });
  // @ts-expect-error
  Tree.create({ children: [{ tag: ["a"] }] });

  const forest = implement(ForestMethods, {
    getTree: ({ tags }) => ({ tags: tags.map((tag) => tag.trim()) }),
    async *watch(request) { yield request; },
  });
  const client = createClient(ForestMethods, createLocalTransport({ services: [forest] }));
  export const tree: Promise<Tree> = client.getTree({ children });
  export const trees: AsyncIterable<Tree> = client.watch({});
  queryOptions(client.getTree, {});
  // @ts-expect-error
  queryOptions(client.watch, {});`;

const folder = scratchFolder();

beforeAll(async () => {
  for (const readonly of ["false", "true"]) {
    const options = `preset=modern,outputServer=true,tsNoCheck=true,useReadonlyTypes=${readonly}`;
    await generateInProcess(schema, options, writeFiles(join(folder, readonly), { "usage.ts": USAGE }));
  }
  const modules = { module: "esnext", moduleResolution: "bundler" };
  const compilerOptions = { ...modules, target: "es2022", strict: true, noEmit: true, skipLibCheck: true, types: [] };
  writeFiles(folder, { "tsconfig.json": JSON.stringify({ compilerOptions }) });
});

test.each(["5.0", "5.5", 7] as const)("lists, handlers and clients are typed on TypeScript %s", (version) => {
  expect(runTsc(folder, version)).toEqual([]);
});
