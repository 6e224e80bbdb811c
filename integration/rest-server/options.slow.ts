// The routes under the options that change JSON keys or types.
import { typeErrors } from "../support/compile";
import { generateInProcess } from "../support/in-process";
import { DEPOT_SCHEMA, handlerOf, invalid, outcome } from "./depot";

const OPTIONS = [
  "",
  "protoJsonFormat=false",
  "snakeToCamel=false",
  "protoJsonFormat=false,snakeToCamel=false,oneof=unions",
  "optimizeFor=size,oneof=unions-value,forceLong=long",
  "outputStandaloneFunctions=true,stringEnums=true,useDate=string,env=node",
  "outputPartialMethods=false,outputEncodeMethods=false,useOptionals=all,useJsonName=true",
  "looseOneofs=true,looseValues=true",
];

test.each(OPTIONS)("a request is read alike under %j", async (options) => {
  const output = await generateInProcess(DEPOT_SCHEMA, `outputServer=true,format=false,${options}`);
  expect(output.warnings).toEqual([]);
  const send = handlerOf(output, "depot", "DepotMethods");
  const call = async (line: string, body?: string) => {
    const { status, json } = await outcome(send(line, body));
    // Responses have the keys and the form of 64-bit values that the options choose.
    const text = JSON.stringify(json).replace(/_(\w)(?=\w*":)/g, (_, letter) => letter.toUpperCase());
    return { status, json: JSON.parse(text.replace(/"weight":(\d+)/, '"weight":"$1"')) };
  };
  const query = "crate_id=8&is_open=true&innerCrate.weight=5&size=1&sent_at=2024-02-29T12:00:00.123Z&old_name=a";
  expect((await call(`GET /v1/crates/7?${query}`)).json).toEqual({
    crateId: "7",
    isOpen: true,
    innerCrate: { weight: "5" },
    size: "SIZE_LARGE",
    sentAt: "2024-02-29T12:00:00.123Z",
    alias: "a",
  });
  for (const body of ['{"on_truck":{"crate_id":"8","is_open":true}}', '{"onTruck":{"crateId":"8","isOpen":true}}']) {
    expect((await call("PUT /v1/trucks/7", body)).json).toEqual({ onTruck: { crateId: "7", isOpen: true } });
    expect(await call("PUT /v1/docks/a", body)).toEqual(invalid('the oneof "place"'));
  }
  expect(await call("GET /v1/crates/7?inner_crate.isOpen=2")).toEqual(invalid('parameter "inner_crate.isOpen"'));
  expect(await call("GET /v1/crates/7?size=HUGE")).toEqual(invalid('parameter "size"'));
  expect((await call("GET /v1/part/inner?inner_crate.tags=a")).json).toEqual({ tags: ["a"] });
  expect((await call("POST /v1/free", '{"a":{"b":1}}')).json).toEqual({ a: { b: 1 } });
  expect(await (await send("POST /v1/uploads/a", "raw")).text()).toBe("raw");
});

test("the routes compile under the strictest settings", async () => {
  const output = await generateInProcess(DEPOT_SCHEMA, "outputServer=true,protoJsonFormat=false");
  expect(typeErrors(output.folder)).toEqual([]);
});
