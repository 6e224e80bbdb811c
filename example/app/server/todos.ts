import { Duplicate, type Todo, TodosMethods } from "@todo/api";
import { EventEmitter, on } from "node:events";
import { RpcError, toDetail } from "protoc-gen-ts-proto-runtime";
import { implement } from "protoc-gen-ts-proto-runtime/server";

const todos: Todo[] = [];
const events = new EventEmitter().setMaxListeners(0);
const progress = () => ({ done: todos.filter(({ done }) => done).length, total: todos.length });

export const todoService = implement(TodosMethods, {
  list: async () => ({ todos }),

  async add(request) {
    const existing = todos.find(({ title }) => title === request.title);
    if (existing) {
      throw new RpcError("already_exists", "the title is taken", { details: [toDetail(Duplicate, { existing })] });
    }
    const todo = { ...request, id: BigInt(todos.length + 1) };
    todos.push(todo);
    events.emit("change");
    return todo;
  },

  async setDone({ id, done }) {
    const todo = todos.find((each) => each.id === id);
    if (!todo) throw new RpcError("not_found", `there is no to-do ${id}`);
    todo.done = done;
    events.emit("change");
    return todo;
  },

  async *watch(_request, { signal }) {
    const changes = on(events, "change", { signal });
    do yield progress(); while (!(await changes.next()).done);
  },
});
