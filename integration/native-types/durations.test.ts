// `useDuration=milliseconds` and `useDuration=temporal`. The expected bytes are protoc's.
import "../support/temporal";
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

declare const Temporal: any;

const schema = inlineSchema({
  "job.proto": `
    syntax = "proto2";
    import "google/protobuf/duration.proto";
    message Job {
      optional google.protobuf.Duration limit = 1;
      repeated google.protobuf.Duration waits = 2;
      map<string, google.protobuf.Duration> by_step = 3;
      oneof end { google.protobuf.Duration after = 4; bool never = 5; }
      extensions 100;
    }
    extend Job { optional google.protobuf.Duration grace = 100; }`,
});

const encoded = (text: string) => protocEncode(schema, "Job", text);
const everywhere = (fields: string) =>
  `limit { ${fields} } waits { ${fields} } by_step { key: "a" value { ${fields} } } after { ${fields} } ` +
  `[grace] { ${fields} }`;

const CASES = [
  { fields: "", json: "0s", milliseconds: 0, temporal: "PT0S" },
  { fields: "seconds: 5400 nanos: 500000000", json: "5400.500s", milliseconds: 5400500, temporal: "PT1H30M0.5S" },
  { fields: "nanos: -1", json: "-0.000000001s", milliseconds: -0.000001, temporal: "-PT0.000000001S" },
  { fields: "seconds: -1 nanos: -100000", json: "-1.000100s", milliseconds: -1000.1, temporal: "-PT1.0001S" },
  {
    fields: "seconds: 315576000000 nanos: 999000000",
    json: "315576000000.999s",
    milliseconds: 315576000000999,
    temporal: "PT87660000H0.999S",
  },
].map((each) => ({ ...each, bytes: encoded(everywhere(each.fields)) }));

const COMMON = "outputReflection=true,unknownFields=true,outputExtensions=true,oneof=unions";
const FORMS = ["milliseconds", "temporal"] as const;

describe.each(FORMS.flatMap((form) => ["speed", "size"].map((mode) => [form, mode] as const)))(
  "useDuration=%s,optimizeFor=%s",
  (form, mode) => {
    const held = (milliseconds: number) =>
      form === "temporal" ? Temporal.Duration.from({ milliseconds }) : milliseconds;
    const shown = (value: any) => form === "temporal" ? value.toString() : value;
    let code: any;
    let Job: any;
    beforeAll(async () => {
      const output = await generateInProcess(schema, `${COMMON},useDuration=${form},optimizeFor=${mode}`);
      code = output.load("job", "_ts_proto/index");
      Job = code.Job;
    });

    test.each(CASES)("$json is held in every shape", ({ bytes, json, ...forms }) => {
      const job = Job.decode(bytes);
      const values = [job.limit, job.waits[0], job.byStep.a, job.end.after, Job.getExtension(job, code.grace)];
      expect(values.map(shown)).toEqual(Array(5).fill(forms[form]));
      expect(Job.toJSON(job)).toEqual({
        limit: json,
        waits: [json],
        byStep: { a: json },
        after: json,
        "[grace]": json,
      });
      const copies = [
        job,
        Job.create(job),
        code.clone(Job, job),
        code.fromJSONString(Job, code.toJSONString(Job, job)),
        code.fromText(Job, code.toText(Job, job)),
      ];
      for (const copy of copies) {
        expect(hex(Job.encode(copy).finish())).toBe(hex(bytes));
        expect(code.equals(Job, copy, job)).toBe(true);
      }
    });

    test("a Duration that comes twice is merged", () => {
      const parts = [encoded("limit { seconds: 1 nanos: 5000000 }"), encoded("limit { seconds: 2 }")];
      expect(Job.toJSON(Job.decode(Buffer.concat(parts)))).toEqual({ limit: "2.005s" });
      expect(Job.toJSON(code.merge(Job, Job.decode(parts[0]), Job.decode(parts[1])))).toEqual({ limit: "2.005s" });
    });

    test("a mask changes the sign of both fields at once", () => {
      const [before, after] = [Job.create({ limit: held(1500) }), Job.create({ limit: held(-2250) })];
      const mask = code.diffMask(Job, before, after);
      expect(mask).toEqual(["limit.seconds", "limit.nanos"]);
      expect(Job.toJSON(code.applyMask(Job, before, after, mask))).toEqual({ limit: "-2.250s" });
    });

    test("seconds and nanos of different signs are added up", () => {
      expect(Job.toJSON(Job.decode(encoded("limit { seconds: -1 nanos: 750000000 }")))).toEqual({ limit: "-0.250s" });
    });

    test("what does not fit is refused, with its path", () => {
      expect(() => Job.decode(encoded("limit { seconds: 315576000001 }"))).toThrow("at most 10,000 years");
      expect(() => code.fromJSONString(Job, '{"limit":5}')).toThrow("at limit: expected a Duration");
      const uneven = form === "temporal" ? Temporal.Duration.from("P1M") : NaN;
      for (const wrong of [held(4e14), uneven, "1s", { seconds: 1, nanos: 0 }, null]) {
        const job = { ...Job.create(), waits: [held(1), wrong] };
        expect(() => Job.encode(job)).toThrow("at waits[1]: ");
        expect(() => Job.toJSON(job)).toThrow("at waits[1]: ");
      }
    });

    test("a value is written as a valid Duration", () => {
      const limit = form === "temporal" ? Temporal.Duration.from({ days: 1, milliseconds: 1000 }) : 86400999.9999999;
      expect(hex(Job.encode(Job.create({ limit })).finish())).toBe(hex(encoded("limit { seconds: 86401 }")));
    });
  },
);

test("the types compile, with methods and without", async () => {
  const folder = scratchFolder();
  for (const form of FORMS) {
    for (const [name, options] of Object.entries({ all: `${COMMON},outputJsonTypes=true`, types: "onlyTypes=true" })) {
      await generateInProcess(schema, `${options},useDuration=${form}`, join(folder, `${form}-${name}`));
    }
  }
  writeFiles(folder, {
    "use.ts": `
      import { Job } from "./milliseconds-all/job";
      import type { Job as Plain } from "./milliseconds-types/job";
      import { Job as TemporalJob } from "./temporal-all/job";
      export const waits: [number[], Plain["waits"]] = [Job.create({ waits: [1] }).waits, [1]];
      export const json: string | undefined = Job.toJSON(Job.create()).limit;
      export const limit: Temporal.Duration | undefined = TemporalJob.create({ limit: new Temporal.Duration() }).limit;
      // @ts-expect-error
      TemporalJob.create({ limit: { seconds: 1 } });`,
  });
  expect(typeErrors(folder, { lib: ["es2022", "esnext.temporal"] })).toEqual([]);
});
