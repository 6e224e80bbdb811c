// Generated code in a package whose `exports` lists only its entry, and a consumer that emits declarations.
import { join } from "node:path";
import { runTsc, type TypeScriptVersion } from "../support/compile";
import { generatePeer } from "../support/differential";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = inlineSchema({
  "user.proto": `syntax = "proto2";
    enum Role { GUEST = 0; }
    message User {
      required string name = 1;
      optional Role role = 2;
      optional User boss = 3;
      optional double score = 4;
      map<string, User> friends = 5;
      oneof contact { string email = 6; User proxy = 7; }
      extensions 10 to 20;
    }
    message Holder { extend User { optional int32 inner = 10; } }
    extend User { optional string outer = 11; }
    service Users { rpc Get(User) returns (User); rpc Watch(User) returns (stream User); }`,
});

const EXPORT_ALL = 'export * from "./user.js";';
const NODE_NEXT = {
  module: "nodenext",
  target: "es2020",
  types: [],
  strict: true,
  declaration: true,
  skipLibCheck: true,
};

interface Case {
  options: string;
  entry: string;
  /** What the consumer exports, with the package imported as `api`. */
  values: string[];
  byPeer?: true;
}

// Spreading a value makes TypeScript write down the type of each of its members.
const ANY_OUTPUT = ["{ ...api }", "api.roleToJSON"];
const CONSTANT = [...ANY_OUTPUT, "{ User: api.User }", "api.User.decode", "{ ...api.User, ...api.Holder }"];
const CLIENT = [
  "(...args: ConstructorParameters<typeof api.UsersClientImpl>) => ({ ...args[0] })",
  "new api.UsersClientImpl(null!).Get",
];
const CODEC_CLIENT = [...CLIENT, "api.UsersMethods", "{ ...api.UsersMethods.Get }"];
const TABLES = "outputReflection=true,outputDescriptors=true,outputValidTypes=true,outputJsonTypes=true";
const EXTENSIONS = "outputExtensions=true,unknownFields=true";

const WHOLE_FILE: Case[] = ([
  ["", [...CONSTANT, ...CLIENT]],
  ["preset=ts-proto,outputServices=generic-definitions,outputServices=nice-grpc", [...CONSTANT, "api.UsersDefinition"]],
  ["outputServices=grpc-js,outputTypeRegistry=true,useExactTypes=false", [...CONSTANT, "api.UsersService"]],
  ["outputClientImpl=grpc-web,outputSchema=true", [...CONSTANT, ...CLIENT, "{ ...api.protoMetadata }"]],
  [`preset=modern,${TABLES},${EXTENSIONS}`, [...CONSTANT, ...CODEC_CLIENT, "api.User.toJSON(null!).score"]],
  [`preset=modern,optimizeFor=size,exportCommonSymbols=false,${EXTENSIONS}`, [...CONSTANT, ...CODEC_CLIENT]],
  [`preset=modern,outputStandaloneFunctions=true,${EXTENSIONS}`, [...ANY_OUTPUT, ...CODEC_CLIENT]],
  ["outputStandaloneFunctions=true,exportCommonSymbols=false", ANY_OUTPUT],
] as const).map(([options, values]) => ({ options, entry: EXPORT_ALL, values: [...values] }));

/** Entries that list their names. ts-proto's output compiles with them, and so must ours. */
const LISTED: Case[] = [
  {
    options: "",
    entry: 'export { User } from "./user.js";',
    values: ["api.User.decode", "api.User.encode", "api.User.encode(null!)", "api.User.fromJSON", "api.User.toJSON"],
  },
  { options: "", entry: 'export { type MessageFns, User } from "./user.js";', values: ["{ User: api.User }"] },
].flatMap((each) => [
  { ...each, byPeer: true as const },
  ...["protobufjs", "bufbuild", "builtin"].map((wire) => ({ ...each, options: `wire=${wire}` })),
]);

const CASES: Case[] = [
  ...WHOLE_FILE,
  { options: "outputIndex=true", entry: 'export * from "./index.js";', values: CONSTANT },
  {
    options: "preset=modern",
    entry: `${EXPORT_ALL} export * from "./_ts_proto/index.js";`,
    values: ["api.createClient(api.UsersMethods, null!)", "{ ...api.createClient(api.UsersMethods, null!) }"],
  },
  ...LISTED,
];

const library = scratchFolder();
const consumer = scratchFolder();

beforeAll(async () => {
  for (const [index, { options, entry, values, byPeer }] of CASES.entries()) {
    const out = join(library, `api${index}`);
    const all = `${options},importSuffix=.js,esModuleInterop=true`;
    if (byPeer) generatePeer(schema, all, out);
    else await generateInProcess(schema, `${all},format=false`, out);
    writeFiles(out, { "entry.ts": entry });
    const exported = values.map((value, number) => `export const value${number} = ${value};`);
    writeFiles(consumer, {
      [`node_modules/api${index}/package.json`]: JSON.stringify({ name: `api${index}`, exports: "./entry.js" }),
      [`use${index}.ts`]: [`import * as api from "api${index}";`, ...exported].join("\n"),
    });
  }
  const compilerOptions = { ...NODE_NEXT, rootDir: ".", outDir: join(consumer, "node_modules") };
  writeFiles(library, { "package.json": "{}", "tsconfig.json": JSON.stringify({ compilerOptions }) });
  expect(runTsc(library)).toEqual([]);
});

test.each<TypeScriptVersion>(["5.0", 6, 7])("TypeScript %s writes declarations that compile", (version) => {
  const outDir = join(consumer, `out-${version}`);
  const compilerOptions = { ...NODE_NEXT, rootDir: ".", outDir, emitDeclarationOnly: true };
  writeFiles(consumer, {
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["*.ts"] }),
  });
  expect(runTsc(consumer, version)).toEqual([]);

  // For a message with a union oneof, earlier versions spell `create` out in a form that needs `skipLibCheck`.
  if (version !== 7) return;
  // `skipLibCheck` would skip the very files in question, so only the complaints about other packages are left out.
  writeFiles(outDir, {
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...NODE_NEXT, skipLibCheck: false }, include: ["*.ts"] }),
  });
  expect(runTsc(outDir).filter((line) => !/node_modules\/(?!api\d)/.test(line))).toEqual([]);
});

test("one module can re-export two outputs that have their own support modules", async () => {
  const folder = scratchFolder();
  for (const name of ["a", "b"]) {
    const own = inlineSchema({ "api.proto": `syntax = "proto3"; package ${name}; message ${name.toUpperCase()} {}` });
    await generateInProcess(own, "exportCommonSymbols=false,format=false", join(folder, name));
  }
  writeFiles(folder, {
    "entry.ts": 'export * from "./a/api"; export * from "./b/api";',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...NODE_NEXT, noEmit: true } }),
  });
  expect(runTsc(folder)).toEqual([]);
});
