// An endless, seeded stream of mutated messages.
import { fromBinary, toJsonString } from "@bufbuild/protobuf";
import fc from "fast-check";
import { encoded, FULL_RANGE } from "../properties/arbitrary";
import { MESSAGES, registry, SHAPES } from "../properties/subject";
import { protocEncode } from "../support/protoc";
import { mutateBinary, mutateJson, Random } from "./mutate";

const SHORT_VALUES = { ...FULL_RANGE, longValues: false };

const EXTENSIONS = [
  '[shapes.extra_number]: -5 [shapes.extra_texts]: ["a", "é"] [shapes.extra_size]: SIZE_LARGE',
  '[shapes.extra_packed]: [-1, 300] [shapes.extra_time] { seconds: 9 } [shapes.extragroup] { data: "a" }',
  '[shapes.Holder.nested_holder] { legacy { required_int32: 1 required_string: "" [shapes.extra_number]: 1 } }',
];

/** The valid messages are replaced after this many inputs. */
const BATCH = 50_000;

export function* inputs(seed: number): Generator<[typeName: string, input: Uint8Array | string]> {
  const random = new Random(seed);
  const extensions = EXTENSIONS.map((text) => protocEncode(SHAPES, "shapes.Legacy", text));
  for (;;) {
    const corpus = MESSAGES.filter(({ fields }) => fields.length > 1).map((desc) => {
      const binary = fc.sample(encoded(desc, SHORT_VALUES), { seed: random.below(2 ** 31), numRuns: 100 })
        .map((bytes) =>
          desc.name === "Legacy" && random.below(2) ? Buffer.concat([bytes, random.pick(extensions)]) : bytes
        );
      return { desc, binary, json: binary.map((bytes) => toJsonString(desc, fromBinary(desc, bytes), { registry })) };
    });
    for (let count = 0; count < BATCH; count += 2) {
      const { desc, binary, json } = random.pick(corpus);
      let bytes = random.pick(binary);
      do bytes = mutateBinary(random, bytes, random.pick(binary)); while (random.below(4) === 0);
      yield [desc.typeName, new Uint8Array(bytes)];
      let text = random.pick(json);
      do text = mutateJson(random, text, random.pick(json)); while (random.below(4) === 0);
      yield [desc.typeName, text];
    }
  }
}
