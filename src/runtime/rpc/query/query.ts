// Options for TanStack Query, in any framework, from the unary methods of `createClient`. It imports no package.
import { describe } from "../../core/errors.js";
import type { Uninferred } from "../../core/partial.js";
import { isBytes } from "../../core/values.js";
import { messageOf } from "../base-call.js";
import type { ClientMethod } from "../client.js";
import { type AnyMethod, wholeMessage } from "../method-names.js";
import type { Signal } from "../rpc.js";
import { canonicalText } from "./query-key.js";
import { shareEqual } from "./query-sharing.js";

/** A method of a client that has one request and one response. */
export type UnaryMethod<Request, Response> = ClientMethod<"unary", Request, Promise<Response>>;

/** The service's full name, the method's name, and perhaps a request as text. */
export type QueryKey = readonly string[];

/** What `queryOptions` returns. */
export interface QueryOptions<Response> {
  queryKey: QueryKey;
  queryFn: (context: { signal: Signal }) => Promise<Response>;
  structuralSharing: (previous: unknown, next: unknown) => unknown;
}

/** What `infiniteQueryOptions` returns. */
export interface InfiniteQueryOptions<Response, Token> extends Omit<QueryOptions<Response>, "queryFn"> {
  queryFn: (context: { signal: Signal; pageParam: Token }) => Promise<Response>;
  initialPageParam: Token;
  getNextPageParam: (lastPage: Response) => Token | undefined;
}

/** What `mutationOptions` returns. */
export interface MutationOptions<Request, Response> {
  mutationKey: QueryKey;
  mutationFn: (request: Request) => Promise<Response>;
}

/** The fields of a response that can hold a page token. */
type FieldsOfType<Response, Token> = {
  [Key in keyof Response]-?: NonNullable<Response[Key]> extends Token ? Key : never;
}[keyof Response];

/**
 * The key of a query. Equal requests give equal keys, and different ones never do. Without a request, it matches every
 * query of the method.
 *
 * @example
 * await queryClient.invalidateQueries({ queryKey: queryKey(client.listBooks) });
 */
export function queryKey<Request>(call: UnaryMethod<Request, unknown>, request?: Uninferred<Request>): QueryKey {
  const method = methodOf("queryKey", call);
  return request === undefined ? [method.service, method.name] : prepare(method, request).key;
}

/**
 * The options for `useQuery` and the like. Canceling the query cancels the call, and a refetch keeps the objects that
 * have not changed.
 *
 * @example
 * const { data } = useQuery({ ...queryOptions(client.getBook, { id }), staleTime: 60_000 });
 */
export function queryOptions<Request, Response>(
  call: UnaryMethod<Request, Response>,
  request: Uninferred<Request>,
): QueryOptions<Response> {
  const { key, message } = prepare<Request>(methodOf("queryOptions", call), request);
  return { queryKey: key, queryFn: ({ signal }) => call(message, { signal }), structuralSharing: shareEqual };
}

/**
 * The options for `useInfiniteQuery`. Each page's `nextPageToken` field goes into the next request's `pageToken` field,
 * until it is unset, empty or zero.
 *
 * @example
 * const paging = { pageToken: "pageToken", nextPageToken: "nextPageToken" } as const;
 * const { data, fetchNextPage } = useInfiniteQuery(infiniteQueryOptions(client.listBooks, { pageSize: 20 }, paging));
 */
export function infiniteQueryOptions<Request, Response, Field extends keyof Request>(
  call: UnaryMethod<Request, Response>,
  request: Uninferred<Request>,
  fields: { readonly pageToken: Field; readonly nextPageToken: FieldsOfType<Response, Request[Field]> },
): InfiniteQueryOptions<Response, Request[Field]> {
  const method = methodOf("infiniteQueryOptions", call);
  const { pageToken, nextPageToken } = fields;
  const { key, message } = prepare<Request>(method, request);
  return {
    // The cache holds a list of pages here, which must not be taken for the response of a plain query.
    queryKey: [...key, `pages by ${String(pageToken)} from ${String(nextPageToken)}`],
    queryFn: ({ signal, pageParam }) => call({ ...message, [pageToken]: pageParam }, { signal }),
    initialPageParam: message[pageToken],
    getNextPageParam(lastPage) {
      const token = lastPage[nextPageToken];
      const blank = wholeMessage(method.responseType, {}) as Response;
      return isEmpty(token, blank[nextPageToken]) ? undefined : token as unknown as Request[Field];
    },
    structuralSharing: shareEqual,
  };
}

/**
 * The options for `useMutation`.
 *
 * @example
 * const { mutate } = useMutation({ ...mutationOptions(client.addBook), onSuccess });
 */
export function mutationOptions<Request, Response>(
  call: UnaryMethod<Request, Response>,
): MutationOptions<Request, Response> {
  const { service, name } = methodOf("mutationOptions", call);
  // TanStack Query passes a second argument, which is not the options of a call.
  return { mutationKey: [service, name], mutationFn: (request) => call(request) };
}

function methodOf(caller: string, call: { readonly method?: AnyMethod } | undefined): AnyMethod {
  const method = call?.method;
  if (method?.kind === "unary") return method;
  throw new TypeError(
    method?.path === undefined
      ? `${caller} takes a method of a client from createClient, but got ${describe(call)}`
      : `${caller} takes a unary method, but ${method.path} is ${method.kind}`,
  );
}

/** Makes a request's key, and a copy of the request, so that a later change to it cannot reach that key's query. */
function prepare<Request>(method: AnyMethod, request: unknown): { key: QueryKey; message: Request } {
  let message: unknown;
  try {
    message = wholeMessage(method.requestType, request);
  } catch (error) {
    // Throwing here would break a render, even for a query that is disabled. The call fails for the same reason.
    return { key: [method.service, method.name, messageOf(error)], message: request as Request };
  }
  return { key: [method.service, method.name, canonicalText(message)], message: message as Request };
}

/** `initial` is the field's value in a new message, which shows how a 64-bit zero is held. */
function isEmpty(token: unknown, initial: unknown): boolean {
  return !token || (isBytes(token) && token.length === 0) || canonicalText(token) === canonicalText(initial);
}
