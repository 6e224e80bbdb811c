import { useQueryClient } from "@tanstack/react-query";
import type { Progress } from "@todo/api";
import { queryKey } from "protoc-gen-ts-proto-runtime/query";
import { useEffect, useState } from "react";
import { client } from "./client";

export function LiveProgress() {
  const queryClient = useQueryClient();
  const [progress, setProgress] = useState<Progress>();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function watch() {
      for await (const latest of client.watch({}, { signal })) {
        setProgress(latest);
        queryClient.invalidateQueries({ queryKey: queryKey(client.list) });
      }
    }
    function connect() {
      watch().catch(() => {
        if (signal.aborted) return;
        setProgress(undefined);
        setTimeout(connect, 1000);
      });
    }
    connect();
    return () => controller.abort();
  }, [queryClient]);

  return <output>{progress ? `${progress.done} of ${progress.total} done` : "Connecting…"}</output>;
}
