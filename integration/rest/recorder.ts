import type { Fetch } from "./generated/default/_ts_proto/fetch";

/** A fetch that notes each request as one line, and answers it with this JSON. */
export function recorder(answer = "{}"): { fetch: Fetch; sent: string[] } {
  const sent: string[] = [];
  return {
    sent,
    async fetch(url, { method, body }) {
      sent.push(body === undefined ? `${method} ${url}` : `${method} ${url} ${body}`);
      return new Response(answer, { headers: { "content-type": "application/json" } });
    },
  };
}
