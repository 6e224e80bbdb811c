// Checks messages against the rules of buf.validate. It needs the packages @bufbuild/protovalidate and
// @bufbuild/protobuf, so the index does not export it.
import * as write from "../binary/write.js";
import type { WriteBody } from "../core/codec.js";
import { describe } from "../core/errors.js";
import type { DeepPartial } from "../core/partial.js";
import { failingPlace, pathOf, type Place } from "../core/trace.js";
import { checkMessage } from "../core/values.js";
import type { Described } from "../reflect/descriptors.js";
import type { InterceptedCall, Interceptor } from "../rpc/interceptors.js";
import { RpcError } from "../rpc/rpc-error.js";
import { type Readable, readInput } from "./validate-input.js";
import { checkRules } from "./validate-rules.js";
import { pathIn, typeViolation, type Violation } from "./violations.js";

export { RuleError } from "./validate-rules.js";
export type { Violation } from "./violations.js";

/** The constant of a message that was generated with `outputValidation=true`. */
export interface Validatable<T> extends Described {
  readonly $name: string;
  readonly $write: WriteBody<T>;
}

/**
 * Returns the violations of a message, which are none if it is valid. The rules see the message as `encode` writes it.
 * If it cannot be encoded, the only violation is the first value that is at fault.
 *
 * @throws RuleError if a rule does not compile, or cannot be evaluated.
 * @example
 * for (const { path, message } of validate(User, user)) form.setError(path.join("."), message);
 */
export function validate<T>(type: Validatable<T>, message: T & {}): Violation[] {
  checkType("validate", type);
  const encode = (value: any): Uint8Array => {
    checkMessage(value);
    return write.collect((writer) => type.$write(value, writer));
  };
  let bytes: Uint8Array;
  try {
    bytes = encode(message);
  } catch (error) {
    return [typeViolation(pathIn(type, message, failingPlace(message, encode)), error)];
  }
  return checkRules(type, bytes);
}

function checkType(caller: string, type: Partial<Validatable<never>> | undefined): void {
  if (type?.$file !== undefined && type.$write !== undefined) return;
  throw new TypeError(
    type?.$name === undefined
      ? `${caller} takes a message's constant, but got ${describe(type)}`
      : `${caller}: ${type.$name} was generated without outputValidation=true`,
  );
}

/** A Standard Schema of version 1 (https://standardschema.dev), whose `validate` never returns a Promise. */
export interface StandardSchema<Input, Output> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<Output>;
    /** Never set. It lets TypeScript infer the two types. */
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly Violation[] };

/**
 * Returns a Standard Schema, for routers and form libraries. It takes JSON or a partial message, and gives a new
 * message, or the violations as its issues.
 *
 * @example
 * app.post("/users", sValidator("json", standardSchema(User)), (c) => save(c.req.valid("json")));
 */
export function standardSchema<T>(
  type: Validatable<T> & Readable<T>,
): StandardSchema<DeepPartial<T> | { readonly [key: string]: unknown }, T> {
  checkType("standardSchema", type);
  if (type.$fromJSON === undefined || type.$fromPartial === undefined) {
    throw new TypeError(`standardSchema: ${type.$name} needs fromJSON and fromPartial, which its options leave out`);
  }
  const check = (input: unknown): StandardResult<T> => {
    const unreadable: Violation[] = [];
    const value = readInput(type, input, unreadable);
    if (value == null) return { issues: unreadable };
    const issues = validate(type, value);
    return issues.length > 0 ? { issues } : { value };
  };
  return { "~standard": { version: 1, vendor: "protoc-gen-ts-proto", validate: check } };
}

/** How many violations the text of an `InvalidRequestError` lists. */
const MAX_LISTED = 5;

/** The `RpcError` with which `validateRequests` fails a call. Its code is `invalid_argument`. */
export class InvalidRequestError extends RpcError {
  readonly violations: readonly Violation[];

  constructor(method: string, violations: readonly Violation[]) {
    const listed = violations.slice(0, MAX_LISTED).map(({ path, rule, message }) => {
      const place = path.reduce<Place | undefined>((parent, key) => ({ parent, key }), undefined);
      return `${place ? `${pathOf(place)}: ` : ""}${message}${rule === "" ? "" : ` [${rule}]`}`;
    });
    if (violations.length > MAX_LISTED) listed.push(`and ${violations.length - MAX_LISTED} more`);
    super("invalid_argument", listed.join("; "), { method });
    this.violations = violations;
  }
}

/**
 * An interceptor that fails a call with an `InvalidRequestError`, rather than send an invalid request. In a stream of
 * requests, those before the invalid one are sent.
 *
 * @example
 * const client = new UsersClientImpl(withInterceptors(transport, [validateRequests]));
 */
export const validateRequests: Interceptor = async function* (call, next) {
  if (!call.streamsRequests) {
    checkRequest(call, call.request);
    return yield* next(call);
  }
  let refusal: unknown;
  async function* checked(requests: AsyncIterable<unknown>): AsyncIterable<unknown> {
    for await (const request of requests) {
      try {
        checkRequest(call, request);
      } catch (error) {
        throw refusal = error;
      }
      yield request;
    }
  }
  // A transport may report the failure of its requests as a cancellation, or not at all.
  try {
    yield* next({ ...call, request: checked(call.request) });
  } catch (error) {
    throw refusal ?? error;
  }
  if (refusal !== undefined) throw refusal;
};

function checkRequest({ method }: InterceptedCall, request: any): void {
  const violations = validate(method.requestType as unknown as Validatable<unknown>, request);
  if (violations.length > 0) throw new InvalidRequestError(method.path, violations);
}
