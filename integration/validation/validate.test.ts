// What random messages do not reach: values that cannot be encoded, presence, faulty rules and the options.
import { buildSync } from "esbuild";
import { typeErrors } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { withRules } from "./rules-schema";
import { load, outputOf, SCHEMA } from "./subject";

const SIZE = "optimizeFor=size,oneof=unions-value,useMapType=true,proto2Presence=exact";
const brief = (violations: any[]) => violations.map(({ path, rule }) => [path, rule]);

describe("a value that cannot be encoded", () => {
  const hostile = 'a"].b[0]\n'.repeat(40);
  test.each([
    ["", "Account", { age: 1.5 }, ["age"]],
    ["", "Account", { referrer: { pastHomes: [{}, { zipCode: 7 }] } }, ["referrer", "pastHomes", 1, "zipCode"]],
    ["", "Account", { tags: "a" }, ["tags"]],
    ["", "Account", null, []],
    ["", "Maps", { labels: { [hostile]: 1 } }, ["labels", hostile]],
    ["", "Maps", { labels: { 12: 1 } }, ["labels", "12"]],
    ["", "Maps", { byFloor: { 12: { floor: "x" } } }, ["byFloor", 12, "floor"]],
    ["", "Maps", { byFloor: { top: {} } }, ["byFloor", "top"]],
    ["", "Maps", { byFlag: new Map([[true, { floor: 0.5 }]]) }, ["byFlag", "true", "floor"]],
    ["", "Known", { seenAt: new Date(NaN) }, ["seenAt"]],
    ["", "Known", { extra: { a: [1, Symbol()] } }, ["extra", "a", 1]],
    [SIZE, "Contact", { reachBy: { $case: "fax" } }, ["reachBy"]],
    [SIZE, "Maps", { byId: new Map([[7, { reachBy: { $case: "post", value: { floor: "x" } } }]]) }, [
      "byId",
      7,
      "reachBy",
      "value",
      "floor",
    ]],
  ])("is a violation at its path (%#)", (options, name, message, path) => {
    const { validate, [name]: type } = load(options);
    expect(validate(type, message)).toEqual([{ path, rule: "protobuf.type", message: expect.stringMatching(/\w/) }]);
  });

  test("as is a cycle", () => {
    const { validate, Account } = load();
    const account = Account.create();
    account.referrer = account;
    expect(validate(Account, account)).toMatchObject([{
      rule: "protobuf.type",
      message: expect.stringMatching("cyclic"),
    }]);
  });
});

test("a message may be as deep as our recursion limit allows", () => {
  const { validate, Account } = load();
  let account: object = { low: -1 };
  for (let depth = 0; depth < 100; depth++) account = { referrer: account };
  expect(brief(validate(Account, account))).toEqual([[[...Array(100).fill("referrer"), "low"], "int64.gte"]]);
});

test("a violation of a key is told from one of its value, even under the key __proto__", () => {
  const { validate, Maps } = load();
  const found = validate(Maps, { labels: JSON.parse('{ "__proto__": "long" }') });
  expect(found.map(({ path, forKey }: any) => [path, forKey])).toEqual([
    [["labels", "__proto__"], true],
    [["labels", "__proto__"], undefined],
  ]);
});

test("a field at its zero is set just if encode writes it", () => {
  const zeros = { count: 0, size: 0, code: "a" };
  const check = (options: string, name: string, partial: object) => {
    const { validate, [name]: type } = load(options);
    return brief(validate(type, type.create(partial)));
  };
  expect(check("", "Legacy", zeros)).toEqual([[["count"], "required"]]);
  expect(check(SIZE, "Legacy", zeros)).toEqual([[["size"], "int32.gt"]]);
  for (const options of ["", SIZE]) {
    expect(check(options, "Account", { age: 0 })).toEqual([[["age"], "uint32.gt"]]);
    expect(check(options, "Account", {})).toEqual([]);
    expect(check(options, "Exclusive", { a: "a", agreed: false })).toEqual([]);
  }
});

test("a predefined rule applies, and a closed enum is checked for numbers that it lacks", () => {
  const { validate, Legacy } = load();
  expect(validate(Legacy, { count: 1, code: "a", step: 4, grades: [1, 9] })).toEqual([
    { path: ["step"], rule: "int32.multiple_of", message: "must be a multiple of 3" },
    { path: ["grades", 1], rule: "enum.defined_only", message: "value must be one of the defined enum values" },
  ]);
});

