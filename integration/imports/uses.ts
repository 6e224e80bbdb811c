// For each package that generated code imports, a program that reaches the code which uses it.
import { inlineSchema, type Schema } from "../support/generate";
import { hex, protocEncode } from "../support/protoc";
import { withRules } from "../validation/rules-schema";

interface Use {
  schema: Schema;
  options: string;
  program: string;
  prints: string;
}

const schemaOf = (text: string) => inlineSchema({ "shop.proto": `syntax = "proto3"; ${text}` });

const shop = schemaOf(`
  message Item { string name = 1; int64 id = 2; }
  message BatchFindRequest { repeated string names = 1; }
  message BatchFindResponse { repeated Item items = 1; }
  service Shop {
    rpc Get(Item) returns (Item);
    rpc Watch(Item) returns (stream Item);
    rpc BatchFind(BatchFindRequest) returns (BatchFindResponse);
  }`);

const ID = "-9007199254740993";

function roundTrip(options: string): Use {
  return {
    schema: shop,
    options,
    program: `import { Item } from "./shop.js";
      const bytes = Item.encode(Item.fromJSON({ name: "pen", id: "${ID}" })).finish();
      console.log(Buffer.from(bytes).toString("hex"), String(Item.decode(bytes).id));`,
    prints: `${hex(protocEncode(shop, "Item", `name: "pen" id: ${ID}`))} ${ID}`,
  };
}

export const USES: Record<string, Use> = {
  "protobufjs and long": roundTrip("forceLong=long,outputServices=none"),
  "protobufjs and long with esModuleInterop": roundTrip("forceLong=long,outputServices=none,esModuleInterop=true"),
  "@bufbuild/protobuf": roundTrip("wire=bufbuild,forceLong=bigint,outputServices=none"),

  "@bufbuild/protovalidate": {
    schema: withRules(schemaOf(`import "buf/validate/validate.proto";
      message Item { string name = 1 [(buf.validate.field).string.min_len = 2]; }`)),
    options: "preset=modern,outputValidation=true",
    program: `import { validate } from "./_ts_proto/validate.js";
      import { Item } from "./shop.js";
      console.log(validate(Item, { name: "a" }).length, validate(Item, { name: "ab" }).length);`,
    prints: "1 0",
  },

  "@grpc/grpc-js": {
    schema: shop,
    options: "preset=modern,outputServices=grpc-js",
    program: `import { credentials, Server, ServerCredentials } from "@grpc/grpc-js";
      import { Item, ShopClient, ShopService } from "./shop.js";
      const server = new Server();
      server.addService(ShopService, { get: (call: any, answer: any) => answer(null, call.request) });
      server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (_, port) => {
        server.start();
        const client = new ShopClient("127.0.0.1:" + port, credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
        client.get(Item.create({ name: "pen" }), (error, item) => {
          console.log(error ?? item.name);
          client.close();
          server.forceShutdown();
        });
      });`,
    prints: "pen",
  },

  "rxjs": {
    schema: shop,
    options: "wire=builtin",
    program: `import { of } from "rxjs";
      import { Item, ShopClientImpl } from "./shop.js";
      const rpc: any = { serverStreamingRequest: (_service: string, _method: string, data: Uint8Array) => of(data) };
      new ShopClientImpl(rpc).Watch(Item.create({ name: "pen" })).subscribe((item) => console.log(item.name));`,
    prints: "pen",
  },

  "@improbable-eng/grpc-web": {
    schema: shop,
    options: "wire=builtin,outputClientImpl=grpc-web",
    program: `import { GrpcWebImpl, ShopClientImpl } from "./shop.js";
      const transport = ({ url, onEnd }: any) => {
        return { start: () => console.log(url), sendMessage() {}, finishSend: () => onEnd(new Error()), cancel() {} };
      };
      new ShopClientImpl(new GrpcWebImpl("", { transport })).Get({}).catch(() => {});`,
    prints: "/Shop/Get",
  },

  ...Object.fromEntries(["false", "true"].map((interop) => [`dataloader with esModuleInterop=${interop}`, {
    schema: shop,
    options: `wire=builtin,context=true,useAsyncIterable=true,esModuleInterop=${interop}`,
    program: `import { BatchFindResponse, ShopClientImpl } from "./shop.js";
      const rpc: any = { request: async () => BatchFindResponse.encode({ items: [{ name: "pen", id: 1 }] }).finish() };
      const context = { getDataLoader: <T>(_id: string, create: () => T): T => create() };
      new ShopClientImpl(rpc).GetFind(context, "pen").then((item) => console.log(item.name));`,
    prints: "pen",
  }])),

  "@nestjs/microservices and @grpc/proto-loader": {
    schema: schemaOf(`import "google/protobuf/timestamp.proto";
      message Item { google.protobuf.Timestamp at = 1; }
      service Shop { rpc Get(Item) returns (Item); }`),
    options: "nestJs=true,useDate=true",
    program: `import "reflect-metadata";
      import { ShopControllerMethods } from "./shop.js";
      class Controller { get() {} }
      ShopControllerMethods()(Controller);
      console.log(Reflect.getMetadata("microservices:pattern", Controller.prototype.get)[0].service);`,
    prints: "Shop",
  },

  "mongodb": {
    schema: schemaOf("message ObjectId { string value = 1; } message Item { ObjectId id = 1; }"),
    options: "wire=builtin,useMongoObjectId=true",
    program: `import { Item } from "./shop.js";
      console.log(Item.decode(Item.encode(Item.fromJSON({ id: "${"ab".repeat(12)}" })).finish()).id?.toHexString());`,
    prints: "ab".repeat(12),
  },
};
