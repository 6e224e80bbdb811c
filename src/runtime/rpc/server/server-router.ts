// Finds the protocol for an HTTP request, and answers the requests that have none.
import { describe } from "../../core/errors.js";
import { connectProtocol } from "./server-connect.js";
import { Cors } from "./server-cors.js";
import { Exchange } from "./server-exchange.js";
import { grpcWebProtocol } from "./server-grpc-web.js";
import type { Host } from "./server-host.js";
import { checkOption, type ServerOptions, type Settings, settingsOf } from "./server-options.js";
import type { Protocol, Refusal } from "./server-protocol.js";
import { restProtocol } from "./server-rest.js";
import { twirpProtocol } from "./server-twirp.js";

declare const console: { error(...values: unknown[]): void };

/** In the order in which they are asked, before REST. The last of all refuses the requests that none recognizes. */
const PROTOCOLS: readonly ((settings: Settings) => Protocol)[] = [grpcWebProtocol, twirpProtocol, connectProtocol];

export class Router {
  private readonly settings: Settings;
  private readonly protocols: readonly Protocol[];
  private readonly cors: Cors | undefined;
  private readonly prefix: string;

  constructor(options: ServerOptions<any>) {
    this.settings = settingsOf(options);
    const { cors, prefix = "" } = options;
    checkOption("prefix", prefix, typeof prefix === "string" && !/[?#]/.test(prefix), 'a path such as "/api"');
    const rest = restProtocol(this.settings, cors);
    this.protocols = [...PROTOCOLS.map((create) => create(this.settings)), ...rest ? [rest] : []];
    this.cors = cors === undefined ? undefined : new Cors(cors);
    this.prefix = `/${prefix}`.replace(/^\/+/, "/").replace(/\/+$/, "");
  }

  /** Answers a request, unless its path belongs to no protocol and there is a `pass` to call instead. */
  route(host: Host, pass?: () => void): void {
    const exchange = this.exchangeOf(host);
    const fail = (error: unknown): void => this.fail(exchange, error);
    let methods: readonly string[] | undefined;
    try {
      const served = isPreflight(exchange) ? undefined : this.serve(exchange);
      if (served !== undefined) return void served.catch(fail);
      methods = this.methodsAt(exchange.path);
      if (methods !== undefined || pass === undefined) return void this.refuse(exchange, methods ?? []).catch(fail);
    } catch (error) {
      return fail(error);
    }
    pass();
  }

  /** A path outside the prefix becomes "", which no protocol has. */
  private exchangeOf(host: Host): Exchange {
    const { target } = host;
    const mark = target.indexOf("?");
    const whole = mark < 0 ? target : target.slice(0, mark);
    const isInside = whole.startsWith(this.prefix) && whole[this.prefix.length] === "/";
    const path = isInside ? whole.slice(this.prefix.length) : "";
    return new Exchange(host, this.settings, this.cors, path, mark < 0 ? "" : target.slice(mark + 1));
  }

  private serve(exchange: Exchange): Promise<void> | undefined {
    for (const protocol of this.protocols) {
      const served = protocol.serve(exchange);
      if (served !== undefined) return served;
    }
    return undefined;
  }

  private methodsAt(path: string): readonly string[] | undefined {
    const lists = this.protocols.map((protocol) => protocol.methodsAt(path));
    if (lists.every((list) => list === undefined)) return undefined;
    return Array.from(new Set(lists.flatMap((list) => list ?? [])));
  }

  private async refuse(exchange: Exchange, methods: readonly string[]): Promise<void> {
    if (isPreflight(exchange)) {
      // An unknown path passes too, so that the page sees the protocol's error rather than a network failure.
      const headers = this.cors?.preflight(exchange.headers, methods);
      return headers === undefined ? exchange.respond(403, {}, "") : exchange.respond(204, headers, "");
    }
    const { protocols } = this;
    const protocol = protocols.find((each) => each.recognizes(exchange)) ?? protocols[protocols.length - 1]!;
    return protocol.refuse(exchange, refusalOf(exchange, methods));
  }

  /** A protocol could not write its response, as when the JSON of an error's detail has a cycle. */
  private fail(exchange: Exchange, error: unknown): void {
    if (exchange.call === undefined) console.error("A request could not be answered:", error);
    else this.settings.report(error, exchange.call.context);
    exchange.abandon();
  }
}

function isPreflight({ method, headers }: Exchange): boolean {
  return method === "OPTIONS" && headers["access-control-request-method"] !== undefined;
}

function refusalOf({ method, path, mediaType }: Exchange, methods: readonly string[]): Refusal {
  if (methods.length === 0) {
    const description = path === "" ? "the path lacks the server's prefix" : `there is no method at ${describe(path)}`;
    return { status: 404, description, headers: {} };
  }
  if (!methods.includes(method)) {
    const allow = methods.join(", ");
    return {
      status: 405,
      description: `the HTTP method is ${method}, but must be one of ${allow}`,
      headers: { allow },
    };
  }
  const given = mediaType === "" ? "a request that names no content type" : `the content type ${describe(mediaType)}`;
  return { status: 415, description: `the method does not take ${given}`, headers: {} };
}
