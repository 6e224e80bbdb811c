// Unusual rules, and those that cannot be served.
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { DEPOT_SCHEMA, handlerOf } from "./depot";

function schemaOf(rule: string, request = "Request", fields = "") {
  const { files, include } = inlineSchema({
    "a.proto": `syntax = "proto3"; import "google/api/annotations.proto";
      service A { rpc Do(${request}) returns (Request) { option (google.api.http) = { ${rule} }; } }
      message Request { string a = 1; repeated string list = 2; oneof one { string b = 3; string c = 4; } ${fields} }`,
  });
  return { files, include: [...include, ...DEPOT_SCHEMA.include] };
}

test("fields may have the names of an object's own members", async () => {
  const fields = 'Request __proto__ = 5 [json_name = "__proto__"]; string constructor = 6;';
  const output = await generateInProcess(schemaOf('get: "/{__proto__.a}"', "Request", fields), "outputServer=true");
  const response = await handlerOf(output, "a", "AMethods")("GET /x?__proto__.constructor=y");
  expect(await response.text()).toBe('{"__proto__":{"a":"x","constructor":"y"}}');
  expect({}).not.toHaveProperty("a");
});

test.each([
  ['get: "/{missing}"', 'Request has no field "missing"'],
  ['get: "/{list}"', "the path field list is repeated"],
  ['get: "a"', "the path template is malformed"],
  ['get: "/{a=**}/x/**"', 'the path has more than one "**"'],
  ['get: "/{b}/{c}"', "the path binds two members of one oneof"],
  ['get: "/../a"', "the path has a dot segment"],
  ['get: "/a" body: "*"', "that HTTP method has no body"],
  ['get: "/a" response_body: "missing"', 'Request has no field "missing"'],
  ['body: "*"', "the rule has no HTTP method"],
  ['custom { kind: "A B" path: "/a" }', "a handler never gets that HTTP method"],
  ['get: "/{a}" additional_bindings { get: "/{b}" }', "an earlier rule of the method matches the same requests"],
  [
    'get: "/x/*/**" additional_bindings { get: "/x/*/**/*" } additional_bindings { get: "/x/*" }',
    "more specific routes take all its requests",
  ],
  ['post: "/a" body: "*"', "REST has no form for a stream of requests", "stream Request"],
  ['get: "/a"', "REST needs outputJsonMethods=true", "Request", "outputJsonMethods=false"],
])("%s is warned of", async (rule, reason, request = "Request", options = "") => {
  const { warnings } = await generateInProcess(
    schemaOf(rule, request),
    `outputServer=true,format=false,runtimeImport=runtime,${options}`,
  );
  expect(warnings.map((line) => line.replace(/ ".*?" /, " R "))).toEqual([
    `a.proto: A.Do: the route R is not served: ${reason}`,
  ]);
});
