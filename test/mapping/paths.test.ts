import { moduleOf, outputStem, specifierFrom, supportModule } from "../../src/mapping/paths";
import { parseOptions } from "../../src/options/parse";
import { linkFile } from "./descriptors";

test.each([
  ["foo/bar.proto", "", "foo/bar"],
  ["foo/bar.proto", "fileSuffix=.pb", "foo/bar.pb"],
  ["old.protodevel", "", "old"],
  ["a.proto/b.proto", "importSuffix=.js", "a.proto/b"],
])("%s with %j is written to %s.ts", (name, options, stem) => {
  expect(outputStem(linkFile({ name }), parseOptions(options))).toBe(stem);
});

test.each([
  ["", "./foo/bar"],
  ["fileSuffix=.pb,importSuffix=.js", "./foo/bar.pb.js"],
  ["Mfoo/bar.proto=@acme/bar,importSuffix=.js", "@acme/bar"],
  ["Mbar.proto=@acme/bar", "./foo/bar"],
])("with %j, foo/bar.proto is the module %s", (options, module) => {
  expect(moduleOf(linkFile({ name: "foo/bar.proto" }), parseOptions(options))).toBe(module);
});

test.each([
  ["", "./_ts_proto/json"],
  ["importSuffix=.js,fileSuffix=.pb", "./_ts_proto/json.js"],
  ["runtimeImport=protoc-gen-ts-proto/runtime", "protoc-gen-ts-proto/runtime/json"],
  ["runtimeImport=protoc-gen-ts-proto/runtime,importSuffix=.ts", "protoc-gen-ts-proto/runtime/json.js"],
  ["runtimeImport=protoc-gen-ts-proto-runtime/,importSuffix=.mjs", "protoc-gen-ts-proto-runtime/json.js"],
  ["runtimeImport=@acme/api/_ts_proto,importSuffix=.ts", "@acme/api/_ts_proto/json.ts"],
  ["runtimeImport=../shared/", "../shared/json"],
])("with %j, the support module json is %s", (options, module) => {
  expect(supportModule("json", parseOptions(options))).toBe(module);
});

test.each([
  ["a", "./b", "./b"],
  ["x/a", "./x/b", "./b"],
  ["x/a", "./x/y/b", "./y/b"],
  ["x/y/a", "./x/z/b", "../z/b"],
  ["x/a", "./x", "../x"],
  ["x/a", "./xy/b", "../xy/b"],
  ["x/a", "../shared/b", "../../shared/b"],
  ["a", "./.hidden/b", "./.hidden/b"],
  ["x/a", "@acme/b", "@acme/b"],
])("%s.ts imports %s as %s", (stem, module, specifier) => {
  expect(specifierFrom(stem, module)).toBe(specifier);
});
