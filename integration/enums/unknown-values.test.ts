// What stands for a value that an enum lacks.
import { typeErrors } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "user.proto": `syntax = "proto3";
    enum State { ACTIVE = 0; BANNED = -1; DELETED = -2; }
    enum Mode { OFF = 0; ON = 1; }
    message Own { enum Level { LOW = 0; UNRECOGNIZED = -1; } }
    message User { State state = 1; repeated State past = 2; map<string, State> by_site = 3; repeated Mode modes = 4; }`,
});
const load = async (options: string) => (await generateInProcess(schema, options)).load("user", "_ts_proto/index");

describe.each(["optimizeFor=speed", "optimizeFor=size"])("%s", (mode) => {
  test.each([["", -3], ["preset=ts-proto", -3], ["stringEnums=true", "UNRECOGNIZED"]])(
    "an unknown value is not the member that has the number -1, under %j",
    async (options, unknown) => {
      const { State, User, stateFromJSON, stateToJSON } = await load(`${mode},${options}`);
      const user = User.fromJSON({ state: "TRIAL", past: ["BANNED", "TRIAL"], bySite: { a: "TRIAL" } });
      expect(user).toMatchObject({ state: unknown, past: [State.BANNED, unknown], bySite: { a: unknown } });
      expect([stateFromJSON("TRIAL"), stateFromJSON(7), stateFromJSON(-1)]).toEqual([unknown, unknown, State.BANNED]);
      expect([stateToJSON(7), stateToJSON(State.BANNED)]).toEqual(["UNRECOGNIZED", "BANNED"]);
      expect(Object.values(State)).not.toContain(unknown);
      expect(User.decode(protocEncode(schema, "User", "state: 7")).state).toBe(unknown === -3 ? 7 : unknown);
      const expected = protocEncode(schema, "User", 'state: -3 past: [BANNED, -3] by_site { key: "a" value: -3 }');
      expect(hex(User.encode(user).finish())).toBe(hex(expected));
    },
  );

  test("a member that the options name or number stands for unknown values", async () => {
    expect((await load(mode)).own_LevelFromJSON("HIGH")).toBe(-1);
    expect((await load(`${mode},unrecognizedEnumValue=0`)).User.fromJSON({ past: ["TRIAL"] }).past).toEqual([0]);
  });

  test("under the preset, modeToNumber takes anything, as in ts-proto, and a list does not", async () => {
    const { User, modeToNumber } = await load(`${mode},preset=ts-proto,stringEnums=true`);
    expect([undefined, null, 1, "DIM", "ON"].map(modeToNumber)).toEqual([-1, -1, -1, -1, 1]);
    expect(() => User.encode({ modes: [undefined] })).toThrow("at modes[0]");
  });
});

test("such an enum keeps its members, so a record of them all still compiles", async () => {
  const { folder } = await generateInProcess(schema, "preset=ts-proto,stringEnums=true");
  writeFiles(folder, {
    "use.ts": `import type { State } from "./user";
      export const labels: Record<State, string> = { ACTIVE: "a", BANNED: "b", DELETED: "d" };`,
  });
  expect(typeErrors(folder)).toEqual([]);
});
