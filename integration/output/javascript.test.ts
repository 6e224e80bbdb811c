// `outputJs=true`, and the package that it needs.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { dependencies } from "../../package.json";
import { packageFolder, PLUGIN, protocCommand, ROOT } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { inlineSchema, Output, protocArguments, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "user.proto": `syntax = "proto3";
    import "google/protobuf/timestamp.proto";
    // Doc of the message.
    message User {
      // Doc of the field.
      int64 id = 1;
      google.protobuf.Timestamp joined = 2;
      // Doc of the oneof.
      oneof contact {
        // Doc of the case.
        string email = 3;
      }
      Role role = 4;
    }
    // Doc of the enum.
    enum Role {
      // Doc of the value.
      GUEST = 0;
      ADMIN = 1;
    }
    // Doc of the service.
    service Users {
      // Doc of the method.
      rpc Get(User) returns (User);
    }`,
});

const PROGRAM = `import { Role, User } from "./user.js";
  const user = User.fromJSON({ id: "7", joined: "1970-01-01T00:00:05Z", email: "a" });
  process.stdout.write(User.encode({ ...user, role: Role.ADMIN }).finish());`;

test.each([
  "preset=modern",
  "preset=modern,format=true",
  "preset=modern,runtimeImport=protoc-gen-ts-proto/runtime",
  "preset=ts-proto",
  "forceLong=long",
])("with %s, it runs on Node as it is, and its declarations compile and keep the comments", async (options) => {
  const output = await generateInProcess(schema, `outputJs=true,${options}`);
  expect(output.files().filter((name) => !/\.(?:js|d\.ts|gitattributes)$/.test(name))).toEqual([]);
  const declarations = output.read("user.d.ts");
  const documented = ["message", "field", "oneof", "case", "enum", "value", "service", "method"];
  expect(documented.filter((each) => !declarations.includes(`Doc of the ${each}.`))).toEqual([]);

  writeFiles(output.folder, { "package.json": '{ "type": "module" }', "main.js": PROGRAM, "use.ts": PROGRAM });
  mkdirSync(join(output.folder, "node_modules"));
  symlinkSync(ROOT, join(output.folder, "node_modules/protoc-gen-ts-proto"), "junction");
  const settings = { module: "nodenext", moduleResolution: "nodenext", types: ["node"], skipLibCheck: false };
  expect(typeErrors(output.folder, settings)).toEqual([]);
  expect(hex(execFileSync(process.execPath, ["main.js"], { cwd: output.folder }))).toBe(
    hex(protocEncode(schema, "User", 'id: 7 joined { seconds: 5 } email: "a" role: ADMIN')),
  );
});

test("a client calls a server, with a type of the user's own, and every support module loads", async () => {
  const options = "preset=modern,outputJs=true,emitImportedFiles=used,outputServer=true,outputTransports=grpc-js," +
    "outputValidation=true,customType=google.protobuf.Timestamp=seconds@./seconds.js";
  const output = await generateInProcess(schema, options);
  const imports = output.files().filter((name) => name.endsWith(".js")).map((name) => `import "./${name}";`);
  writeFiles(output.folder, {
    "package.json": '{ "type": "module" }',
    "seconds.js": `export const seconds = {
      fromMessage: (message) => Number(message.seconds),
      toMessage: (value) => ({ seconds: BigInt(value), nanos: 0 }),
    };`,
    "main.js": `${imports.join("\n")}
      import { createLocalTransport, implement } from "./_ts_proto/server.js";
      import { User, UsersClientImpl, UsersMethods } from "./user.js";
      const users = implement(UsersMethods, { get: async ({ id }) => User.create({ id, joined: 5 }) });
      const user = await new UsersClientImpl(createLocalTransport({ services: [users] })).Get(User.create({ id: 7n }));
      console.log(user.id, user.joined);`,
  });
  expect(execFileSync(process.execPath, ["main.js"], { cwd: output.folder, encoding: "utf8" })).toBe("7n 5\n");
});

test("dprintConfig formats both kinds of file", async () => {
  const output = await generateInProcess(schema, "outputJs=true,dprintConfig=integration/pairwise/formatting.json");
  for (const name of ["user.js", "user.d.ts", "_ts_proto/index.js"]) expect(output.read(name)).toMatch(/\.js'$/m);
});

describe("a plugin that is installed away from the project", () => {
  // Inside the checkout, every folder would find our own oxc-transform.
  const home = mkdtempSync(join(tmpdir(), "ts-proto-js-"));
  afterAll(() => rmSync(home, { recursive: true }));

  function link(name: string, folder: string) {
    mkdirSync(join(folder, "node_modules"), { recursive: true });
    symlinkSync(packageFolder(name), join(folder, "node_modules", name), "junction");
  }

  beforeAll(() => {
    for (const path of ["bin", "dist", "src/runtime", "package.json"]) {
      cpSync(join(ROOT, path), join(home, "plugin", path), { recursive: true });
    }
    for (const name of Object.keys(dependencies)) link(name, join(home, "plugin"));
  });

  function generateIn(name: string, files: Record<string, string> = {}) {
    const cwd = writeFiles(join(home, name), { "package.json": "{}", ...files });
    const plugin = join(home, "plugin/bin", basename(PLUGIN));
    const command = protocCommand({ out: ".", options: "outputJs=true", args: protocArguments(schema), plugin });
    execFileSync(...command as [string, string[]], { cwd, stdio: "pipe", env: { ...process.env, NODE_PATH: "" } });
    return new Output(cwd);
  }

  test("finds oxc-transform in the project", () => {
    link("oxc-transform", join(home, "complete"));
    expect(generateIn("complete").read("user.d.ts")).toContain("export interface User {");
  });

  test.each([
    ["missing", undefined, /needs the package oxc-transform, .* Run: npm install --save-dev oxc-transform/],
    ["old", "exports.transform = () => {};", /needs a newer oxc-transform .* Run: npm install/],
    ["broken", 'throw new Error("no binding");', /needs oxc-transform, but .* does not load: no binding/],
  ])("says so if that is %s", (name, source, message) => {
    expect(() => generateIn(name, source ? { "node_modules/oxc-transform/index.js": source } : {})).toThrow(message);
  });
});
