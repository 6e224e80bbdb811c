// The names of methods, as docs/services.md states them.
import { camelCase, clientNaming, DEFINITION_NAMING, type Naming, planMethods } from "../../src/mapping/services";
import { parseOptions } from "../../src/options/parse";
import { linkFile, messages } from "./descriptors";

const AS_WRITTEN = clientNaming(parseOptions(""));
const LOWER_CASE = clientNaming(parseOptions("lowerCaseServiceMethods=true"));

function plan(methods: object[], naming: Naming) {
  const method = methods.map((each) => ({ inputType: ".shop.Empty", outputType: ".shop.Empty", ...each }));
  const file = linkFile({ package: "shop", messageType: messages("Empty"), service: [{ name: "Orders", method }] });
  return planMethods(file.services[0], naming);
}

function keys(names: string[], naming: Naming) {
  return plan(names.map((name) => ({ name })), naming).map(({ key }) => key);
}

test("each flavour converts names in its own way", () => {
  expect([AS_WRITTEN, LOWER_CASE, DEFINITION_NAMING].flatMap((naming) => keys(["GetHTTPUrl"], naming)))
    .toEqual(["GetHTTPUrl", "getHttpUrl", "getHTTPUrl"]);
  expect(keys(["get_http_url"], LOWER_CASE)).toEqual(["getHttpUrl"]);
});

test.each([
  ["two would get the same one", ["GetURL", "GetUrl"]],
  ["the new one is constructor or then", ["Constructor", "Then"]],
  ["the new one is no identifier", ["_1"]],
])("a method keeps its name if %s", (_, names) => {
  expect(keys(names, LOWER_CASE)).toEqual(names);
});

test("a method yields to a member that the flavour's client has already", () => {
  const naming = { convert: camelCase, taken: ["close"] };
  expect([keys(["Close", "Open"], naming), keys(["close"], naming)]).toEqual([["Close", "open"], ["close_"]]);
});

test("a name that is unusable in the schema itself gets an underscore", () => {
  expect(keys(["constructor", "then", "__proto__"], AS_WRITTEN)).toEqual(["constructor_", "then_", "__proto___"]);
});

test("the path has the schema's names, and the kind follows the streams", () => {
  const methods = [
    { name: "Get" },
    { name: "Watch", serverStreaming: true },
    { name: "Upload", clientStreaming: true },
    { name: "Chat", clientStreaming: true, serverStreaming: true },
  ];
  expect(plan(methods, LOWER_CASE).map(({ path, kind }) => [path, kind])).toEqual([
    ["/shop.Orders/Get", "unary"],
    ["/shop.Orders/Watch", "serverStreaming"],
    ["/shop.Orders/Upload", "clientStreaming"],
    ["/shop.Orders/Chat", "bidiStreaming"],
  ]);
});
