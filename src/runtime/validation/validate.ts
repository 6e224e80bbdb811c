// Checks messages against the rules of buf.validate. It needs the packages @bufbuild/protovalidate and
// @bufbuild/protobuf, so the index does not export it.
import * as write from "../binary/write.js";
import { type AnyContent, withTypes } from "../core/any-types.js";
import type { WriteBody } from "../core/codec.js";
import { describe } from "../core/errors.js";
import type { DeepPartial, Uninferred } from "../core/partial.js";
import { failingPlace, pathOf, type Place } from "../core/trace.js";
import { checkMessage } from "../core/values.js";
import type { Described } from "../reflect/descriptors.js";
import type { InterceptedCall, Interceptor } from "../rpc/interceptors.js";
import { type ErrorDetail, isRpcError, RpcError } from "../rpc/rpc-error.js";
import type { MessageInfo } from "../rpc/rpc.js";
import type { FormInput } from "./form-input.js";
import { type Readable, readWithStandIns } from "./validate-input.js";
import { applyRules, type Findings, RuleError, violationsDetail, violationsInDetail } from "./validate-rules.js";
import { type Path, pathIn, typeViolation, type Violation } from "./violations.js";

export type { FormInput } from "./form-input.js";
export { RuleError } from "./validate-rules.js";
export type { Violation } from "./violations.js";

/** The constant of a message that was generated with `outputValidation=true`. */
export interface Validatable<T> extends Described {
  readonly $name: string;
  readonly $write: WriteBody<T>;
}

/**
 * Returns the violations of a message, which are none if it is valid. The rules see the message as `encode` writes it.
 * If it cannot be encoded, the only violation is the first value that is at fault. `type` is the message's constant, or
 * the `requestType` or `responseType` of a method.
 *
 * @throws RuleError if a rule does not compile, or cannot be evaluated.
 * @example
 * for (const { path, message } of validate(User, user)) form.setError(path.join("."), message);
 */
export function validate<T>(type: Validatable<T> | MessageInfo<T>, message: Uninferred<T>): Violation[] {
  return findingsOf(type, message).violations;
}

function findingsOf<T>(type: Validatable<T> | MessageInfo<T>, message: T): Findings {
  checkType("validate", type);
  const encode = (value: any): Uint8Array => {
    checkMessage(value);
    return write.collect((writer) => type.$write(value, writer));
  };
  let bytes: Uint8Array;
  try {
    bytes = encode(message);
  } catch (error) {
    return { violations: [typeViolation(pathIn(type, message, failingPlace(message, encode)), error)] };
  }
  return applyRules(type, bytes);
}

