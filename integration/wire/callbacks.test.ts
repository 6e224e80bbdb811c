// `decode` as a callback, where its second argument is an index and not a length.
import { map, Subject } from "rxjs";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { fromHex } from "../support/protoc";

const schema = inlineSchema({ "m.proto": 'syntax = "proto3"; message M { int32 id = 1; string name = 2; }' });
const ANN = { id: 7, name: "Ann" };
const BYTES = fromHex("0807 1203416e6e");
/** The length of the field `id`. */
const ID_ONLY = 2;

const OPTION_SETS = ["protobufjs", "bufbuild", "builtin"].flatMap((wire) =>
  ["", ",optimizeFor=size", ",outputStandaloneFunctions=true"].map((more) => `wire=${wire}${more}`)
);

/** Each test gets a `decode` that has had no call yet. */
async function load(options: string) {
  const { M, mDecode } = (await generateInProcess(schema, `${options},format=false`)).load("m");
  return { M, decode: mDecode ?? M.decode };
}

/** Sends BYTES to the subjects that the letters name, each of which has its own `map(decode)`. */
function sendTo(letters: string, decode: (bytes: Uint8Array) => unknown): unknown[] {
  const subjects = new Map([...letters].map((letter) => [letter, new Subject<Uint8Array>()]));
  const received: unknown[] = [];
  const keep = (each: unknown) => received.push(each);
  for (const subject of subjects.values()) subject.pipe(map(decode)).subscribe({ next: keep, error: keep });
  for (const letter of letters) subjects.get(letter)!.next(BYTES);
  return received;
}

describe.each(OPTION_SETS)("with %s", (options) => {
  test("streams that take turns get whole messages", async () => {
    const { decode } = await load(options);
    for (const letters of ["aabaa", "aaabcabbaaaaaacbaa"]) {
      expect(sendTo(letters, decode)).toEqual(Array(letters.length).fill(ANN));
    }
  });

  test("a number is a length while it is more than one above the highest index", async () => {
    const { M, decode } = await load(options);
    // An array's `map` is known by its third argument, and does not count.
    Array(9).fill(BYTES).map(decode);
    sendTo("ab", decode);
    expect(decode(BYTES, ID_ONLY)).toEqual({ id: 7, name: "" });
    expect(() => decode(BYTES, 8)).toThrow("the length is 8, but 7 bytes are left");
    expect(() => decode(BYTES, -1)).toThrow("the length is -1");
    sendTo("aa", decode);
    expect(decode(BYTES, ID_ONLY)).toEqual(ANN);
    if (M?.decode) {
      expect([M.decode(BYTES, ID_ONLY), M.decode(BYTES, 0)]).toEqual([{ id: 7, name: "" }, { id: 0, name: "" }]);
    }
  });
});
