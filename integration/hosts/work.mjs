// What each host runs. The test copies it beside the generated code, and compares its result with other implementations.
import { createConnectTransport } from "./_ts_proto/connect.ts";
import { fromJSONString, ProtobufError, toJSONString } from "./_ts_proto/index.ts";
import { bytes, invalidText, jsonText } from "./input.mjs";
import { Parcel, PostClientImpl, Speed } from "./parcel.ts";

const hex = (array) => Array.from(array, (byte) => (256 + byte).toString(16).slice(1)).join("");
const encoded = (parcel) => hex(Parcel.encode(parcel).finish());

function failure(action) {
  try {
    return `no error, but ${action()}`;
  } catch (error) {
    return `${error instanceof ProtobufError} ${error.name}: ${error.message}`;
  }
}

/** Gives JSON text that is all ASCII, which every host prints alike. */
export function work() {
  const parcel = Parcel.decode(Uint8Array.from(bytes).buffer);
  const result = {
    notes: parcel.notes,
    values: [`${typeof parcel.least} ${parcel.least}`, `${parcel.most}`, parcel.sent.getTime(), parcel.tries],
    isFast: parcel.speed === Speed.SPEED_FAST,
    encoded: encoded(parcel),
    copied: encoded(Parcel.fromPartial(parcel)),
    json: Parcel.toJSON(parcel),
    jsonText: toJSONString(Parcel, parcel),
    fromJson: encoded(Parcel.fromJSON(JSON.parse(jsonText))),
    fromJsonText: encoded(fromJSONString(Parcel, jsonText)),
    exactNumber: `${fromJSONString(Parcel, '{"most": 18446744073709551615}').most}`,
    errors: [
      ...invalidText.map((each) => failure(() => Parcel.decode(Uint8Array.from(each)))),
      failure(() => Parcel.decode(Uint8Array.of(10, 5, 97))),
      failure(() => encoded({ ...parcel, notes: ["a", `${"long ".repeat(99)}\ud83d`] })),
      failure(() => encoded({ ...parcel, weights: { box: {} } })),
      failure(() => fromJSONString(Parcel, '{"inside": {"sent": "soon"}}')),
    ],
    client: [typeof createConnectTransport, typeof new PostClientImpl({}).Send],
  };
  return JSON.stringify(result).replace(
    /[^ -~]/g,
    (unit) => `\\u${(0x10000 + unit.charCodeAt(0)).toString(16).slice(1)}`,
  );
}
