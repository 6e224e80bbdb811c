// What a REST client makes of a response. fetch/faults.test.ts has the faults that all protocols share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { failure } from "../fetch/calls";
import { protocEncode } from "../support/protoc";
import { findDetails } from "./generated/default/_ts_proto/rpc-error";
import { Duration } from "./generated/default/google/protobuf/duration";
import { Struct } from "./generated/default/google/protobuf/struct";
import { Book, Search, ShelvesHttpClient, Upload } from "./generated/default/shelf";
import { recorder } from "./recorder";
import { SHELF_SCHEMA } from "./schema";

function answering(body: string | Uint8Array<ArrayBuffer> | null, status = 200, type = "application/json") {
  const fetch = async () => new Response(body, { status, headers: { "content-type": type, "x-id": "7" } });
  return new ShelvesHttpClient({ baseUrl: "", fetch });
}

const request = { name: "shelves/1/books/2" };

test("JSON is read without rounding, under either name, and may have unknown fields and enum values", async () => {
  const body = '{"full_title":"T","wordCount":9007199254740993,"rating":-0,"genre":"GENRE_NEW","novel":1}';
  const onHeaders = jest.fn();
  expect(await answering(body, 201).GetBook(request, { onHeaders })).toEqual(
    Book.create({ fullTitle: "T", wordCount: 9007199254740993n, rating: -0 }),
  );
  expect(onHeaders.mock.calls).toEqual([[{ "content-type": "application/json", "x-id": "7" }]]);
});

test("JSON is read whatever its label", async () => {
  expect((await answering('{"name":"a"}', 200, "text/plain").GetBook(request)).name).toBe("a");
});

test("response_body fills one field, in the binding that has it", async () => {
  const expected = { foundBooks: [Book.create({ wordCount: 9007199254740993n })], nextToken: "" };
  const books = '[{"wordCount":9007199254740993}]';
  expect(await answering(books).FindBooks(Search.create())).toEqual(expected);
  expect(await answering(`{"foundBooks":${books}}`).FindBooks(Search.create({ like: [{}] }))).toEqual(expected);
  expect((await failure(answering('[],"nextToken":"a"').FindBooks(Search.create()))).code).toBe("internal");
});

test("a body may be missing only where nothing is lost", async () => {
  expect(await answering("").DeleteBook(request)).toEqual({});
  expect(await answering("").CheckBook(request)).toEqual(Book.create());
  expect(await answering(null, 204).GetBook(request)).toEqual(Book.create());
  expect((await failure(answering("").GetBook(request))).description).toContain("an empty body");
  expect((await failure(answering("<html>", 200, "text/html").DeleteBook(request))).description).toContain("<html>");
});

test("an HttpBody is received bare", async () => {
  const data = Uint8Array.of(0, 255);
  expect(await answering(data, 200, "image/png").PutFile(Upload.create())).toEqual({
    contentType: "image/png",
    data,
    extensions: [],
  });
});

test("well-known types travel in their own JSON", async () => {
  const { fetch, sent } = recorder('"yes"');
  expect(await new ShelvesHttpClient({ baseUrl: "", fetch }).Evaluate(Struct.wrap({ a: [1] }))).toEqual({
    value: "yes",
  });
  expect(sent).toEqual(['POST /v1:evaluate {"a":[1]}']);
});

describe("a google.rpc.Status", () => {
  const details = `[
    {"@type": "type.googleapis.com/shelf.v1.Book", "wordCount": 9007199254740993, "rating": 0.30000000000000004},
    {"@type": "type.googleapis.com/google.protobuf.Duration", "value": "2s"},
    {"@type": "example.com/not.Registered", "why": ["a"]}
  ]`;

  test.each([
    ["as the body", `{"code": 9, "message": "Lent out", "details": ${details}}`],
    [
      "as Google wraps it",
      `{"error": {"code": 400, "status": "FAILED_PRECONDITION", "message": "Lent out", "details": ${details}}}`,
    ],
  ])("%s keeps its code and all its details", async (_, body) => {
    const error = await failure(answering(body, 400).GetBook(request));
    expect(error).toMatchObject({
      code: "failed_precondition",
      description: "Lent out",
      httpStatus: 400,
      method: "/shelf.v1.Shelves/GetBook",
      metadata: { "x-id": "7" },
    });
    expect(findDetails(error, Book)).toEqual([Book.create({ wordCount: 9007199254740993n, rating: 0.1 + 0.2 })]);
    expect(findDetails(error, Duration)).toEqual([{ seconds: 2n, nanos: 0 }]);
    expect(error.details[2]).toEqual({ typeName: "not.Registered", json: { why: ["a"] } });
  });

  test.each([
    ['{"error": {"code": 499, "status": "CANCELLED"}}', 499, "canceled"],
    ['{"error": {"code": 404, "message": "m"}}', 404, "not_found"],
    ['{"error": "m", "code": 16, "message": "m"}', 401, "unauthenticated"],
    ['{"code": 0}', 503, "unavailable"],
    ['{"error": null}', 403, "permission_denied"],
    ['{"detail": "no route"}', 404, "unimplemented"],
  ])("%s with status %i is %s", async (body, status, code) => {
    expect(await failure(answering(body, status).GetBook(request))).toMatchObject({ code, body: JSON.parse(body) });
  });
});

describe("an error in the headers, as Envoy's transcoder sends it", () => {
  const failing = (status: number, headers: Record<string, string>, body = "") => {
    const fetch = async () => new Response(body, { status, headers });
    return failure(new ShelvesHttpClient({ baseUrl: "", fetch }).GetBook(request));
  };

  // Each code with its number and its HTTP status, from google/rpc/code.proto.
  const codeProto = readFileSync(join(packageFolder("google-proto-files"), "google/rpc/code.proto"), "utf8");
  const codes = [...codeProto.matchAll(/HTTP Mapping: (\d+).*\n\s*(\w+) = ([1-9]\d*);/g)];

  test("keeps each of the 16 codes, and its message", async () => {
    expect(codes).toHaveLength(16);
    for (const [, status, name, number] of codes) {
      expect(await failing(Number(status), { "grpc-status": number, "grpc-message": "caf%C3%A9 100%25" }))
        .toMatchObject({
          code: name.toLowerCase().replace("cancelled", "canceled"),
          description: "café 100%",
          httpStatus: Number(status),
        });
    }
  });

  test("keeps its details", async () => {
    const text = 'code: 5 details { [type.googleapis.com/shelf.v1.Book] { name: "b" } }';
    const status = Buffer.from(protocEncode(SHELF_SCHEMA, "google.rpc.Status", text)).toString("base64");
    const error = await failing(404, { "grpc-status": "5", "grpc-status-details-bin": status });
    expect(findDetails(error, Book)).toEqual([Book.create({ name: "b" })]);
  });

  test("gives way to a Status in the body, and a status of OK hides no failure", async () => {
    expect((await failing(404, { "grpc-status": "5" }, '{"code":5,"message":"m"}')).description).toBe("m");
    expect((await failing(503, { "grpc-status": "0" })).code).toBe("unavailable");
  });
});
