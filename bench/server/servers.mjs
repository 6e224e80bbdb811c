// The servers that are compared. `source` declares a request `listener` for node:http. It can import its plugin's code
// from "./", and use `handlers` and `hasInterceptor`, which come from worker.mjs.
import { PROTOBUF_ES, VARIANTS } from "../plugins.mjs";

export const OURS = {
  name: "ours",
  plugin: VARIANTS.find(({ name }) => name === "modern"),
  source: `
    import { implement } from "./_ts_proto/server";
    import { createNodeHandler } from "./_ts_proto/server-node";
    import { ShopMethods } from "./shop";
    async function* passOn(call, next) {
      yield* next(call);
    }
    const listener = createNodeHandler({
      services: [implement(ShopMethods, handlers)],
      interceptors: hasInterceptor ? [passOn] : [],
    });`,
};

export const CONNECT_NODE = {
  name: "connect-node",
  plugin: PROTOBUF_ES,
  source: `
    import { connectNodeAdapter } from "@connectrpc/connect-node";
    import { Shop } from "./shop_pb";
    const listener = connectNodeAdapter({
      routes: (router) => router.service(Shop, handlers),
      interceptors: hasInterceptor ? [(next) => async (request) => await next(request)] : [],
    });`,
};

/** The REST routes by hand. They check no value, and the ETag that Express would compute is off, since we send none. */
export const EXPRESS = {
  name: "Express",
  source: `
    import express from "express";
    const listener = express().set("etag", false);
    listener.put("/v1/items/:id", express.json(), async ({ params, body }, response) => {
      response.json(await handlers.putItem({ ...body, id: params.id }));
    });
    listener.get("/v1/items/:id", async ({ params, query: { title, stock, price, tags = [] } }, response) => {
      const item = { id: params.id, title, stock: Number(stock), price: Number(price), tags: [tags].flat() };
      response.json(await handlers.putItem(item));
    });`,
};

/** The limit for any server on node:http. It sends the body back without parsing it. */
export const BARE = {
  name: "bare echo",
  source: `
    function listener(request, response) {
      const parts = [];
      request.on("data", (part) => parts.push(part));
      request.on("end", () => {
        const body = Buffer.concat(parts);
        response.writeHead(200, { "content-type": request.headers["content-type"], "content-length": body.length });
        response.end(body);
      });
    }`,
};
