// The entry for servers. Node's servers take `createNodeHandler` from the module server-node.
export { createHandler } from "./server-fetch.js";
export { createLocalTransport } from "./server-local.js";
export type { CorsOptions, ServerInterceptor, ServerOptions } from "./server-options.js";
export { type Context, type Handlers, implement, type Service } from "./server-service.js";
