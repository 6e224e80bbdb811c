// Programs written against a release keep working, and data stored with it still reads the same.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { parseOptions } from "../../src/options/parse";
import { OPTION_TABLE, type OptionName } from "../../src/options/table";
import { writeFiles } from "../support/generate";
import {
  emittedSupportModules,
  generateSet,
  type ModuleExports,
  modulesIn,
  type OptionSet,
  optionSetsOf,
  protocBytes,
  readJson,
  RELEASES,
  RUNTIME,
  UserProject,
} from "./project";

const missing = (wanted: readonly string[], present: readonly string[]) =>
  wanted.filter((each) => !present.includes(each));

/** Private members make a class nominal, so a class is compared by its constructor and its public members. */
const PUBLIC = "type Public<T> = T extends new(...args: infer A) => infer I ? (...args: A) => Pick<I, keyof I> : T;";

/** A module that compiles if today's values can stand in for the released ones, and the types are the same. */
function compatibilityCheck(path: string, { values, types }: ModuleExports): string {
  const assignable = (from: string, to: string) => `void ((given: ${from}): ${to} => given);`;
  return [
    `import type * as released from "../../released/${path}.js";`,
    `import type * as today from "../../today/${path}.js";`,
    `export ${PUBLIC}`,
    ...values.map((name) => assignable(`Public<typeof today.${name}>`, `Public<typeof released.${name}>`)),
    // A variable that holds one entry of a released FooMethods could be given any other with the same messages.
    ...values.filter((name) => name.endsWith("Methods") && !name.endsWith("ControllerMethods")).map((name) =>
      assignable(`typeof released.${name}`, `typeof today.${name}`)
    ),
    ...types.filter((name) => !name.endsWith("<>") && !/(?:ClientImpl|HttpClient)$/.test(name)).flatMap((name) => [
      assignable(`today.${name}`, `released.${name}`),
      assignable(`released.${name}`, `today.${name}`),
    ]),
  ].join("\n");
}

describe.each(readdirSync(RELEASES).filter((name) => /^\d/.test(name)))("release %s", (version) => {
  const release = join(RELEASES, version);
  const sets = optionSetsOf(release);
  let project: UserProject;
  beforeAll(() => void (project = new UserProject(ROOT)));

  test.each(Object.entries<any>(readJson(release, "option-list.json")))(
    "the option %s has its values and its default",
    (name, { default: byDefault, values, repeats, refusedAlone = [] }) => {
      const spec = OPTION_TABLE[name as OptionName];
      expect(spec).toMatchObject({ default: byDefault, ...repeats && { repeats } });
      expect(missing(refusedAlone, [...spec.values])).toEqual([]);
      for (const value of missing(values, refusedAlone)) expect(() => parseOptions(`${name}=${value}`)).not.toThrow();
      expect(parseOptions("")).toEqual(parseOptions(`${name}=${byDefault}`));
    },
  );

  describe.each([["require", "cts"], ["import", "mts"]] as const)("through %s, the runtime", (load, extension) => {
    const modules = Object.entries<ModuleExports>(readJson(release, "runtime-exports.json"));
    const specifiers = modules.map(([name]) => `${RUNTIME}/${name}`);
    const lost = (kind: keyof ModuleExports, found: string[][]) =>
      modules.flatMap(([name, exports], index) =>
        missing(exports[kind], found[index]).map((each) => `${name}: ${each}`)
      );

    test("declares every value and type", () => {
      const found = project.exportsOf(specifiers, extension);
      expect(lost("values", found.map(({ values }) => values))).toEqual([]);
      expect(lost("types", found.map(({ types }) => types))).toEqual([]);
    });

    test("has every value at run time", () => {
      const script = `Promise.all(${JSON.stringify(specifiers)}.map(async (each) => Object.keys(await ${load}(each))))
        .then((names) => console.log(JSON.stringify(names)))`;
      expect(lost("values", JSON.parse(project.node(["-e", script])))).toEqual([]);
    });
  });

  describe("generated code", () => {
    const pathsOf = (set: OptionSet) => modulesIn(join(set.folder, "code")).map((module) => `${set.name}/${module}`);
    let errors: Record<string, string[]>;

    beforeAll(() => {
      for (const set of sets) {
        cpSync(join(set.folder, "code"), project.folderFor(set, "released"), { recursive: true });
        generateSet(set, { out: project.folderFor(set, "today") });
      }
      errors = { released: project.compile("released"), today: project.compile("today") };
    });

    test.each(["released", "today"])("compiles on today's runtime, as generated: %s", (code) => {
      expect(errors[code]).toEqual([]);
    });

    test("still exports the released names, with compatible types", () => {
      const paths = sets.flatMap(pathsOf);
      const [released, today] = ["released", "today"].map((code) =>
        project.exportsOf(paths.map((path) => `./${code}/${path}.js`), "mts")
      );
      const names = (modules: ModuleExports[]) =>
        modules.flatMap(({ values, types }, index) => [...values, ...types].map((name) => `${paths[index]}: ${name}`));
      expect(names(released)).toContain("defaults/ledger: Entry");
      expect(missing(names(released), names(today))).toEqual([]);

      for (const set of sets) {
        const checks = pathsOf(set).map((path) => [
          `${path.replaceAll("/", "-")}.ts`,
          compatibilityCheck(path, released[paths.indexOf(path)]),
        ]);
        writeFiles(project.folderFor(set, "checks"), Object.fromEntries(checks));
      }
      expect(project.compile("checks")).toEqual([]);
    });

    describe.each(sets)("under the options file of $name", (set) => {
      const { messages, calls, supportModules } = readJson(set.folder, "data.json");

      test("the stored bytes are those that protoc writes, and the release kept them through JSON", () => {
        for (const name of set.messages) {
          expect(messages[name]).toMatchObject({ bytes: protocBytes(set, name), changedBy: [] });
        }
      });

      test.each(["released", "today"])(
        "reads and writes the stored data, and calls a service, as generated: %s",
        (code) => {
          expect(project.run(set, code, messages)).toEqual({ messages, calls });
        },
      );

      test("comes with the same support modules without runtimeImport", () => {
        expect(missing(supportModules, emittedSupportModules(set))).toEqual([]);
      });
    });
  });
});
