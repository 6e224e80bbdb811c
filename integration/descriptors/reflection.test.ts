// Servers with @grpc/reflection and no .proto file, as `buf curl` sees them.
import "reflect-metadata";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { ReflectionService } from "@grpc/reflection";
import { Controller, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Transport } from "@nestjs/microservices";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageFolder } from "../../scripts/tools.cjs";
import { freeAddress } from "../services/peer-server";
import { generateInProcess } from "../support/in-process";

const schema = { include: [__dirname], files: ["shop.proto"] };
const ORDER = { id: "a1", total: { cents: 250 }, placedAt: "2024-02-29T12:00:00Z", rank: 0, counts: { pens: 2 } };

async function bufCurl(url: string, ...flags: string[]) {
  const command = [join(packageFolder("@bufbuild/buf"), "bin", "buf"), "curl", "--protocol=grpc"];
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...command,
    "--http2-prior-knowledge",
    ...flags,
    url,
  ]);
  return stdout.trim();
}

/** The server must answer `Place` with the order that it got, under another id. */
async function expectReflection(address: string) {
  expect(await bufCurl(`http://${address}`, "--list-methods")).toBe("shop.Orders/Place");
  for (const protocol of ["grpc-v1", "grpc-v1alpha"]) {
    const flags = [`--reflect-protocol=${protocol}`, `--data=${JSON.stringify(ORDER)}`];
    expect(JSON.parse(await bufCurl(`http://${address}/shop.Orders/Place`, ...flags))).toEqual({ ...ORDER, id: "b2" });
  }
}

test("grpc-js", async () => {
  const output = await generateInProcess(schema, "outputDescriptors=true,outputServices=grpc-js");
  const { OrdersService, protoDescriptor, reflectionPackage } = output.load("shop", "_ts_proto/index");
  const server = new Server();
  server.addService(OrdersService, { place: ({ request }: any, reply: any) => reply(null, { ...request, id: "b2" }) });
  new ReflectionService(reflectionPackage(protoDescriptor)).addToServer(server);
  const port = await promisify(server.bindAsync).call(server, "127.0.0.1:0", ServerCredentials.createInsecure());
  try {
    await expectReflection(`127.0.0.1:${port}`);
  } finally {
    server.forceShutdown();
  }
});

test("NestJS", async () => {
  const options = "outputDescriptors=true,nestJs=true,nestJsCodec=generated";
  const shop = (await generateInProcess(schema, options)).load("shop", "_ts_proto/index");

  @Controller()
  @shop.OrdersControllerMethods()
  class Orders {
    place(order: object) {
      return { ...order, id: "b2" };
    }
  }
  @Module({ controllers: [Orders] })
  class App {}

  const url = await freeAddress();
  const app = await NestFactory.createMicroservice(App, {
    transport: Transport.GRPC,
    logger: false,
    options: {
      url,
      package: shop.SHOP_PACKAGE_NAME,
      packageDefinition: shop.ORDERS_PACKAGE_DEFINITION,
      onLoadPackageDefinition: (_: unknown, server: Server) =>
        new ReflectionService(shop.reflectionPackage(shop.protoDescriptor)).addToServer(server),
    },
  });
  await app.listen();
  try {
    await expectReflection(url);
  } finally {
    await app.close();
  }
});
