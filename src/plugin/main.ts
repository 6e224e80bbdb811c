// The command: its arguments, its standard streams and its exit code.
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { type CodeGeneratorRequest, CodeGeneratorResponse } from "../../protos/google/protobuf/compiler/plugin.js";
import { optionsHelp } from "../options/describe.js";
import { oneLine } from "../options/spec.js";
import { generate } from "./generate.js";
import { decodeRequest } from "./request.js";
import { pluginVersion } from "./version.js";

const NAME = "protoc-gen-ts_proto";

const USAGE = `${NAME} turns .proto files into TypeScript. It is a plugin, which protoc or buf starts:

  protoc --plugin=./node_modules/.bin/${NAME} --ts_proto_out=. --ts_proto_opt=preset=modern foo.proto

Separate options with commas. In buf.gen.yaml, put them in the plugin's "opt" list.
Coming from ts-proto, add preset=ts-proto. For a new project, start with preset=modern.

Usage: ${NAME} [--help | --version]
`;

/** Gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const [first] = args;
    if (first === "--help" || first === "-h") await print(`${USAGE}\n${optionsHelp()}`);
    else if (first === "--version" || first === "-v") await print(`${NAME} ${pluginVersion()}\n`);
    else if (first !== undefined) throw new Error(`unknown argument ${JSON.stringify(first)}; try --help`);
    else if (process.stdin.isTTY) await print(USAGE);
    else await answerRequest();
    return 0;
  } catch (error) {
    process.stderr.write(`${NAME}: ${oneLine((error as Error).message)}\n`);
    return 1;
  }
}

async function answerRequest(): Promise<void> {
  // With two cores, the optimizing compiler takes more time from the formatter's thread than it saves in so short a run.
  if (availableParallelism() <= 2) setFlagsFromString("--no-opt");
  await print(CodeGeneratorResponse.encode(await generate(await readRequest(), warn)).finish());
}

function warn(message: string): void {
  process.stderr.write(`${NAME}: warning: ${oneLine(message)}\n`);
}

async function readRequest(): Promise<CodeGeneratorRequest> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return decodeRequest(Buffer.concat(chunks));
}

/** Resolves once a pipe has taken all of the data. */
function print(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.once("error", reject).write(data, (error) => error ? reject(error) : resolve());
  });
}