function checkType<T>(caller: string, type: Partial<Validatable<T>> | undefined): asserts type is Validatable<T> {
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

/** The options of `standardSchema` and `formSchema`. */
export interface SchemaOptions {
  /** The message types that an Any may hold, besides those in the type registry if there is one. */
  readonly types?: readonly AnyContent[] | undefined;
}

/**
 * Returns a Standard Schema for a router. It takes JSON or a partial message, and gives a new message, or the
 * violations as its issues.
 *
 * @example
 * app.post("/users", sValidator("json", standardSchema(User)), (c) => save(c.req.valid("json")));
 */
export function standardSchema<T>(
  type: Validatable<T> & Readable<T>,
  options?: SchemaOptions,
): StandardSchema<DeepPartial<T> | { readonly [key: string]: unknown }, T> {
  return schemaOf("standardSchema", type, options);
}

/**
 * Like `standardSchema`, for a form. Its input type has exactly the message's fields. An empty input leaves its field
 * unset, and a time without a zone is local.
 *
 * @example
 * const { register, handleSubmit } = useForm({ resolver: standardSchemaResolver(formSchema(User)) });
 */
export function formSchema<T>(
  type: Validatable<T> & Readable<T>,
  options?: SchemaOptions,
): StandardSchema<FormInput<T>, T> {
  return schemaOf("formSchema", type, options);
}

function schemaOf<Input, T>(
  caller: "standardSchema" | "formSchema",
  type: Validatable<T> & Readable<T>,
  options: SchemaOptions | undefined,
): StandardSchema<Input, T> {
  checkType(caller, type);
  if (type.$fromJSON === undefined || type.$fromPartial === undefined) {
    throw new TypeError(`${caller}: ${type.$name} needs fromJSON and fromPartial, which its options leave out`);
  }
  const check = (input: unknown): StandardResult<T> => {
    const unreadable: Violation[] = [];
    const value = readWithStandIns(type, input, unreadable, caller === "formSchema");
    if (value == null) return { issues: unreadable };
    const issues = unreadable.length === 0
      ? validate(type, value)
      : unreadable.concat(violationsBeside(unreadable, type, value));
    return issues.length > 0 ? { issues } : { value };
  };
  const types = options?.types;
  const checkWithTypes = types === undefined ? check : (input: unknown) => withTypes(types, () => check(input));
  return { "~standard": { version: 1, vendor: "protoc-gen-ts-proto", validate: checkWithTypes } };
}

/**
 * Validates a message that has zeros in place of its `unreadable` values. What a rule says about such a zero, about a
 * part of it, or about a list or message around it, is left out.
 */
function violationsBeside<T>(unreadable: readonly Violation[], type: Validatable<T>, message: T): Violation[] {
  const prefixesOf = (path: Path): string[] =>
    Array.from({ length: path.length + 1 }, (_, length) => JSON.stringify(path.slice(0, length)));
  const zeros = new Set(unreadable.map(({ path }) => JSON.stringify(path)));
  const aroundZeros = new Set(unreadable.flatMap(({ path }) => prefixesOf(path)));
  try {
    return validate(type, message).filter(({ path }) =>
      !aroundZeros.has(JSON.stringify(path)) && !prefixesOf(path).some((prefix) => zeros.has(prefix))
    );
  } catch (error) {
    // A rule may divide by such a zero. One that is at fault itself throws again once all values are readable.
    if (error instanceof RuleError) return [];
    throw error;
  }
}

/** How many violations the text of an `InvalidRequestError` lists. */
const MAX_LISTED = 5;

/** The `RpcError` with which `validateRequests` fails a call. Its code is `invalid_argument`. */
export class InvalidRequestError extends RpcError {
  readonly violations: readonly Violation[];

  constructor(method: string, violations: readonly Violation[], details?: readonly ErrorDetail[]) {
    const listed = violations.slice(0, MAX_LISTED).map(({ path, rule, message }) => {
      const place = path.reduce<Place | undefined>((parent, key) => ({ parent, key }), undefined);
      return `${place ? `${pathOf(place)}: ` : ""}${message}${rule === "" ? "" : ` [${rule}]`}`;
    });
    if (violations.length > MAX_LISTED) listed.push(`and ${violations.length - MAX_LISTED} more`);
    super("invalid_argument", listed.join("; "), { method, details });
    this.violations = violations;
  }
}

/**
 * An interceptor that fails a call with an `InvalidRequestError`, rather than pass on an invalid request. In a stream
 * of requests, those before the invalid one are passed on. A server sends the violations as the error's details.
 *
 * @example
 * const client = createClient(UsersMethods, withInterceptors(transport, [validateRequests]));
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
        refusal = error;
        throw error;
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

function checkRequest({ method }: InterceptedCall, request: unknown): void {
  const findings = findingsOf(method.requestType, request);
  if (findings.violations.length === 0) return;
  throw new InvalidRequestError(method.path, findings.violations, [violationsDetail(findings)]);
}

/**
 * Returns the violations for which a request of this type was refused, by `validateRequests` or by any server that
 * sends `buf.validate.Violations`. Any other error has none.
 *
 * @example
 * for (const { path, message } of findViolations(error, User)) console.log(path.join("."), message);
 */
export function findViolations(error: unknown, requestType: { readonly $name: string }): Violation[] {
  if (error instanceof InvalidRequestError) return error.violations.slice();
  return isRpcError(error) ? error.details.flatMap((detail) => violationsInDetail(requestType, detail)) : [];
}
