// The program that Google's runner talks to: requests on stdin and responses on stdout, each after its length.
import { readSync, writeSync } from "node:fs";
import type * as Index from "./generated/protocol/_ts_proto/index";
import {
  ConformanceRequest,
  ConformanceResponse,
  TestCategory,
  WireFormat,
} from "./generated/protocol/conformance/conformance";

/** Without field tables, the index lacks the functions of the text format. */
type Runtime = typeof Index;
type Result = ConformanceResponse["result"];

/** Only the codec's own errors count as a refusal. Anything else is a crash, which fails the test. */
function refusal(error: any, result: Result): Result {
  const isTyped = ["DecodeError", "EncodeError", "JsonError", "TextError"].includes(error.name);
  return isTyped ? result : { $case: "runtimeError", runtimeError: String(error.stack) };
}

function answer(runtime: Runtime, type: any, request: ConformanceRequest): Result {
  const { payload, messageType, requestedOutputFormat: format, testCategory } = request;
  if (payload === undefined || payload.$case === "jspbPayload" || format === WireFormat.JSPB) {
    return { $case: "skipped", skipped: "JSPB is not implemented" };
  }
  if ((payload.$case === "textPayload" || format === WireFormat.TEXT_FORMAT) && !runtime.toText) {
    return { $case: "skipped", skipped: "the text format needs field tables" };
  }
  if (messageType.includes(".edition_unstable.")) return { $case: "skipped", skipped: "the edition is not released" };
  const ignoreUnknownFields = testCategory === TestCategory.JSON_IGNORE_UNKNOWN_PARSING_TEST;
  let message;
  try {
    message = payload.$case === "protobufPayload"
      ? type.decode(payload.protobufPayload)
      : payload.$case === "textPayload"
      ? runtime.fromText(type, payload.textPayload)
      : runtime.fromJSONString(type, payload.jsonPayload, { ignoreUnknownFields });
  } catch (error) {
    return refusal(error, { $case: "parseError", parseError: String(error) });
  }
  try {
    return format === WireFormat.PROTOBUF
      ? { $case: "protobufPayload", protobufPayload: type.encode(message).finish() }
      : format === WireFormat.TEXT_FORMAT
      ? {
        $case: "textPayload",
        textPayload: runtime.toText(type, message, { unknownFields: request.printUnknownFields }),
      }
      : { $case: "jsonPayload", jsonPayload: runtime.toJSONString(type, message) };
  } catch (error) {
    return refusal(error, { $case: "serializeError", serializeError: String(error) });
  }
}

function readExactly(size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  for (let filled = 0, count; filled < size; filled += count) {
    count = readSync(0, bytes, filled, size - filled, null);
    if (count === 0) return undefined;
  }
  return bytes;
}

function writeAll(bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += writeSync(1, bytes, written);
}

/** Answers requests about the message types that these modules export, until the input ends. */
export function serve(runtime: Runtime, modules: object[]): void {
  const types = new Map(modules.flatMap((module) => Object.values(module)).map((type) => [type.$name, type]));
  for (let header; (header = readExactly(4));) {
    const size = new DataView(header.buffer);
    const request = ConformanceRequest.decode(readExactly(size.getUint32(0, true))!);
    const result = answer(runtime, types.get(request.messageType), request);
    const response = ConformanceResponse.encode({ result }).finish();
    size.setUint32(0, response.length, true);
    writeAll(header);
    writeAll(response);
  }
}
