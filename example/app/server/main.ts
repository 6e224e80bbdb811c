import { createServer } from "node:http";
import { createNodeHandler } from "protoc-gen-ts-proto-runtime/server-node";
import { validateRequests } from "protoc-gen-ts-proto-runtime/validate";
import { todoService } from "./todos";

const handler = createNodeHandler({
  services: [todoService],
  interceptors: [validateRequests],
  cors: { origins: [`http://127.0.0.1:${process.env.WEB_PORT ?? 5173}`] },
});
createServer(handler).listen(Number(process.env.VITE_API_PORT ?? 8080), "127.0.0.1");
