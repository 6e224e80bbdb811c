// How long the user's tsc takes on generated code.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "../scripts/tools.cjs";
import { generate, PROTOBUF_ES, TS_PROTO, UNCHECKED, VARIANTS } from "./plugins.mjs";
import { AIPLATFORM, googleApi, oneofSchema, wideSchema } from "./schemas.mjs";
import { median, selected, takeTurns } from "./tools.mjs";

/** TypeScript 7 is quick enough to run several times. */
const COMPILERS = [
  { name: "ts5", title: "TypeScript 5", folder: "typescript5", rounds: 1 },
  { name: "ts6", title: "TypeScript 6", folder: "typescript", rounds: 1 },
  { name: "ts7", title: "TypeScript 7", folder: "typescript7", rounds: 3 },
];
const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: "es2022",
  module: "preserve",
  types: [],
};

/** A peer can take minutes on a large message, so it is stopped after this many seconds, unless `slow` is set. */
const PEER_LIMIT = 12;

/** Gives the seconds, or what went wrong. An error in our code fails the run. */
function check(compiler, { folder, isOurs }, peerLimit) {
  const command = [join(packageFolder(compiler.folder), "bin/tsc"), "-p", folder];
  const timeout = isOurs || peerLimit === undefined ? undefined : 1000 * peerLimit;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout,
  });
  if (status === 0) return (performance.now() - start) / 1000;
  if (error?.code === "ETIMEDOUT") return `over ${peerLimit}`;
  if (isOurs) throw new Error(`${compiler.title} refuses ${folder}:\n${(stdout + stderr).slice(0, 2000)}`);
  return `fails: ${/TS\d+/.exec(stdout)?.[0] ?? "crash"}`;
}

async function measure(subjects, compilers, plugins, { rounds, host, payload, implementation }, peerLimit) {
  const rows = [];
  for (const { name, title, schema, options } of selected(subjects, payload)) {
    const projects = selected(plugins, implementation).map((plugin) => {
      const folder = generate(`tsc/${name}`, plugin, schema(), options);
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
      return { ...plugin, folder };
    });
    for (const compiler of selected(compilers, host)) {
      const samples = await takeTurns(
        projects,
        rounds ?? compiler.rounds,
        (project) => check(compiler, project, peerLimit),
      );
      const summary = (taken) => taken.find((each) => typeof each === "string") ?? median(taken);
      const values = Object.fromEntries([...samples].map(([project, taken]) => [project.name, summary(taken)]));
      rows.push({ name: `${title}, ${compiler.title}`, values });
    }
  }
  return rows;
}

export function measureTypeChecks(options) {
  const api = { name: "aiplatform", title: "aiplatform", schema: () => googleApi(AIPLATFORM) };
  const plugins = [...VARIANTS, UNCHECKED, TS_PROTO, PROTOBUF_ES];
  // Single runs of the same code can differ by a third.
  return measure([api], COMPILERS.slice(1), plugins, { ...options, rounds: options.rounds ?? 5 });
}

export function measureLargeMessages(options) {
  const subjects = [
    ...[100, 300, 600].map((size) => ({
      name: `oneof${size}`,
      title: `A oneof of ${size}`,
      schema: () => oneofSchema(size),
      options: "oneof=unions",
    })),
    ...[500, 1000, 2500].map((size) => ({
      name: `wide${size}`,
      title: `${size.toLocaleString("en")} fields`,
      schema: () => wideSchema(size),
    })),
  ];
  return measure(
    subjects,
    COMPILERS,
    [VARIANTS[0], TS_PROTO],
    { rounds: 1, ...options },
    options.slow ? undefined : PEER_LIMIT,
  );
}
