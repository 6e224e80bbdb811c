import { parseOptions } from "../../src/options/parse";
import { OPTION_TABLE } from "../../src/options/table";

const FLAVOURS = ["grpc-js", "nice-grpc", "generic-definitions", "http"].map((name) => `outputServices=${name}`);

function isAccepted(options: string): boolean {
  try {
    parseOptions(options);
    return true;
  } catch {
    return false;
  }
}

test("it makes the plugin refuse nothing that is accepted without it", () => {
  const singles = Object.entries(OPTION_TABLE).flatMap(([name, { values }]) =>
    name === "preset" || typeof values === "string" ? [] : values.map((value) => `${name}=${value}`)
  );
  const companions = ["", ...FLAVOURS, "nestJs=true", "context=true", "outputEncodeMethods=false"];
  const accepted = singles.flatMap((single) => companions.map((other) => `${single},${other}`)).filter(isAccepted);
  expect(accepted).toContain("addGrpcMetadata=true,context=true");
  expect(accepted.filter((options) => !isAccepted(`preset=modern,${options}`))).toEqual([]);
});

test.each([
  ["", "codec"],
  ["outputEncodeMethods=false", "codec"],
  ["addGrpcMetadata=true", "binary"],
  ["context=true,outputEncodeMethods=false", "json"],
  ["outputClientImpl=grpc-web", "grpc-web"],
])("beside %j, its client is %s", (options, client) => {
  expect(parseOptions(`preset=modern,${options}`).outputClientImpl).toBe(client);
});

test("a pair that the user gave is still refused", () => {
  expect(() => parseOptions("preset=modern,outputClientImpl=codec,context=true")).toThrow("cannot be combined");
});

test("constEnums beside it wins", () => {
  expect(parseOptions("preset=modern,constEnums=true")).toMatchObject({ constEnums: true, enumsAsLiterals: false });
});
