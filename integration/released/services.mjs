// Part of the user's program. Each function makes a unary and a streaming call with one flavour of generated service
// code, against a peer that answers with the request. It gives what the peer saw, and the responses.
import { from, lastValueFrom, of, toArray } from "rxjs";

const requestOf = (code, more) => code.Entry.fromPartial({ receipt: Buffer.of(1), ...more });
const collect = (stream) => lastValueFrom(from(stream).pipe(toArray()));

async function client(code) {
  const sent = [];
  const echo = (...args) => {
    sent.push(args.map((arg) => arg?.path ?? arg).filter((arg) => arg !== undefined));
    return args.findLast((arg) => typeof arg === "object");
  };
  const unary = async (...args) => echo(...args);
  const iterable = async function* (...args) {
    yield echo(...args);
  };
  // A client takes either an Observable or an AsyncIterable, by its options, and this stream is both.
  const stream = (...args) => {
    const source = iterable(...args);
    return Object.assign(from(source), { [Symbol.asyncIterator]: () => source });
  };
  const rpc = { request: unary, unary, serverStreamingRequest: stream, serverStreaming: stream };
  const ledger = new code.LedgerClientImpl(rpc);
  const request = requestOf(code);
  return { sent, responses: [await ledger.Book(request), ...await collect(ledger.Watch(request))] };
}

async function grpcJs(code) {
  const { credentials, Server, ServerCredentials } = await import("@grpc/grpc-js");
  const sent = [];
  const echo = (call) => {
    sent.push([call.getPath(), call.request]);
    return call.request;
  };
  const server = new Server();
  server.addService(code.LedgerService, {
    book: (call, done) => done(null, echo(call)),
    watch(call) {
      call.write(echo(call));
      call.end();
    },
  });
  const port = await promised((done) => server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), done));
  const ledger = new code.LedgerClient(`127.0.0.1:${port}`, credentials.createInsecure());
  const request = requestOf(code);
  const responses = [await promised((done) => ledger.book(request, done)), ...await collect(ledger.watch(request))];
  ledger.close();
  server.forceShutdown();
  return { sent, responses };
}

function promised(start) {
  return new Promise((resolve, reject) => start((error, result) => error ? reject(error) : resolve(result)));
}

async function nest(code) {
  const { Controller, Module } = await import("@nestjs/common");
  const { NestFactory } = await import("@nestjs/core");
  const { ClientProxyFactory, Transport } = await import("@nestjs/microservices");
  const sent = [];
  class LedgerController {
    book(request) {
      sent.push(["book", request]);
      return request;
    }
    watch(request) {
      sent.push(["watch", request]);
      return of(request);
    }
  }
  class App {}
  code.LedgerControllerMethods()(LedgerController);
  Controller()(LedgerController);
  Module({ controllers: [LedgerController] })(App);

  const url = `127.0.0.1:${await freePort()}`;
  const options = { url, package: code.LEDGER_PACKAGE_NAME, packageDefinition: code.LEDGER_PACKAGE_DEFINITION };
  const app = await NestFactory.createMicroservice(App, { transport: Transport.GRPC, options, logger: false });
  await app.listen();
  const proxy = ClientProxyFactory.create({ transport: Transport.GRPC, options });
  const ledger = proxy.getService(code.LEDGER_SERVICE_NAME);
  const request = requestOf(code);
  const responses = [...await collect(ledger.book(request)), ...await collect(ledger.watch(request))];
  proxy.close();
  await app.close();
  return { sent, responses };
}

async function freePort() {
  const server = (await import("node:net")).createServer();
  await promised((done) => server.listen(0, "127.0.0.1", done));
  const { port } = server.address();
  await promised((done) => server.close(done));
  return port;
}

async function rest(code) {
  const sent = [];
  const request = requestOf(code, { account: "accounts/a b" });
  const json = code.Entry.toJSON(request);
  const ledger = new code.LedgerHttpClient({
    baseUrl: "http://localhost",
    async fetch(url, { method, body }) {
      sent.push([method, url, await new Response(body).text()]);
      return Response.json(url.includes(":watch") ? [json] : json);
    },
  });
  return { sent, responses: [await ledger.Book(request), ...await collect(ledger.Watch(request))] };
}

export const SERVICES = { client, "grpc-js": grpcJs, nest, rest };
