import { TodosMethods } from "@todo/api";
import { createClient } from "protoc-gen-ts-proto-runtime";
import { createConnectTransport } from "protoc-gen-ts-proto-runtime/connect";

const baseUrl = `http://127.0.0.1:${import.meta.env.VITE_API_PORT ?? 8080}`;
export const client = createClient(TodosMethods, createConnectTransport({ baseUrl }));
