// Text under each wire, where the host's TextDecoder is a polyfill that refuses `fatal`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { packageFolder } from "../../scripts/tools.cjs";
import { topicSchema } from "../support/generate";
import { hex, protocEncode } from "../support/protoc";
import { Child as Reference } from "./generated/builtin/proto3";
import { loadInRealm } from "./load";

const polyfill: { TextDecoder?: any } = {};
runInNewContext(readFileSync(join(packageFolder("fast-text-encoding"), "text.min.js"), "utf8"), polyfill);

const encoded = (name: string) => protocEncode(topicSchema("shapes"), Reference.$name, `name: "${name}"`);

test("the polyfill is as the test assumes", () => {
  expect(() => new polyfill.TextDecoder("utf-8", { fatal: true })).toThrow("'fatal' option is unsupported");
});

test.each([["default", "protobufjs7"], ["default", "protobufjs"], ["bufbuild", "protobufjs"], [
  "builtin",
  "protobufjs",
]])(
  "the output %s, beside %s, takes valid text and refuses the rest",
  (wire, protobufjs) => {
    const folder = join(__dirname, "generated", wire);
    const { Child } = loadInRealm(folder, 'export * from "./proto3";', { globals: polyfill, alias: { protobufjs } });
    for (const name of ["Zoë", "Zoë \u{1f600}".repeat(400)]) {
      const bytes = encoded(name);
      expect(Child.decode(bytes).name).toBe(name);
      expect(hex(Child.encode(Child.create({ name })).finish())).toBe(hex(bytes));
      expect(() => Child.decode(bytes.fill(0xc3, -1))).toThrow("invalid UTF-8");
    }
  },
);
