// The rules under "Names" in docs/generated-code.md, and the options under "Names" in docs/options.md.
import { FieldDescriptorProto_Type as Type } from "../../protos/google/protobuf/descriptor";
import { FileNames, keyName } from "../../src/mapping/names";
import { parseOptions } from "../../src/options/parse";
import type { Enum, File, Message } from "../../src/schema/model";
import { enumOf, linkFile, messages } from "./descriptors";

const namesOf = (file: File, options = "") => new FileNames(file, parseOptions(options));

function typeNames(file: File, options = "") {
  const names = namesOf(file, options);
  return file.types.map((type) => names.of(type).name);
}

test.each([
  ["", ["Order", "Order_State", "Order_lineItem"]],
  ["useSnakeTypeName=false", ["Order", "OrderState", "OrderlineItem"]],
  ["snakeToCamel=false", ["Order", "Order_State", "Order_line_item"]],
  ["typePrefix=T,typeSuffix=S", ["TOrderS", "TOrder_StateS", "TOrder_lineItemS"]],
  [
    "typePrefix=T,typeSuffix=S,messagePrefix=M,messageSuffix=X,enumPrefix=E,enumSuffix=Y",
    ["TMOrderXS", "TEOrder_StateYS", "TMOrder_lineItemXS"],
  ],
])("with %j, nested types are %j", (options, expected) => {
  const order = { name: "Order", enumType: [enumOf("State")], nestedType: messages("line_item") };
  expect(typeNames(linkFile({ package: "shop", messageType: [order] }), options)).toEqual(expected);
});

test.each([
  [["Date", "Function", "Error", "Promise"], ["DateMessage", "FunctionMessage", "Error", "Promise"]],
  [["Date", "DateMessage"], ["DateMessage_", "DateMessage"]],
  [["class", "string"], ["class_", "string_"]],
  [["foo_bar", "fooBar"], ["fooBar_", "fooBar"]],
  [["foo_bar", "FOO_BAR"], ["fooBar", "fooBar_"]],
  [["_1"], ["_1"]],
])("the messages %j are exported as %j", (declared, expected) => {
  expect(typeNames(linkFile({ messageType: messages(...declared) }))).toEqual(expected);
});

test("Date keeps its name where a prefix already sets it apart", () => {
  expect(typeNames(linkFile({ messageType: messages("Date") }), "typePrefix=Pb")).toEqual(["PbDate"]);
});

test("messages go before services, extensions, enum functions and common names, in that order", () => {
  const file = linkFile({
    enumType: [enumOf("Color")],
    messageType: messages("colorToJSON", "DeepPartial"),
    service: [{ name: "colorToJSON_" }, { name: "Exact" }],
    extension: [{ name: "color_to_JSON_", number: 1, type: Type.TYPE_BOOL, extendee: ".DeepPartial" }],
  });
  const names = namesOf(file, "outputExtensions=true");
  expect([
    names.of(file.types[1]).name,
    names.service(file.services[0], "interface").name,
    names.of(file.extensions[0]).name,
    names.enumFunction(file.types[0] as Enum, "toJSON").name,
  ]).toEqual(["colorToJSON", "colorToJSON_", "colorToJSON__", "colorToJSON___"]);
  expect((["DeepPartial", "Exact", "MessageFns"] as const).map((name) => names.common(name).name))
    .toEqual(["DeepPartial_", "Exact_", "MessageFns"]);
});

test("NestJS, grpc-js and nice-grpc get FooClient in that order", () => {
  const file = linkFile({ service: [{ name: "Foo" }] });
  const names = namesOf(file, "nestJs=true,outputServices=nice-grpc,outputServices=grpc-js,outputClientImpl=true");
  expect(["nestClient", "grpcClient", "niceClient"].map((role) => names.service(file.services[0], role).name))
    .toEqual(["FooClient", "FooClient_", "FooClient__"]);
});

test("a standalone function is named after its message and its method", () => {
  const file = linkFile({ messageType: messages("Foo") });
  expect(namesOf(file, "outputStandaloneFunctions=true").standalone(file.types[0] as Message, "encode").name)
    .toBe("fooEncode");
});

test("a type named like a local variable is declared as name$, and exported under its own name", () => {
  const file = linkFile({ messageType: messages("reader", "typeName", "Reader") });
  const names = namesOf(file);
  expect(file.types.map((type) => names.of(type))).toMatchObject([
    { name: "reader", local: "reader$" },
    { name: "typeName", local: "typeName$" },
    { name: "Reader", local: "Reader" },
  ]);
});

test.each([["", "userId"], ["snakeToCamel=keys", "userId"], ["snakeToCamel=json", "user_id"]])(
  "with %j, the field user_id is the property %s",
  (options, expected) => expect(keyName("user_id", parseOptions(options))).toBe(expected),
);
