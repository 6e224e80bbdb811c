// The rules of buf.validate see the messages that native values stand for.
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { withRules } from "../validation/rules-schema";

const schema = withRules(inlineSchema({
  "bill.proto": `
    syntax = "proto3";
    import "buf/validate/validate.proto";
    import "google/protobuf/duration.proto";
    message Money { int32 cents = 1 [(buf.validate.field).int32.gt = 0]; }
    message Id { string value = 1; }
    message Bill {
      repeated Money prices = 1;
      Id id = 2;
      google.protobuf.Duration due_in = 3 [(buf.validate.field).duration.lt = { seconds: 2 }];
    }`,
}));
const CONVERTERS = `
  export class Price {
    constructor(readonly amount) {}
    static fromMessage = ({ cents }) => new Price(cents / 100);
    static toMessage = ({ amount }) => ({ cents: amount * 100 });
  }
  export const id = {
    fromMessage({ value }) {
      if (!value.startsWith("b-")) throw new Error("not an ID");
      return value;
    },
    toMessage: (value) => ({ value }),
  };`;
const OPTIONS = "outputValidation=true,useDuration=milliseconds,customType=Money=Price@./own,customType=Id=id@./own";

describe.each(["speed", "size"])("optimizeFor=%s", (mode) => {
  let code: any;
  const check = (input: unknown) => code.standardSchema(code.Bill)["~standard"].validate(input);
  beforeAll(async () => {
    const output = await generateInProcess(schema, `${OPTIONS},optimizeFor=${mode}`);
    writeFiles(output.folder, { "own.ts": CONVERTERS });
    code = output.load("bill", "own", "_ts_proto/validate");
  });

  test("a violation has the path of the field", () => {
    const bill = code.Bill.create({ prices: [new code.Price(1), new code.Price(-1)], dueIn: 2000 });
    expect(code.validate(code.Bill, bill)).toMatchObject([
      { path: ["prices", 1], rule: "int32.gt" },
      { path: ["dueIn"], rule: "duration.lt" },
    ]);
  });

  test("standardSchema takes the native values, or JSON", () => {
    const value = { prices: [new code.Price(2)], id: "b-1", dueIn: 1500 };
    expect(check(value)).toEqual({ value });
    expect(check({ prices: [{ cents: 200 }], id: { value: "b-1" }, dueIn: "1.5s" })).toEqual({ value });
  });

  test("a form may give milliseconds as text", () => {
    const checked = code.formSchema(code.Bill)["~standard"].validate({ id: "", dueIn: "1500" });
    expect(checked).toEqual({ value: { prices: [], dueIn: 1500 } });
  });

  test("what the user's function refuses is an issue", () => {
    for (const id of ["x", { value: "x" }]) {
      expect(check({ id }).issues).toMatchObject([{ path: ["id"], message: "fromMessage failed: not an ID" }]);
    }
  });
});