describe("with a schema of its own", () => {
  const schema = withRules(inlineSchema({
    "own.proto": `syntax = "proto3"; import "buf/validate/validate.proto";
      message Unparsed { int32 n = 1 [(buf.validate.field).cel = { id: "a", expression: "this >" }]; }
      message Mistyped { int32 n = 1 [(buf.validate.field).string.email = true]; }
      message Divided { int32 n = 1 [(buf.validate.field).cel = { id: "a", expression: "1 / this == 1" }]; }
      message ObjectId { string value = 1 [(buf.validate.field).string.prefix = "f"]; }
      message Row { ObjectId id = 1; }`,
  }));
  let own: any;
  beforeAll(async () => {
    const options = "outputValidation=true,emitImportedFiles=false,useMongoObjectId=true";
    own = (await generateInProcess(schema, options)).load("own", "_ts_proto/validate");
  });

  test.each([["Unparsed", "CompilationError"], ["Mistyped", "CompilationError"], ["Divided", "RuntimeError"]])(
    "the faulty rule of %s is an error each time",
    (name, reason) => {
      const fault = expect.objectContaining({
        name: "RuleError",
        message: expect.stringMatching(`^Cannot validate ${name}: `),
        reason: expect.objectContaining({ name: reason }),
      });
      expect(() => own.validate(own[name], { n: 0 })).toThrow(fault);
      expect(() => own.standardSchema(own[name])["~standard"].validate({})).toThrow(fault);
    },
  );

  test("a path ends at a native value", () => {
    const row = own.Row.fromJSON({ id: "0".repeat(24) });
    expect(brief(own.validate(own.Row, row))).toEqual([[["id"], "string.prefix"]]);
  });

  test("a type from other options is refused", async () => {
    const { Row } = (await generateInProcess(schema, "emitImportedFiles=false")).load("own");
    expect(() => own.validate(Row, {})).toThrow("validate: Row was generated without outputValidation=true");
    expect(() => own.standardSchema(undefined)).toThrow("standardSchema takes a message's constant, but got undefined");
  });

  test("validate needs no method but encode, while standardSchema says what it lacks", async () => {
    const methods = "outputEncodeMethods=encode-only,outputJsonMethods=false,outputPartialMethods=false";
    const output = await generateInProcess(SCHEMA, `outputValidation=true,${methods}`);
    expect(typeErrors(output.folder, { lib: ["es2020", "dom"] })).toEqual([]);
    const { validate, standardSchema, Account } = output.load("account", "_ts_proto/validate");
    expect(brief(validate(Account, { pastHomes: [{}] }))).toEqual([[["pastHomes", 0, "zipCode"], "string.min_len"]]);
    expect(() => standardSchema(Account)).toThrow("checked.Account needs fromJSON and fromPartial");
  });
});

test("only the validate module leads to protovalidate", async () => {
  const importsOf = (contents: string) =>
    buildSync({
      stdin: { contents, resolveDir: outputOf("").folder },
      bundle: true,
      packages: "external",
      format: "esm",
      write: false,
    }).outputFiles[0]!.text;
  expect(importsOf('export * from "./_ts_proto/index"; export * from "./account";')).not.toContain("@bufbuild");
  expect(importsOf('export * from "./_ts_proto/validate";')).toContain("@bufbuild/protovalidate");
  expect(
    (await generateInProcess(SCHEMA, "outputDescriptors=true")).files().filter((name) =>
      /^_ts_proto.v.*(ate|ion)/.test(name)
    ),
  )
    .toEqual([]);
});

test("the message's type comes from the constant", async () => {
  const { folder } = await generateInProcess(SCHEMA, "outputValidation=true");
  writeFiles(folder, {
    "use.ts": `import { standardSchema, validate } from "./_ts_proto/validate";
      import { Account, Address } from "./account";
      export const paths: (string | number)[][] = validate(Account, Account.create()).map(({ path }) => path);
      // @ts-expect-error
      validate(Account, Address.create());
      // @ts-expect-error
      validate(Account, {});
      const result = standardSchema(Account)["~standard"].validate({});
      export const low: number = result.issues ? 0 : result.value.low;`,
  });
  expect(typeErrors(folder, { lib: ["es2020", "dom"] })).toEqual([]);
});

test.each([
  ["onlyTypes=true", "onlyTypes has none"],
  ["outputStandaloneFunctions=true", "standalone functions replace that object"],
  ["outputEncodeMethods=decode-only", "validation needs encode"],
  ["outputEncodeIncludeTypes=Account", "validation needs encode for every type"],
  ["outputDescriptors=false", "from the descriptors"],
  ["outputReflection=false", "in the field tables"],
])("%s is refused", async (option, reason) => {
  await expect(generateInProcess(SCHEMA, `outputValidation=true,${option}`)).rejects.toThrow(reason);
});

test("under runtimeImport, the package has the module", async () => {
  const output = await generateInProcess(SCHEMA, "outputValidation=true,runtimeImport=protoc-gen-ts-proto/runtime");
  writeFiles(output.folder, { "use.ts": 'export { validate } from "protoc-gen-ts-proto/runtime/validate";' });
  const { validate, Address } = output.load("account", "use");
  expect(brief(validate(Address, Address.create()))).toEqual([[["zipCode"], "string.min_len"]]);
});

test("it works under nestJs, which has no methods by default", () => {
  const { standardSchema, Address } = load("nestJs=true");
  expect(brief(standardSchema(Address)["~standard"].validate({}).issues)).toEqual([[["zipCode"], "string.min_len"]]);
});
