// Violations as the details of an error: what `validateRequests` gives Connect's client, and what `findViolations`
// reads from a server that uses protovalidate itself.
import { fromBinary, fromJson, toBinary } from "@bufbuild/protobuf";
import { createValidator, violationsToProto } from "@bufbuild/protovalidate";
import { ViolationsSchema } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { Code, ConnectError } from "@connectrpc/connect";
import { registryOf } from "../support/samples";
import { outputOf, SCHEMA } from "./subject";

const ours = outputOf("preset=modern").load("account", "_ts_proto/validate", "_ts_proto/rpc-error");
const registry = registryOf(SCHEMA);
const TYPE_NAME = "buf.validate.Violations";

async function refusalOf(requestType: any, request: unknown) {
  const call = { method: { path: "/a.B/C", requestType }, streamsRequests: false, request };
  return ours.validateRequests(call, () => []).next().then(() => undefined, (error: unknown) => error);
}

const received = (detail: object) => new ours.RpcError("invalid_argument", "", { details: [detail] });

describe.each<[string, any, unknown[][]]>([
  ["Account", { login: "too long", low: 2, pastHomes: [{ zipCode: "abc" }, {}] }, [
    [],
    ["userName"],
    ["pastHomes", 1, "zipCode"],
  ]],
  ["Contact", {}, [["reachBy"]]],
  ["Contact", { emailAddress: "a" }, [["reachBy", "emailAddress"]]],
  ["Maps", { labels: { long: "a" }, byFloor: { 1: {} }, byId: { 5: {} }, byFlag: { true: {} }, plans: { 7: 0 } }, [
    ["labels", "long"],
    ["byFloor", 1, "zipCode"],
    ["byId", "5", "reachBy"],
    ["byFlag", "true", "zipCode"],
    ["plans", "7"],
  ]],
])("%s %j", (name, json, paths) => {
  const schema = registry.getMessage(`checked.${name}`)!;
  const [expected] = violationsToProto(createValidator().validate(schema, fromJson(schema, json)).violations!);

  test("the detail is what protovalidate makes, in bytes and in JSON", async () => {
    const { details: [detail] } = await refusalOf(ours[name], ours[name].fromJSON(json));
    const error = new ConnectError("", Code.InvalidArgument);
    error.details.push({ type: detail.typeName, value: detail.bytes });
    expect(error.findDetails(ViolationsSchema)).toEqual([expected]);
    expect(fromJson(ViolationsSchema, detail.json)).toEqual(expected);
  });

  test("findViolations gives paths in the generated properties", async () => {
    const refusal = await refusalOf(ours[name], ours[name].fromJSON(json));
    const fromBytes = received({ typeName: TYPE_NAME, bytes: toBinary(ViolationsSchema, expected) });
    const fromText = received({ typeName: TYPE_NAME, json: refusal.details[0].json });
    for (const error of [fromBytes, fromText, refusal]) {
      const violations = ours.findViolations(error, ours[name]);
      expect(violations.map(({ path }: any) => path).sort()).toEqual([...paths].sort());
      expect(violations).toEqual(ours.validate(ours[name], ours[name].fromJSON(json)));
    }
  });
});

test("a request that cannot be encoded has a detail too", async () => {
  const refusal = await refusalOf(ours.Address, { zipCode: "abc", floor: 1.5 });
  expect(fromBinary(ViolationsSchema, refusal.details[0].bytes).violations).toMatchObject([{
    ruleId: "protobuf.type",
  }]);
  expect(ours.findViolations(refusal, ours.Address)).toMatchObject([{ path: ["floor"] }]);
});

test("the detail stays small enough for a trailer, and the description counts all violations", async () => {
  const pastHomes = Array.from({ length: 1000 }, () => ({}));
  const { details: [{ bytes }], description } = await refusalOf(ours.Account, ours.Account.create({ pastHomes }));
  expect(bytes.length).toBeLessThanOrEqual(4096);
  expect(fromBinary(ViolationsSchema, bytes).violations.length).toBeGreaterThan(25);
  expect(description).toMatch(/and 995 more$/);
});

test("a field that only the server knows keeps its name", () => {
  const elements = [{ fieldNumber: 99, fieldName: "new_list", index: "2" }];
  const json = { violations: [{ field: { elements }, ruleId: "required", message: "needed", added: 1 }] };
  expect(ours.findViolations(received({ typeName: TYPE_NAME, json }), ours.Account))
    .toEqual([{ path: ["newList", 2], rule: "required", message: "needed" }]);
});

test("any other error has no violations", () => {
  const others = [{ typeName: "a.B", json: { violations: [{}] } }, { typeName: TYPE_NAME, bytes: Uint8Array.of(10) }];
  for (const error of [undefined, new Error("a"), ...others.map(received)]) {
    expect(ours.findViolations(error, ours.Account)).toEqual([]);
  }
});
