// The process of one server. It tells its port, and then answers each message with the CPU time that it has used.
import { createServer } from "node:http";

export const hasInterceptor = process.argv.includes("--interceptor");

export const handlers = {
  async putItem(item) {
    return item;
  },
  async putItems(items) {
    return items;
  },
  async *watch(item) {
    for (let index = 0; index < item.stock; index++) yield item;
  },
};

export function serve(listener) {
  const server = createServer({ keepAliveTimeout: 600_000 }, listener);
  server.listen(0, "127.0.0.1", () => process.send(server.address().port));
  process.on("message", () => {
    const { user, system } = process.cpuUsage();
    process.send(user + system);
  });
  process.on("disconnect", () => process.exit());
}
