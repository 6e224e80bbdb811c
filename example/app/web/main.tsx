import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { AddTodo } from "./AddTodo";
import { LiveProgress } from "./LiveProgress";
import { TodoList } from "./TodoList";

const root = document.getElementById("root");
if (root === null) throw new Error("The page has no #root");

createRoot(root).render(
  <StrictMode>
    <QueryClientProvider client={new QueryClient()}>
      <header>
        <h1>To do</h1>
        <LiveProgress />
      </header>
      <AddTodo />
      <TodoList />
    </QueryClientProvider>
  </StrictMode>,
);
