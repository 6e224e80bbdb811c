// From a request to a response.
import {
  type CodeGeneratorRequest,
  CodeGeneratorResponse,
  CodeGeneratorResponse_Feature as Feature,
} from "../../protos/google/protobuf/compiler/plugin.js";
import { emitFile } from "../emit/file.js";
import { emitIndexFiles } from "../emit/index-files.js";
import type { Module } from "../emit/module.js";
import { emitSupportFiles } from "../emit/support.js";
import { emitTypeRegistry } from "../emit/type-registry.js";
import { moduleOf } from "../mapping/paths.js";
import { Project } from "../mapping/project.js";
import { expandPatterns, nearMisses } from "../options/import-mappings.js";
import { parseOptions } from "../options/parse.js";
import { UsageError } from "../options/spec.js";
import type { Options } from "../options/table.js";
import { loadTranspiler } from "../print/javascript.js";
import { type PrintedFile, Printer } from "../print/printer.js";
import { MAX_EDITION, MIN_EDITION } from "../schema/features.js";
import { linkSchema } from "../schema/link.js";
import { type File, type Schema, SchemaError } from "../schema/model.js";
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
  const parsed = parseOptions(request.parameter ?? "", warn);
  const schema = linkSchema(request.protoFile);
  const requested = new Set(request.fileToGenerate);
  const project = new Project(schema, withFileMappings(parsed, schema, requested, warn));
  const { options } = project;
  const versions = { plugin: pluginVersion(), compiler: compilerVersion(request) };
  const printer = new Printer(options, versions, options.outputJs ? await loadTranspiler() : undefined);
  try {
    const files = emitFiles(project, requested, (module) => printer.addModule(module));
    if (options.outputTypeRegistry) printer.addModule(emitTypeRegistry(project));
    if (options.outputIndex) for (const index of emitIndexFiles(project, files)) printer.addModule(index);
    printer.addSupportFiles(emitSupportFiles(project));
    if (printer.warning !== undefined) project.warnings.add(printer.warning);
    project.warnings.forEach((warning) => warn(warning));
    return checkDistinct(await printer.finish());
  } finally {
    await printer.close();
  }
}

/** From here on, each import mapping names one file. */
function withFileMappings(options: Options, schema: Schema, requested: ReadonlySet<string>, warn: Warn): Options {
  const names = schema.files.map(({ name }) => name);
  for (const warning of nearMisses(options.importMappings, names)) warn(warning);
  const imported = names.filter((name) => !requested.has(name));
  return { ...options, importMappings: expandPatterns(options.importMappings, imported) };
}

/** Emits the requested files and those that `emitImportedFiles` adds. Gives them in the schema's order. */
function emitFiles(project: Project, requested: ReadonlySet<string>, add: (module: Module) => void): File[] {
  const { schema, options } = project;
  const missing = new Set(requested);
  for (const { name } of schema.files) missing.delete(name);
  if (missing.size > 0) {
    throw new SchemaError(`the request asks for ${[...missing].join(", ")}, but has no descriptor for it`);
  }
  const unmapped = schema.files.filter(({ name }) => !options.importMappings.has(name));
  const byModule = new Map(unmapped.map((file) => [moduleOf(file, options), file]));
  const files = new Set(unmapped.filter(({ name }) => requested.has(name) || options.emitImportedFiles === true));
  // The loop also visits the files that it adds.
  for (const file of files) {
    const emitted = emitFile(project, file);
    add(emitted);
    if (options.emitImportedFiles !== "used") continue;
    for (const { module } of emitted.imports) if (byModule.has(module)) files.add(byModule.get(module)!);
  }
  return unmapped.filter((file) => files.has(file));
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
