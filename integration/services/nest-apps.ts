// Real NestJS microservices and clients, for the tests of both codecs.
import "reflect-metadata";
import type { Metadata } from "@grpc/grpc-js";
import { Controller, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { type ClientGrpcProxy, ClientProxyFactory, RpcException, Transport } from "@nestjs/microservices";
import { type EventEmitter, once } from "node:events";
import * as rx from "rxjs";
import { type Call, type EchoClient, iterate, NOT_FOUND } from "./contract";
import type * as echo from "./generated/nest-generated/echo";
import { DIRECT, metadataOf } from "./grpc-calls";
import { freeAddress } from "./peer-server";

/** Where NestJS gets the schema from. */
type Source = { package: string | string[] } & ({ protoPath: string } | { packageDefinition: object });

const opened: { close(): unknown }[] = [];
afterAll(() => Promise.all(opened.map((each) => each.close())));

/** Starts a microservice, and gives its address. */
export async function serve(controllers: any[], source: Source) {
  const url = await freeAddress();

  @Module({ controllers })
  class App {}
  const options = { ...source, url };
  const app = await NestFactory.createMicroservice(App, { transport: Transport.GRPC, options, logger: false });
  opened.push(app);
  await app.listen();
  return url;
}

export function connect(url: string, source: Source): ClientGrpcProxy {
  const options = { ...source, url, channelOptions: DIRECT };
  const proxy = ClientProxyFactory.create({ transport: Transport.GRPC, options });
  opened.push(proxy);
  return proxy;
}

export function echoOverNest(client: () => echo.EchoClient): EchoClient {
  // NestJS cancels a call when its subscriber leaves.
  const until = <T>(result: rx.Observable<T>, { signal }: Call) =>
    result.pipe(
      rx.takeUntil(rx.fromEvent(signal, "abort").pipe(rx.mergeMap(() => rx.throwError(() => signal.reason)))),
    );
  return {
    say: (request, call) => rx.lastValueFrom(until(client().say(request, metadataOf(call.headers)), call)),
    repeat: (request, call) => iterate(until(client().repeat(request, metadataOf(call.headers)), call)),
    collect: (requests, call) => rx.lastValueFrom(client().collect(rx.from(requests), metadataOf(call.headers))),
    chat: (requests, call) => iterate(client().chat(rx.from(requests), metadataOf(call.headers))),
  };
}

/** A controller that behaves as the Echo of peer-server.ts. `methods` is the generated decorator. */
export function echoController(methods: ClassDecorator, events: EventEmitter): unknown {
  const signed = (text: string, metadata?: Metadata) => ({ text: `${text} for ${metadata!.get("x-user")}` });
  const check = (text: string) => {
    if (text === "fail") throw new RpcException({ code: NOT_FOUND, message: "no such thing" });
    return text;
  };

  @Controller()
  @methods
  class EchoController implements echo.EchoController {
    say({ text }: echo.Ping, metadata?: Metadata, call?: any) {
      if (text !== "hang") return signed(check(text), metadata);
      events.emit("hanging");
      return once(call, "cancelled").then(() => (events.emit("cancelled"), { text }));
    }

    repeat({ text, count }: echo.Ping, metadata?: Metadata) {
      const hang = new rx.Observable<never>(() => (events.emit("hanging"), () => events.emit("cancelled")));
      const end = text === "hang" ? hang : rx.defer(() => (check(text), rx.EMPTY));
      return rx.concat(rx.range(0, count ?? 0).pipe(rx.map((index) => signed(text + index, metadata))), end);
    }

    collect(requests: rx.Observable<echo.Ping>, metadata?: Metadata) {
      return requests.pipe(
        rx.map(({ text }) => check(text)),
        rx.toArray(),
        rx.map((texts) => signed(texts.join("+"), metadata)),
      );
    }

    chat(requests: rx.Observable<echo.Ping>, metadata?: Metadata) {
      return requests.pipe(rx.map(({ text }) => signed(check(text).toUpperCase(), metadata)));
    }
  }

  return EchoController;
}
