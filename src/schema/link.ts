// Builds the linked model from file descriptors.
import {
  type DescriptorProto,
  type EnumDescriptorProto,
  type FieldDescriptorProto,
  type FileDescriptorProto,
  MethodOptions_IdempotencyLevel as IdempotencyLevel,
  type ServiceDescriptorProto,
} from "../../protos/google/protobuf/descriptor.js";
import { type CommentIndex, indexComments, PATH } from "./comments.js";
import { enumValueJsonName } from "./custom-options.js";
import { type Features, fileFeatures, withOverrides } from "./features.js";
import { resolveField, scalarType } from "./fields.js";
import {
  type Declaration,
  type Enum,
  type Field,
  type File,
  type Message,
  type Oneof,
  type Schema,
  SchemaError,
  type Service,
} from "./model.js";
import { stripSourceOptions } from "./retention.js";

/** Builds the model. It removes the options with source retention from the given descriptors. */
export function linkSchema(protos: readonly FileDescriptorProto[]): Schema {
  const types = new Map<string, Message | Enum>();
  const files = new Map<string, File>();
  for (const proto of protos) {
    const imports = proto.dependency.map((name) => files.get(name)).filter((file) => file !== undefined);
    const { file } = new FileLinker(proto, imports, types);
    files.set(file.name, file);
  }
  const schema = { files: [...files.values()], types };
  stripSourceOptions(schema);
  return schema;
}

/** The package or message that encloses a declaration. */
interface Scope {
  readonly fullName: string;
  readonly message: Message | undefined;
  readonly features: Features;
}

interface Named {
  readonly name?: string | undefined;
  readonly options?: object | undefined;
}

class FileLinker {
  readonly file: File;
  private readonly commentsAt: CommentIndex;
  private readonly types: Map<string, Message | Enum>;
  /** A field may refer to a type that is declared later, so fields are linked after all types of the file. */
  private readonly deferredLinks: (() => void)[] = [];

  constructor(proto: FileDescriptorProto, imports: readonly File[], types: Map<string, Message | Enum>) {
    this.types = types;
    this.commentsAt = indexComments(proto);
    const features = fileFeatures(proto);
    const file = this.file = {
      name: proto.name ?? "",
      proto,
      comments: this.commentsAt(`${PATH.file.package}`),
      deprecated: proto.options?.deprecated ?? false,
      package: proto.package ?? "",
      syntax: proto.syntax === "proto3" || proto.syntax === "editions" ? proto.syntax : "proto2",
      imports,
      types: [],
      extensions: [] as Field[],
      services: [] as Service[],
    };
    const scope: Scope = { fullName: file.package, message: undefined, features };
    proto.enumType.forEach((each, index) => this.declareEnum(each, scope, `${PATH.file.enum},${index}`));
    proto.messageType.forEach((each, index) => this.declareMessage(each, scope, `${PATH.file.message},${index}`));
    for (const link of this.deferredLinks) link();
    proto.extension.forEach((each, index) =>
      file.extensions.push(this.field(each, scope, `${PATH.file.extension},${index}`))
    );
    proto.service.forEach((each, index) =>
      file.services.push(this.service(each, scope, `${PATH.file.service},${index}`))
    );
  }

  private declaration<Proto extends Named>(proto: Proto, path: string): Declaration<Proto> {
    const name = proto.name ?? "";
    // Names are copied into generated code unescaped. protoc validates them, but a request from another tool could
    // use one to inject code.
    if (!/^[A-Za-z_]\w*$/.test(name)) {
      throw new SchemaError(`${this.file.name}: ${JSON.stringify(name)} is not a valid name`);
    }
    const deprecated = (proto.options as { deprecated?: boolean } | undefined)?.deprecated ?? false;
    return { name, proto, comments: this.commentsAt(path), deprecated };
  }

  private register(type: Message | Enum): void {
    this.types.set(type.fullName, type);
    this.file.types.push(type);
  }

  private declareEnum(proto: EnumDescriptorProto, scope: Scope, path: string): void {
    const fullName = qualifiedName(scope, proto);
    if (proto.value.length === 0) throw new SchemaError(`the enum ${fullName} has no values`);
    this.register({
      ...this.declaration(proto, path),
      kind: "enum",
      fullName,
      file: this.file,
      parent: scope.message,
      closed: withOverrides(scope.features, proto.options?.features).closedEnums,
      values: proto.value.map((value, index) => ({
        ...this.declaration(value, `${path},${PATH.enum.value},${index}`),
        number: value.number ?? 0,
        jsonName: enumValueJsonName(value.options) ?? value.name!,
      })),
    });
  }

