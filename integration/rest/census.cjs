// node integration/rest/census.cjs: counts the methods in google-proto-files that a REST client has, and those that it
// leaves out, by reason.
const { spawnSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { FileDescriptorSet } = require("../../dist/protos/google/protobuf/descriptor.js");
const { FileScope } = require("../../dist/src/mapping/file-scope.js");
const { planHttp } = require("../../dist/src/mapping/http-bindings.js");
const { Project } = require("../../dist/src/mapping/project.js");
const { parseOptions } = require("../../dist/src/options/parse.js");
const { linkSchema } = require("../../dist/src/schema/link.js");
const { PROTOC, PROTOC_INCLUDE } = require("../../scripts/tools.cjs");
const { CORPUS, listApis } = require("../corpus/corpus.cjs");

const folder = mkdtempSync(join(tmpdir(), "census-"));
const set = join(folder, "set.binpb");
const counts = {};
const count = (what) => counts[what] = (counts[what] ?? 0) + 1;

for (const names of listApis().values()) {
  const files = names.filter((name) => /^service /m.test(readFileSync(join(CORPUS, name), "utf8")));
  if (files.length === 0) continue;
  const flags = [`-I${CORPUS}`, `-I${PROTOC_INCLUDE}`, "--include_imports", `-o${set}`];
  const isValid = spawnSync(PROTOC, [...flags, ...files]).status === 0;
  count(isValid ? "APIs with services" : "APIs that protoc rejects");
  if (!isValid) continue;
  const schema = linkSchema(FileDescriptorSet.decode(readFileSync(set)).file);
  const project = new Project(schema, parseOptions("outputServices=http"));
  for (const file of schema.files.filter(({ name }) => files.includes(name))) {
    const scope = new FileScope(project, file);
    for (const method of file.services.flatMap(({ methods }) => methods)) {
      const { bindings, omissions: reasons } = planHttp(scope, method);
      // A reason starts with its binding, which would keep like reasons apart.
      const omissions = reasons.map((reason) => reason.replace(/^in "[^"]*", /, ""));
      if (bindings.length === 0) count(`methods left out: ${omissions[0]}`);
      else [`methods mapped`, ...omissions.map((reason) => `bindings left out: ${reason}`)].forEach(count);
    }
  }
}
rmSync(folder, { recursive: true });
console.log(counts);
