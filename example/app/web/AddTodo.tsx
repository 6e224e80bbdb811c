import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useMutation } from "@tanstack/react-query";
import { Duplicate, Todo } from "@todo/api";
import { findDetails } from "protoc-gen-ts-proto-runtime";
import { mutationOptions } from "protoc-gen-ts-proto-runtime/query";
import { formSchema } from "protoc-gen-ts-proto-runtime/validate";
import { useForm } from "react-hook-form";
import { client } from "./client";

const resolver = standardSchemaResolver(formSchema(Todo));

export function AddTodo() {
  const { register, handleSubmit, reset, setError, formState: { errors } } = useForm({ resolver });
  const add = useMutation({
    ...mutationOptions(client.add),
    onSuccess: () => reset(),
    onError(error) {
      const existing = findDetails(error, Duplicate)[0]?.existing;
      if (existing) setError("title", { message: existing.done ? "already done" : "already on the list" });
      else setError("root", { message: error.message });
    },
  });
  return (
    <form onSubmit={handleSubmit((todo) => add.mutate(todo))}>
      <input {...register("title")} aria-label="Title" placeholder="What needs doing?" />
      <input {...register("due")} aria-label="Due" type="datetime-local" />
      <button disabled={add.isPending}>Add</button>
      <p role="alert">{(errors.title ?? errors.due ?? errors.root)?.message}</p>
    </form>
  );
}
