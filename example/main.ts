import { createServer } from "node:http";
import { createConnectTransport } from "./generated/_ts_proto/connect";
import { createClient } from "./generated/_ts_proto/index";
import { implement } from "./generated/_ts_proto/server";
import { createNodeHandler } from "./generated/_ts_proto/server-node";
import { User, UsersMethods } from "./generated/user";

const ann: User = { id: 0n, name: "Ann", joinedAt: new Date() };
console.log(User.decode(User.encode(ann).finish()).name); // Ann

const users = implement(UsersMethods, { add: async (user) => ({ ...user, id: 7n }) });
const port = Number(process.env.PORT ?? 8080);
const server = createServer(createNodeHandler({ services: [users] })).listen(port, "127.0.0.1");

const client = createClient(UsersMethods, createConnectTransport({ baseUrl: `http://127.0.0.1:${port}` }));
console.log((await client.add(ann)).id); // 7n
server.close();
