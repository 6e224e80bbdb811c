import { code } from "ts-poet";
import { buildModule } from "../../src/emit/module";
import { ModuleScope } from "../../src/mapping/module-scope";
import { Project } from "../../src/mapping/project";
import { parseOptions } from "../../src/options/parse";

function newScope(declared: string[] = []) {
  const project = new Project({ files: [], types: new Map() }, parseOptions(""));
  return new ModuleScope(project, "shop/order", (name) => declared.includes(name));
}

test("code that is built and not used imports nothing, and declares no helper", () => {
  const scope = newScope();
  scope.helper("unused", (name) => code`const ${name} = ${scope.runtime.read.int32}(${scope.importValue("a", "A")});`);
  expect(buildModule(scope, [code`export {};`])).toMatchObject({ imports: [], declarations: ["export {};"] });
  expect([...scope.project.supportModules]).toEqual([]);
});

test("a helper that is used brings the helpers and imports that it uses, once", () => {
  const scope = newScope();
  const inner = () => scope.helper("inner", (name) => code`const ${name} = ${scope.runtime.parseList.int32};`);
  const outer = scope.helper("outer", (name) => code`const ${name} = ${inner()};`);
  expect(buildModule(scope, [code`${outer}(${outer});`])).toMatchObject({
    imports: [{ name: "*", local: "parseList", from: "../_ts_proto/parse-list" }],
    declarations: ["outer(outer);", "const outer = inner;", "const inner = parseList.int32;"],
  });
  expect([...scope.project.supportModules]).toEqual(["parse-list"]);
});

test("imports yield to the module's own names and to one another", () => {
  const scope = newScope(["Item", "read"]);
  const uses = code`${scope.importType("./a", "Item")} ${scope.importType("./b", "Item")} ${scope.runtime.read.bool}`;
  expect(buildModule(scope, [uses]).declarations).toEqual(["Item_ Item__ read_.bool"]);
});
