// A few APIs from the corpus. `npm run test:corpus` checks them all.
import { generatePairs, missingExports } from "../support/differential";
import { checkFiles, CORPUS, listApis } from "./corpus.cjs";

const apis: Map<string, string[]> = listApis();

/** Between them they have streams, custom options, a message called Date and a service without methods. */
const SAMPLE = ["google/type", "google/rpc", "google/longrunning", "google/firestore/v1", "google/pubsub/v1"]
  .flatMap((api) => apis.get(api)!)
  .concat("google/cloud/sql/v1/cloud_sql_regions.proto");

test.each(["", "useOptionals=all,useNullAsOptional=true"])("real APIs compile with the options %j", (options) => {
  expect(checkFiles(SAMPLE, `${options},format=false`)).toEqual({ generated: SAMPLE.length, rejected: [], errors: [] });
});

test("a file that protoc rejects is named, and does not hide the others", () => {
  const files = ["google/protobuf/util/json_format_proto3.proto", "google/type/date.proto"];
  expect(checkFiles(files, "")).toEqual({
    generated: 1,
    rejected: [`${files[0]}: google/protobuf/unittest.proto: File not found.`],
    errors: [],
  });
});

test("real APIs have all the exports and enum members that ts-proto gives them", async () => {
  const options = "removeEnumPrefix=true,outputEncodeMethods=false,outputJsonMethods=to-only,outputClientImpl=false";
  const { pairs } = await generatePairs({ include: [CORPUS], files: SAMPLE }, [options]);
  expect(pairs[0]!.peer.files().length).toBeGreaterThan(SAMPLE.length);
  expect(missingExports(pairs[0]!)).toEqual([]);
});
