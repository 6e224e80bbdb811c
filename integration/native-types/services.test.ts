// Native types in the code for services.
import { packageFolder } from "../../scripts/tools.cjs";
import { recorder } from "../rest/recorder";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const own = inlineSchema({
  "desk.proto": `
    syntax = "proto3";
    import "google/api/annotations.proto";
    import "google/protobuf/duration.proto";
    message Id { string value = 1; }
    message Query { Id owner = 1; Id after = 2; google.protobuf.Duration max_age = 3; }
    service Desk {
      rpc Find(Query) returns (Query) { option (google.api.http).get = "/v1/{owner.value}/tickets"; }
      rpc Wait(google.protobuf.Duration) returns (Id);
    }`,
});
const schema = { files: own.files, include: [...own.include, packageFolder("google-proto-files")] };
const NATIVE = "useDuration=milliseconds,customType=Id=id@./id";

test.each(["speed", "size"])(
  "a REST client for %s puts the message's fields in the path and the query",
  async (mode) => {
    const output = await generateInProcess(schema, `${NATIVE},outputServices=http,optimizeFor=${mode}`);
    writeFiles(output.folder, {
      "id.ts": "export const id = { fromMessage: ({ value }) => value, toMessage: (value) => ({ value }) };",
    });
    const { fetch, sent } = recorder('{ "after": { "value": "c" }, "maxAge": "2s" }');
    const client = new (output.load("desk").DeskHttpClient)({ baseUrl: "", fetch });
    expect(await client.Find({ owner: "a", after: "b", maxAge: 1500 })).toMatchObject({ after: "c", maxAge: 2000 });
    expect(sent).toEqual(["GET /v1/a/tickets?after.value=b&maxAge=1.500s"]);
  },
);

test("NestJS's loader cannot convert them, which gives warnings", async () => {
  const { warnings } = await generateInProcess(schema, `${NATIVE},nestJs=true`);
  const fields = warnings.map((warning) => /(Query\.\w+): NestJS's loader knows/.exec(warning)?.[1]);
  expect(fields).toEqual(["Query.owner", "Query.after", "Query.max_age"]);
});

test("grpc-js can take a request of 0 milliseconds for none, which gives a warning", async () => {
  const { warnings } = await generateInProcess(schema, `${NATIVE},outputServices=grpc-js`);
  expect(warnings).toEqual([expect.stringContaining("Desk.Wait: grpc-js can take the Duration of 0")]);
});
