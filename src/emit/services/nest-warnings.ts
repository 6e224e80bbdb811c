// `nestJsCodec=loader`: warns wherever the generated types describe something else than @grpc/proto-loader encodes.
import { FileScope } from "../../mapping/file-scope.js";
import { customTypeOf } from "../../mapping/kinds/custom.js";
import { isInteger64 } from "../../mapping/kinds/scalars.js";
import { nativeParts, wellKnownName } from "../../mapping/kinds/well-known.js";
import { type FieldPlan, planMessage } from "../../mapping/messages.js";
import { uncapitalize } from "../../mapping/syntax.js";
import { hasNest } from "../../options/service-rules.js";
import type { Options } from "../../options/table.js";
import type { Field, Message, Scalar } from "../../schema/model.js";

/** The files that the loader has built in. It ignores `keepCase` for them. */
const BUILT_IN = /^google\/protobuf\/(?:api|descriptor|source_context|struct|type)\.proto$/;

/** A line for each option, and for each field that the file's services carry, that loses data. */
export function warnOfLoaderLosses({ project, file }: FileScope): void {
  // Planning a message reserves names, which must not show in the file's code.
  const scope = new FileScope(project, file);
  const methods = file.services.flatMap((service) => service.methods);
  if (methods.length === 0) return;
  const losses = optionLosses(scope.options, methods.some((each) => each.clientStreaming || each.serverStreaming));
  const carried = new Set(methods.flatMap(({ request, response }) => [request, response]));
  for (const message of carried) {
    // Our wrapper converts a Struct at every depth.
    if (wellKnownName(message) === "Struct") continue;
    for (const plan of planMessage(scope, message).fields) {
      const { type } = plan.map?.entry.fields[1] ?? plan.field;
      const isNative = type.kind === "message" && (nativeParts(scope, type) ?? customTypeOf(scope, type)) !== undefined;
      if (type.kind === "message" && !isNative) carried.add(type);
      losses.push(
        nameLoss(plan, scope.options),
        mapLoss(plan, scope.options),
        isNative && nativeLoss(plan.field, type, scope.options),
      );
    }
  }
  for (const loss of losses) if (loss) project.warnings.add(`${loss}; set nestJsCodec=generated`);
}

/** What goes wrong and where, if anything does. */
type Loss = string | false;

function at({ file, fullName }: Field, what: string): string {
  return `${file.name}: ${fullName}: ${what}`;
}

function optionLosses(options: Options, hasStreams: boolean): Loss[] {
  const declaresStreams = hasStreams || options.returnObservable || hasNest(options, "client");
  return [
    options.unknownFields && "unknownFields=true: NestJS's loader drops unknown fields",
    options.context && "context=true: NestJS has no ctx, and puts the request in its place",
    options.useAsyncIterable && declaresStreams &&
    "useAsyncIterable=true: NestJS streams only Observables, and sends an async iterable as one empty message",
  ];
}

function nameLoss({ field, key, shape }: FieldPlan, options: Options): Loss {
  if (shape === "case") return `oneof=${options.oneof}: NestJS's loader drops a oneof that is a union`;
  const byDefault = loaderKey(field, false);
  if (key === byDefault && options.snakeToCamel.has("keys")) return false;
  if (options.useJsonName && key !== byDefault && key === field.jsonName) {
    return at(field, `NestJS's loader drops ${key}, the name that useJsonName=true gives, and knows only ${byDefault}`);
  }
  const expected = loaderKey(field, !options.snakeToCamel.has("keys"));
  if (key !== expected) return at(field, `NestJS's loader drops ${key}, and knows the field only as ${expected}`);
  return key !== byDefault &&
    "snakeToCamel without keys: unless it has keepCase: true, NestJS's loader drops fields with names such as user_id";
}

/** The property that the loader reads and writes for a field. */
function loaderKey(field: Field, keepCase: boolean): string {
  if (field.delimited && field.file.syntax === "proto2") return uncapitalize(field.type.name);
  const keepsName = wellKnownName(field.owner) === "Any" || (keepCase && !BUILT_IN.test(field.file.name));
  return keepsName ? field.name : field.name.replace(/(?!^)_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

function mapLoss({ field, map }: FieldPlan, options: Options): Loss {
  if (map === undefined) return false;
  if (options.useMapType) return "useMapType=true: NestJS's loader sends a Map as empty";
  if (map.container === "map") return at(field, "NestJS's loader sends a Map as empty");
  return isInteger64((map.entry.fields[0]!.type as Scalar).name) && at(field, "NestJS's loader garbles 64-bit keys");
}

function nativeLoss(field: Field, type: Message, { customType, useDate }: Options): Loss {
  const name = customType.has(type.fullName) ? undefined : wellKnownName(type);
  if (name === "Struct" || (name === "Timestamp" && (useDate === "date" || useDate === "temporal"))) return false;
  if (name === "Timestamp") return `useDate=${useDate}: NestJS's loader knows a Timestamp only as a message`;
  return at(field, `NestJS's loader knows ${type.name} only as a message, which is not the field's type`);
}
