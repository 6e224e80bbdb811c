import { expandPatterns, nearMisses } from "../../src/options/import-mappings";
import { parseOptions } from "../../src/options/parse";

const USER = "acme/v1/user.proto";
const mappingsOf = (options: string) => parseOptions(options).importMappings;

test.each([
  ["Macme/*=@acme/api/*", "@acme/api/v1/user"],
  ["Macme/*.proto=../api/*.pb.js", "../api/v1/user.pb.js"],
  ["Macme/*=@acme/api", "@acme/api"],
  ["Macme/*/user.proto=users/*", "users/v1"],
  ["M*=all/*", "all/acme/v1/user"],
  ["Macme/*.proto=short/*,Macme/v1/*=long/*", "long/user"],
  ["Macme/v1/*=long/*,Macme/*.proto=short/*", "long/user"],
  ["M*/user=end/*,Macme/*=start/*", "start/v1/user"],
  ["Macme/v1/user.proto=exact,Macme/v1/user*=long/*", "exact"],
  ["Macme/v1/user*user=x", undefined],
  ["Macme2/*=x/*", undefined],
])("%s maps acme/v1/user.proto to %s", (options, module) => {
  expect(expandPatterns(mappingsOf(options), [USER]).get(USER)).toBe(module);
});

test("a file's name is copied as it is", () => {
  expect([...expandPatterns(mappingsOf("M*=x/*"), ["$&.proto"])]).toEqual([["$&.proto", "x/$&"]]);
});

test.each([
  ["Ma/*/*=x/*", "may have only one * on each side"],
  ["Ma/*=x/*/*", "may have only one * on each side"],
  ["Ma.proto=x/*", "has a * in its module, but none in its name"],
  ["Ma/*", "Ma/* needs a module, as in Ma/*=./some/folder/*."],
  ["Macme/=x", "a mapping names a .proto file or a pattern"],
])("%s is refused", (options, message) => {
  expect(() => parseOptions(options)).toThrow(message);
});

const FILES = ["google/protobuf/timestamp.proto", "b.proto", USER];

test.each([
  ["user.proto", USER],
  ["./acme/v1/user.proto", USER],
  ["proto/acme/v1/user.proto", USER],
  ["acme\\v1\\user.proto", USER],
  ["acme/v1/users.proto", USER],
  ["Acme/v1/User.proto", USER],
  ["acne/*", "acme/*"],
  ["./acme/*", "acme/*"],
  ["v1/*.proto", "acme/v1/*.proto"],
])("M%s nearly matches, as M%s would", (given, meant) => {
  expect(nearMisses(mappingsOf(`M${given}=x`), FILES)).toEqual([expect.stringContaining(`did you mean M${meant}?`)]);
});

test.each([
  `M${USER}=x`,
  "Macme/*=x",
  "Ma.proto=x",
  "Mother/*=x",
  "Macme/*_service=x",
  "Mgoogle/protobuf/duration.proto=x",
  `M${USER}=x,Macme/v2/user.proto=y`,
])("%s gets no warning", (options) => {
  expect(nearMisses(mappingsOf(options), FILES)).toEqual([]);
});
