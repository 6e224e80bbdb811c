import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { load } from "./subject";

const MODERN = "preset=modern";

function read(name: string, input: unknown, options = MODERN) {
  const { standardSchema, [name]: type } = load(options);
  return standardSchema(type)["~standard"].validate(input);
}

test("Hono's validator hands a route the message, or answers with the issues", async () => {
  const { standardSchema, Account } = load(MODERN);
  const app = new Hono().post("/", sValidator("json", standardSchema(Account)), (c) => {
    const { userName, high, tags } = c.req.valid("json") as any;
    return c.text(`${userName} ${high + 1n} ${tags.length}`);
  });
  const post = (body: object) =>
    app.request("/", { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
  expect(await (await post({ login: "ann", high: "9007199254740993" })).text()).toBe("ann 9007199254740994 0");
  const refused = await post({ past_homes: [{ zip_code: "1" }] });
  expect(refused.status).toBe(400);
  expect(await refused.json()).toMatchObject({
    error: [{ path: ["pastHomes", 0, "zipCode"], rule: "string.min_len" }],
  });
});

test("JSON and a partial message may be mixed, and the input is neither changed nor shared", () => {
  const tags = Object.freeze(["a"]);
  const input = Object.freeze({
    userName: "ann",
    low: "1",
    high: 2n,
    plan: "PLAN_PAID",
    avatar: "AQ==",
    tags,
    other: 1,
  });
  const { value } = read("Account", input);
  expect(value).toMatchObject({ userName: "ann", low: 1n, high: 2n, plan: 2, tags: ["a"], pastHomes: [] });
  expect([[...value.avatar], value.tags === tags, "other" in value]).toEqual([[1], false, false]);
  const times = new Map<string, unknown>([["a", new Date(5000)], ["b", "1970-01-01T00:00:06Z"]]);
  expect(read("Known", { quota: 0, times }).value.times).toEqual({ a: new Date(5000), b: new Date(6000) });
});

test.each([
  ["Account", undefined, [[]]],
  ["Account", [], [[]]],
  ["Account", { login: {}, age: -1, plan: "PLAN_TYPO" }, [["userName"], ["age"], ["plan"]]],
  ["Account", { tags: "a", past_homes: [null, { floor: "x" }] }, [["tags"], ["pastHomes", 0], [
    "pastHomes",
    1,
    "floor",
  ]]],
  ["Account", { tags: [undefined] }, [["tags", 0]]],
  ["Contact", { emailAddress: "a@example.com", extension: 1 }, [["reachBy", "extension"]]],
  ["Contact", { reachBy: { $case: "extension", extension: 1 }, post: {} }, [["reachBy", "extension"]]],
  ["Contact", { reachBy: { $case: "fax", fax: 1 } }, [["reachBy"]]],
  ["Contact", { reachBy: { extension: 1 } }, [["reachBy"]]],
  ["Contact", { reachBy: "email" }, [["reachBy"]]],
  ["Maps", { byFloor: { 1: { floor: [] }, top: {} }, labels: [] }, [["labels"], ["byFloor", 1, "floor"], [
    "byFloor",
    "top",
  ]]],
  ["Known", { seenAt: "soon" }, [["seenAt"]]],
  ["Known", { detail: { "@type": "a/b.C", d: 1 } }, [expect.arrayContaining(["detail"])]],
  ["Known", { extra: { a: [Symbol()] } }, [["extra", "a", 0]]],
])("each value that its field cannot hold is an issue (%#)", (name, input, paths) => {
  const { issues } = read(name, input);
  expect(issues.filter(({ rule }: any) => rule === "protobuf.type").map(({ path }: any) => path)).toEqual(paths);
});

test("a value with two cycles is one issue", () => {
  const account: any = {};
  account.referrer = account.mentor = account;
  const { standardSchema, Account } = load(MODERN);
  const { issues } = standardSchema(Account)["~standard"].validate(account);
  expect(issues).toMatchObject([{ message: expect.stringMatching("cyclic") }]);
});

test("extensions in JSON and unknown fields are kept", () => {
  const options = "preset=lossless,optimizeFor=size,outputExtensions=true";
  const { Legacy, bonus } = load(options);
  const { value } = read("Legacy", { count: 1, code: "a", "[checked.bonus]": 5 }, options);
  expect(Legacy.getExtension(value, bonus)).toBe(5);
  expect(Legacy.getExtension(read("Legacy", value, options).value, bonus)).toBe(5);
});

const found = ({ issues = [] }: any) => issues.map(({ path, rule }: any) => `${path.join(".")} ${rule}`);

describe.each([MODERN, "optimizeFor=size"])("under %s, a value that does not convert", (options) => {
  test.each([
    ["Account", { login: "too long", age: "x" }, ["age protobuf.type", "userName string.max_len"]],
    ["Account", { tags: [{}, "a", ""] }, ["tags.0 protobuf.type", "tags.2 string.min_len"]],
    ["Account", { pastHomes: [1, { floor: "x" }] }, [
      "pastHomes.0 protobuf.type",
      "pastHomes.1.floor protobuf.type",
      "pastHomes.1.zipCode string.min_len",
    ]],
    ["Maps", { byFloor: { top: {}, "-1": { zipCode: "abc" } } }, ["byFloor.top protobuf.type", "byFloor.-1 int32.gte"]],
    ["Known", { detail: { "@type": "a/b.C" }, seenAt: "soon" }, [
      "seenAt protobuf.type",
      "detail protobuf.type",
      "quota required",
    ]],
  ])("does not hide the violations of other values (%#)", (name, input, expected) => {
    expect(found(read(name, input, options))).toEqual(expected);
  });

  test.each([
    ["Account", { low: 5, high: "x" }],
    ["Account", { age: "x" }],
    ["Account", { tags: [{}, "a"] }],
    ["Contact", { extension: "x" }],
    ["Known", { quota: "x" }],
  ])("causes no violation by its absence (%#)", (name, input) => {
    expect(read(name, input, options).issues).toMatchObject([{ rule: "protobuf.type" }]);
  });
});

test.each(["standardSchema", "formSchema"])("%s resolves an Any with `types`", (maker) => {
  const { [maker]: makeSchema, Known, Address } = load(MODERN);
  const { validate } = makeSchema(Known, { types: [Address] })["~standard"];
  const detail = { "@type": "type.googleapis.com/checked.Address", zipCode: "abc" };
  expect(found(validate({ quota: 1, detail }))).toEqual(["detail any.in"]);
  expect(found(validate({ quota: 1, detail: { ...detail, floor: "x" } }))).toEqual(["detail.floor protobuf.type"]);
});

test("only formSchema takes what an HTML input gives", () => {
  expect(found(read("Known", { quota: "", seenAt: "2030-01-02T03:04" })))
    .toEqual(["seenAt protobuf.type", "quota protobuf.type"]);
});
