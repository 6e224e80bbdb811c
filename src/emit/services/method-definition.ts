// A method as @grpc/grpc-js wants it described, whether it gets the description directly or through NestJS.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { framedKind, type MessageParts } from "../../mapping/kinds/kind.js";
import type { MethodPlan } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Message } from "../../schema/model.js";
import { messageType } from "./declarations.js";

/** How a whole request or response is held in TypeScript. */
export interface Payload {
  readonly type: Code;
  /** What may be sent, which can be less than what arrives. */
  readonly sentType: Code;
  /** Gives the bytes of the variable `value`. */
  encode(): Code;
  /** Decodes the bytes in the variable `value`. */
  decode(): Code;
}

/** The message itself. With `isPartial`, a sender may leave out fields at any depth. */
export function messagePayload(scope: FileScope, message: Message, isPartial: boolean = false): Payload {
  const type = scope.type(message);
  return {
    type,
    sentType: messageType(scope, message, isPartial),
    encode() {
      // A handler may answer with nothing where the message has no fields, as in `callback(null)`.
      const given = message.fields.length === 0 ? code`value ?? ({} as ${type})` : "value";
      const whole = isPartial ? code`${scope.method(message, "fromPartial")}(${given})` : given;
      return code`${scope.method(message, "encode")}(${whole}).finish()`;
    },
    decode: () => code`${scope.method(message, "decode")}(value)`,
  };
}

/** A well-known type in the native form that a field of it has. */
export function nativePayload(scope: FileScope, message: Message, native: MessageParts): Payload {
  const { options, runtime } = scope;
  const name = quote(message.fullName);
  const unset = options.useNullAsOptional ? "null" : "undefined";
  const type = native.alwaysNullable ? code`${native.type()} | ${unset}` : native.type();
  return {
    type,
    sentType: type,
    encode() {
      const value = native.alwaysNullable ? code`value ?? ${framedKind(scope, native, false).zero()}` : "value";
      return code`${runtime.binary.encodeBytes}(${name}, ${native.writeBody()}, ${value})`;
    },
    decode: () => code`${runtime.binary.decodeBytes}(${name}, ${native.readBody()}, value)`,
  };
}

/** The members of a `MethodDefinition`. */
export function methodDefinition(
  scope: FileScope,
  method: MethodPlan,
  payloadOf: (message: Message) => Payload,
): Code[] {
  const buffer = scope.globalType("Buffer");
  return [
    code`path: ${quote(method.path)},`,
    code`requestStream: ${method.clientStreaming},`,
    code`responseStream: ${method.serverStreaming},`,
    ...(["request", "response"] as const).flatMap((side) => {
      const payload = payloadOf(method[side]);
      const bytes = code`${scope.runtime.buffer.of}(${payload.encode()})`;
      return [
        code`${side}Serialize: (value: ${payload.sentType}): ${buffer} => ${bytes},`,
        code`${side}Deserialize: (value: ${buffer}): ${payload.type} => ${payload.decode()},`,
      ];
    }),
  ];
}
