// An error about a 64-bit value names the right type, and gives no advice that cannot help.
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "job.proto": `syntax = "proto3"; import "google/protobuf/duration.proto"; import "google/protobuf/timestamp.proto";
    message Job { int64 id = 1; uint64 size = 2; google.protobuf.Duration wait = 3; google.protobuf.Timestamp at = 4; }`,
});
const HUGE = "9223372036854775807";

describe.each(["optimizeFor=speed", "optimizeFor=size"])("%s", (mode) => {
  const load = async (options: string) => (await generateInProcess(schema, `${mode},${options}`)).load("job").Job;

  test.each(["string", "bigint", "long"])("a bad integer under the preset and forceLong=%s", async (form) => {
    const Job = await load(`preset=ts-proto,esModuleInterop=true,forceLong=${form}`);
    for (const bad of ["abc", "1.5", "-1.5", "99999999999999999999"]) {
      expect(() => Job.fromJSON({ id: bad })).toThrow(`at id: expected an int64, got "${bad}"`);
      expect(() => Job.fromJSON({ size: bad })).toThrow(`at size: expected a uint64, got "${bad}"`);
      expect(() => Job.toJSON({ id: bad })).toThrow(`at id: expected a 64-bit integer, got "${bad}"`);
    }
  });

  test.each(["preset=ts-proto,useDuration=string", "useDate=true"])("too many seconds under %s", async (options) => {
    const Job = await load(`${options},forceLong=string`);
    for (
      const convert of [
        () => Job.toJSON({ wait: { seconds: HUGE, nanos: 0 } }),
        () => Job.toJSON({ wait: { seconds: "315576000001", nanos: 0 } }),
        () => Job.fromJSON({ wait: { seconds: HUGE } }),
        () => Job.fromJSON({ wait: `${HUGE}s` }),
        () => Job.fromJSON({ at: { seconds: HUGE } }),
        () => Job.decode(protocEncode(schema, "Job", `at { seconds: ${HUGE} }`)),
      ]
    ) {
      expect(convert).toThrow("at most 10,000 years");
    }
  });
});