  private declareMessage(proto: DescriptorProto, outer: Scope, path: string): void {
    const message: Message = {
      ...this.declaration(proto, path),
      kind: "message",
      fullName: qualifiedName(outer, proto),
      file: this.file,
      parent: outer.message,
      fields: [],
      oneofs: [],
      extensions: [],
      isMapEntry: proto.options?.mapEntry ?? false,
      isExtendable: proto.extensionRange.length > 0,
      isMessageSet: proto.options?.messageSetWireFormat ?? false,
    };
    this.register(message);
    const scope = {
      fullName: message.fullName,
      message,
      features: withOverrides(outer.features, proto.options?.features),
    };
    proto.enumType.forEach((each, index) => this.declareEnum(each, scope, `${path},${PATH.message.enum},${index}`));
    proto.nestedType.forEach((each, index) =>
      this.declareMessage(each, scope, `${path},${PATH.message.message},${index}`)
    );
    this.deferredLinks.push(() => this.linkMembers(message, scope, path));
  }

  private linkMembers(message: Message, scope: Scope, path: string): void {
    const oneofs = message.proto.oneofDecl.map((proto, index): Oneof => ({
      ...this.declaration(proto, `${path},${PATH.message.oneof},${index}`),
      fields: [],
    }));
    message.proto.field.forEach((proto, index) => {
      const oneof = proto.oneofIndex === undefined || proto.proto3Optional ? undefined : oneofs[proto.oneofIndex];
      const field = this.field(proto, scope, `${path},${PATH.message.field},${index}`, oneof);
      oneof?.fields.push(field);
      message.fields.push(field);
    });
    message.oneofs.push(...oneofs.filter(({ fields }) => fields.length > 0));
    message.proto.extension.forEach((proto, index) => {
      message.extensions.push(this.field(proto, scope, `${path},${PATH.message.extension},${index}`));
    });
  }

  private field(proto: FieldDescriptorProto, scope: Scope, path: string, oneof?: Oneof): Field {
    const fullName = qualifiedName(scope, proto);
    const features = withOverrides(
      withOverrides(scope.features, oneof?.proto.options?.features),
      proto.options?.features,
    );
    const type = proto.typeName ? this.typeNamed(proto.typeName, fullName) : scalarType(proto, fullName);
    const owner = proto.extendee || !scope.message ? this.messageNamed(proto.extendee, fullName) : scope.message;
    const { comments } = this.declaration(proto, path);
    return resolveField(proto, type, features, { fullName, file: this.file, owner, oneof, comments });
  }

  private service(proto: ServiceDescriptorProto, scope: Scope, path: string): Service {
    const fullName = qualifiedName(scope, proto);
    const methods = proto.method.map((method, index) => {
      const level = method.options?.idempotencyLevel;
      return {
        ...this.declaration(method, `${path},${PATH.service.method},${index}`),
        request: this.messageNamed(method.inputType, `${fullName}.${method.name}`),
        response: this.messageNamed(method.outputType, `${fullName}.${method.name}`),
        clientStreaming: method.clientStreaming ?? false,
        serverStreaming: method.serverStreaming ?? false,
        idempotency: level ? IdempotencyLevel[level] as "NO_SIDE_EFFECTS" | "IDEMPOTENT" : undefined,
      };
    });
    return { ...this.declaration(proto, path), fullName, file: this.file, methods };
  }

  private typeNamed(reference: string, referrer: string): Message | Enum {
    const type = this.types.get(reference.replace(/^\./, ""));
    if (type === undefined) {
      throw new SchemaError(
        `${this.file.name}: ${referrer} refers to ${JSON.stringify(reference)}, which no file declares`,
      );
    }
    return type;
  }

  private messageNamed(reference: string | undefined, referrer: string): Message {
    const type = this.typeNamed(reference ?? "", referrer);
    if (type.kind !== "message") {
      throw new SchemaError(`${this.file.name}: ${referrer} needs a message, but ${type.fullName} is an enum`);
    }
    return type;
  }
}

function qualifiedName(scope: Scope, proto: Named): string {
  return scope.fullName === "" ? proto.name ?? "" : `${scope.fullName}.${proto.name}`;
}
