// The program that Google's runner talks to: requests on stdin and responses on stdout, each after its length.
import { readSync, writeSync } from "node:fs";
import type * as JsonModule from "./generated/protocol/_ts_proto/json";
import {
  ConformanceRequest,
  ConformanceResponse,
  TestCategory,
  WireFormat,
} from "./generated/protocol/conformance/conformance";

type Result = ConformanceResponse["result"];

/** Only the codec's own errors count as a refusal. Anything else is a crash, which fails the test. */
function refusal(error: any, result: Result): Result {
  const isTyped = ["DecodeError", "EncodeError", "JsonError"].includes(error.name);
  return isTyped ? result : { $case: "runtimeError", runtimeError: String(error.stack) };
}

function answer(json: typeof JsonModule, type: any, request: ConformanceRequest): Result {
  const { payload, messageType, requestedOutputFormat: format, testCategory } = request;
  const isBinaryOrJson = payload?.$case === "protobufPayload" || payload?.$case === "jsonPayload";
  if (!isBinaryOrJson || (format !== WireFormat.PROTOBUF && format !== WireFormat.JSON)) {
    return { $case: "skipped", skipped: "text format and JSPB are not implemented" };
  }
  if (messageType.includes(".edition_unstable.")) return { $case: "skipped", skipped: "the edition is not released" };
  const ignoreUnknownFields = testCategory === TestCategory.JSON_IGNORE_UNKNOWN_PARSING_TEST;
  let message;
  try {
    message = payload.$case === "protobufPayload"
      ? type.decode(payload.protobufPayload)
      : json.fromJSONString(type, payload.jsonPayload, { ignoreUnknownFields });
  } catch (error) {
    return refusal(error, { $case: "parseError", parseError: String(error) });
  }
  try {
    return format === WireFormat.PROTOBUF
      ? { $case: "protobufPayload", protobufPayload: type.encode(message).finish() }
      : { $case: "jsonPayload", jsonPayload: json.toJSONString(type, message) };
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
export function serve(json: typeof JsonModule, modules: object[]): void {
  const types = new Map(modules.flatMap((module) => Object.values(module)).map((type) => [type.$name, type]));
  for (let header; (header = readExactly(4));) {
    const size = new DataView(header.buffer);
    const request = ConformanceRequest.decode(readExactly(size.getUint32(0, true))!);
    const result = answer(json, types.get(request.messageType), request);
    const response = ConformanceResponse.encode({ result }).finish();
    size.setUint32(0, response.length, true);
    writeAll(header);
    writeAll(response);
  }
}
