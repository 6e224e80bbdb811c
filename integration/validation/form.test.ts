// `formSchema` under react-hook-form, whose `createFormControl` is `useForm` without a component.
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { createFormControl } from "react-hook-form";
import { load, outputOf } from "./subject";

const MODERN = "preset=modern";

/** Gives the message that the form submits, or else its errors. */
async function submit(name: string, values: object, options = MODERN) {
  const { formSchema, [name]: type } = load(options);
  const form = createFormControl({ resolver: standardSchemaResolver(formSchema(type)), defaultValues: values });
  const outcome: { message?: any; errors?: any } = {};
  await form.handleSubmit((message) => void (outcome.message = message), (errors) => void (outcome.errors = errors))();
  return outcome;
}

test("text becomes each field's type", async () => {
  const values = { userName: "ann", low: "1", high: "9007199254740993", age: "7", plan: "2", score: ".5" };
  expect((await submit("Account", values)).message)
    .toMatchObject({ userName: "ann", low: 1n, high: 9007199254740993n, age: 7, plan: 2, score: 0.5 });
  expect((await submit("Account", { plan: "PLAN_FREE" })).message.plan).toBe(1);
  expect((await submit("Exclusive", { a: "a", agreed: "on" })).message.agreed).toBe(true);
});

test("an empty input leaves its field unset", async () => {
  const account = { userName: "", low: "", age: NaN, plan: "", avatar: "", score: NaN, tags: false, referrer: "" };
  expect((await submit("Account", account)).message).toEqual(load(MODERN).Account.create());
  for (const seenAt of ["", new Date(NaN), null]) {
    const { message } = await submit("Known", { quota: "1", seenAt, wait: "", nick: "" });
    expect(message).toEqual(load(MODERN).Known.create({ quota: 1n }));
  }
  expect(Object.keys((await submit("Known", { quota: "" })).errors)).toEqual(["quota"]);
});

test("an empty item of a list is an error, and is not dropped", async () => {
  const { errors } = await submit("Known", { quota: "1", counts: ["1", ""] });
  expect(errors.counts[1].message).toBe('expected an int32, got ""');
});

test("of a oneof's inputs, only those that are filled count", async () => {
  const { message } = await submit("Contact", { emailAddress: "", extension: "12" }, "");
  expect([message.emailAddress, message.extension]).toEqual([undefined, 12]);
  const chosen = await submit("Contact", { reachBy: { $case: "emailAddress", emailAddress: "", extension: "12" } });
  expect(Object.keys(chosen.errors.reachBy)).toEqual(["emailAddress"]);
  const { errors } = await submit("Contact", { reachBy: { $case: "" } });
  expect(errors.reachBy.message).toBe("exactly one field is required in oneof");
});

test("each field shows its own error, beside one that does not convert", async () => {
  const { errors } = await submit("Account", { userName: "too long", age: "1.5", pastHomes: [{ zipCode: "" }] });
  expect(errors).toMatchObject({
    userName: { message: expect.stringContaining("4 characters") },
    age: { message: 'expected a uint32, got "1.5"' },
    pastHomes: [{ zipCode: { message: expect.stringContaining("3 characters") } }],
  });
});

test("a rule of the whole message stops the form", async () => {
  expect(await submit("Account", { low: "2", high: "1" }))
    .toMatchObject({ errors: { root: { message: "low is above high" } } });
});

test.each([MODERN, "useDate=false"])("under %s, a datetime-local input is in the local zone", (options) => {
  const inputs = [
    "2030-01-02T03:04",
    "2030-07-02T03:04:05.6",
    "2030-01-02",
    "2030-01-02T03:04:05Z",
    "2030-02-30T03:04",
  ];
  const contents = `import { formSchema } from "./_ts_proto/validate";
    import { Known } from "./account";
    for (const seenAt of ${JSON.stringify(inputs)}) {
      const { value, issues } = formSchema(Known)["~standard"].validate({ quota: 1, seenAt });
      console.log(issues?.[0].rule ?? new Date(Known.toJSON(value).seenAt).toISOString());
    }`;
  const stdin = { contents, resolveDir: outputOf(options).folder };
  const [{ text }] =
    buildSync({ stdin, bundle: true, platform: "node", packages: "external", write: false }).outputFiles;
  // A process of its own, since a zone is fixed at the start.
  const printed = execFileSync(process.execPath, { input: text, env: { TZ: "America/New_York" }, encoding: "utf8" });
  expect(printed.trim().split("\n")).toEqual([
    "2030-01-02T08:04:00.000Z",
    "2030-07-02T07:04:05.600Z",
    "2030-01-02T00:00:00.000Z",
    "2030-01-02T03:04:05.000Z",
    "protobuf.type",
  ]);
});
