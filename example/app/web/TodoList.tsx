import { useMutation, useQuery } from "@tanstack/react-query";
import { mutationOptions, queryOptions } from "protoc-gen-ts-proto-runtime/query";
import { client } from "./client";

export function TodoList() {
  const list = useQuery(queryOptions(client.list, {}));
  const setDone = useMutation(mutationOptions(client.setDone));
  return (
    <section>
      <p role="alert">{(list.error ?? setDone.error)?.message}</p>
      {list.data?.todos.map(({ id, title, due, done }) => (
        <label key={id}>
          <input type="checkbox" checked={done} onChange={() => setDone.mutate({ id, done: !done })} />
          <span>{title}</span>
          <time>{due?.toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}</time>
        </label>
      ))}
    </section>
  );
}
