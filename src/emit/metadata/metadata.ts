// `protoMetadata`, which describes a file to programs that work from the schema.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { hasConstant } from "../../mapping/methods.js";
import type { Export } from "../../mapping/names.js";
import { serviceExports } from "../../mapping/service-names.js";
import { braces } from "../syntax.js";
import { customOptionsData, present } from "./custom-options.js";
import { descriptorData } from "./descriptor.js";
import { type DataObject, Expression, typeOf, valueOf } from "./literal.js";

/** The roles of the exports that can represent a service in `references`, in order of preference. */
const CLIENT_ROLES = ["grpcClient", "clientImpl"];

export function emitMetadata(scope: FileScope): Code[] {
  const { file, names, options, project, runtimeTypes: { metadata } } = scope;
  const hasDescriptor = !options.outputSchema.has("no-file-descriptor");
  const type = names.common("ProtoMetadata");
  const data = present({
    fileDescriptor: hasDescriptor ? descriptorData(file.proto) : undefined,
    references: references(scope),
    dependencies: file.imports.map((each) => reference(scope, project.names(each).common("protoMetadata"))),
    options: customOptionsData(scope),
  });
  const annotation = options.outputSchema.has("const") ? typeOf(data) : type.local;
  const members = [
    hasDescriptor && code`fileDescriptor: ${metadata.FileDescriptorProto};`,
    "references: { [key: string]: any };",
    `dependencies?: ${type.local}[];`,
    code`options?: ${metadata.FileCustomOptions};`,
  ];
  return [
    code`${scope.declare("interface", type)} ${braces(members)}`,
    code`${scope.declare("const", names.common("protoMetadata"))}: ${annotation} = ${valueOf(data)};`,
  ];
}

function reference(scope: FileScope, exported: Export): Expression {
  const name = scope.valueOfExport(exported);
  return new Expression(name, code`typeof ${name}`);
}

/** Each type is there under the name that descriptors use, and under its TypeScript name if that differs. */
function references(scope: FileScope): DataObject {
  const { file, names, options } = scope;
  const enumsAreValues = options.enumsAsLiterals || !options.constEnums;
  const types = file.types.filter(({ kind }) => kind === "enum" ? enumsAreValues : hasConstant(options));
  const found = new Map(types.map((type) => [`.${type.fullName}`, reference(scope, names.of(type))]));
  for (const type of types) {
    const key = `${file.package && `.${file.package}`}.${names.of(type).name.replaceAll("_", ".")}`;
    if (!found.has(key)) found.set(key, reference(scope, names.of(type)));
  }
  for (const service of file.services) {
    const role = CLIENT_ROLES.find((each) => each in serviceExports(service, options));
    if (role) found.set(`.${service.fullName}`, reference(scope, names.service(service, role)));
  }
  return found;
}
