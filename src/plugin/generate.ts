// From a request to a response.
import {
  type CodeGeneratorRequest,
  CodeGeneratorResponse,
  CodeGeneratorResponse_Feature as Feature,
} from "../../protos/google/protobuf/compiler/plugin.js";
import { emitFile } from "../emit/file.js";
import { emitIndexFiles } from "../emit/index-files.js";
import { emitSupportFiles } from "../emit/support.js";
import { emitTypeRegistry } from "../emit/type-registry.js";
import { Project } from "../mapping/project.js";
import { parseOptions } from "../options/parse.js";
import { UsageError } from "../options/spec.js";
import { type PrintedFile, Printer } from "../print/printer.js";
import { MAX_EDITION, MIN_EDITION } from "../schema/features.js";
import { linkSchema } from "../schema/link.js";
import { type File, SchemaError } from "../schema/model.js";
import { pluginVersion } from "./version.js";

const CAPABILITIES = {
  supportedFeatures: Feature.FEATURE_PROTO3_OPTIONAL | Feature.FEATURE_SUPPORTS_EDITIONS,
  minimumEdition: MIN_EDITION,
  maximumEdition: MAX_EDITION,
};

/** Takes one line of a warning. */
export type Warn = (message: string) => void;

/** What the user can mend goes into the response's `error`. A request that no compiler would send throws. */
export async function generate(request: CodeGeneratorRequest, warn: Warn = () => {}): Promise<CodeGeneratorResponse> {
  try {
    return CodeGeneratorResponse.create({ ...CAPABILITIES, file: await generateFiles(request, warn) });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return CodeGeneratorResponse.create({ ...CAPABILITIES, error: error.message });
  }
}

async function generateFiles(request: CodeGeneratorRequest, warn: Warn): Promise<PrintedFile[]> {
  const options = parseOptions(request.parameter ?? "", warn);
  const project = new Project(linkSchema(request.protoFile), options);
  const files = filesToGenerate(project, request.fileToGenerate);
  const printer = new Printer(options, { plugin: pluginVersion(), compiler: compilerVersion(request) });
  try {
    for (const file of files) printer.addModule(emitFile(project, file));
    if (options.outputTypeRegistry) printer.addModule(emitTypeRegistry(project));
    if (options.outputIndex) for (const index of emitIndexFiles(project, files)) printer.addModule(index);
    for (const support of emitSupportFiles(project)) printer.addSupportFile(support);
    if (printer.warning !== undefined) project.warnings.add(printer.warning);
    project.warnings.forEach((warning) => warn(warning));
    return checkDistinct(await printer.finish());
  } finally {
    await printer.close();
  }
}

function filesToGenerate({ schema, options }: Project, names: readonly string[]): File[] {
  const missing = new Set(names);
  const files = schema.files.filter((file) => missing.delete(file.name) || options.emitImportedFiles);
  if (missing.size > 0) {
    throw new SchemaError(`the request asks for ${[...missing].join(", ")}, but has no descriptor for it`);
  }
  return files.filter((file) => !options.importMappings.has(file.name));
}

function compilerVersion({ compilerVersion: version }: CodeGeneratorRequest): string | undefined {
  return version &&
    `v${version.major ?? 0}.${version.minor ?? 0}.${version.patch ?? 0}${version.suffix ? `-${version.suffix}` : ""}`;
}

function checkDistinct(files: PrintedFile[]): PrintedFile[] {
  const seen = new Set<string>();
  for (const { name } of files) {
    if (seen.has(name)) {
      throw new UsageError(`two files would both be written to ${name}; set a fileSuffix, such as fileSuffix=.pb`);
    }
    seen.add(name);
  }
  return files;
}
