// The types of `createClient`, the query options and `formSchema`, as an application meets them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { withRules } from "../validation/rules-schema";

const schema = withRules({ include: [__dirname, join(__dirname, "../services")], files: ["todo.proto", "echo.proto"] });
const folder = scratchFolder();

const TYPOS = `import { type Client } from "./modern/_ts_proto/index";
  import { queryOptions } from "./modern/_ts_proto/query";
  import { ListResponse, Todo, type TodosMethods } from "./modern/todo";
  declare const client: Client<typeof TodosMethods>;
  declare const held: { title: string; typo1: string };
  Todo.create({ typo0: "x" });
  Todo.fromPartial(held);
  ListResponse.create({ todos: [{ title: "x", typo2: 1 }] });
  Todo.create({ owner: { $case: "user", user: "a", typo3: true } });
  client.findTodo({ title: "x", typo4: "x" });
  client.listTodos({ typo5: "x" });
  queryOptions(client.findTodo, { title: "x", typo6: "x" });`;

beforeAll(async () => {
  await generateInProcess(schema, "preset=modern,outputValidation=true", join(folder, "modern"));
  await generateInProcess(schema, "preset=modern,outputPartialMethods=false", join(folder, "whole"));
  writeFiles(folder, { "usage.ts": readFileSync(join(__dirname, "usage.ts.txt"), "utf8"), "typos.ts": TYPOS });
});

test.each([5, 6, 7] as const)("on TypeScript %i, only a mistyped key is an error, which names it", (version) => {
  const settings = { lib: ["es2022", "dom"], isolatedDeclarations: false, noErrorTruncation: true };
  const expected = Array.from({ length: 7 }, (_, at) => expect.stringMatching(`typos.ts.*typo${at}`));
  expect(typeErrors(folder, settings, version)).toEqual(expected);
});
