// Times the codecs against one another.
import { equals, fromBinary, fromJson, fromJsonString, toBinary, toJsonString } from "@bufbuild/protobuf";
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROTOC, PROTOC_INCLUDE } from "../../scripts/tools.cjs";
import { BENCH, emptyFolder, generate, median, PLUGINS } from "../tools.mjs";
import { IMPLEMENTATIONS } from "./implementations.mjs";
import { PAYLOADS } from "./payloads.mjs";

const WARM_UP_MS = 150;
const ROUND_MS = 40;

/** Each payload as bytes and as JSON text. protobuf-es writes both, and judges the results. */
async function referencePayloads() {
  const folder = generate("reference", PLUGINS["protoc-gen-es"], "target=js,js_import_style=legacy_commonjs", [
    `-I${join(BENCH, "codec")}`,
    "payloads.proto",
  ]);
  const schemas = {
    ...(await import(pathToFileURL(join(folder, "payloads_pb.js")))).default,
    ...await import("@bufbuild/protobuf/wkt"),
  };
  return PAYLOADS.map(({ json, ...payload }) => {
    const schema = schemas[`${payload.type}Schema`];
    const message = json ? fromJson(schema, json) : fromBinary(schema, descriptorSet());
    return { ...payload, schema, message, bytes: toBinary(schema, message), text: toJsonString(schema, message) };
  });
}

function descriptorSet() {
  const path = join(emptyFolder("descriptor-set"), "set.binpb");
  execFileSync(PROTOC, [
    `-I${PROTOC_INCLUDE}`,
    `-o${path}`,
    "--include_source_info",
    "google/protobuf/descriptor.proto",
  ]);
  return Uint8Array.from(readFileSync(path));
}

function startWorker(implementation, long) {
  const folder = `codec/${implementation}-${long}`;
  IMPLEMENTATIONS[implementation]?.prepare(folder, long);
  const child = fork(join(BENCH, "codec/worker.mjs"), [implementation, folder, long], { serialization: "advanced" });
  child.on("exit", (code) => {
    if (code) throw new Error(`the process of ${implementation} failed`);
  });
  const ask = async (request) => {
    child.send(request);
    return (await once(child, "message"))[0];
  };
  return { implementation, ask, stop: () => child.disconnect() };
}

/** Hands a payload to a worker, checks what each operation makes of it, and gives their names. */
async function verifiedOperations(worker, { name, type, bytes, text, schema, message }) {
  const results = await worker.ask({ name, type, bytes, text });
  for (const [operation, result] of Object.entries(results)) {
    const actual = typeof result === "string" ? fromJsonString(schema, result) : fromBinary(schema, result);
    if (!equals(schema, actual, message)) {
      throw new Error(`${worker.implementation} gets ${operation} of ${name} wrong`);
    }
  }
  return Object.keys(results);
}

/** Gives a cell for each payload, 64-bit type and operation, with each implementation's nanoseconds for one call. */
export async function measureCodecs({ rounds, filter, summarize = median }) {
  const payloads = await referencePayloads();
  const cells = [];
  for (const long of ["number", "bigint"]) {
    const workers = [...Object.keys(IMPLEMENTATIONS), "JSON"].map((implementation) =>
      startWorker(implementation, long)
    );
    const runs = new Map();
    for (const payload of payloads.filter(({ wide }) => wide || long === "number")) {
      for (const worker of workers) {
        for (const operation of await verifiedOperations(worker, payload)) {
          const cell = `${payload.name} ${operation}`;
          if (!filter.test(`${cell} ${long}`)) continue;
          if (!runs.has(cell)) {
            runs.set(cell, { payload: payload.name, size: payload.bytes.length, long, operation, samples: new Map() });
          }
          runs.get(cell).samples.set(worker, []);
        }
      }
    }
    // Round 0 warms up every cell first, so that each is timed on code that has seen all the payloads.
    for (let round = 0; round <= rounds; round++) {
      for (const [cell, { samples }] of runs) {
        for (const [worker, taken] of round % 2 === 0 ? samples : [...samples].reverse()) {
          const nanoseconds = await worker.ask({ cell, milliseconds: round === 0 ? WARM_UP_MS : ROUND_MS });
          if (round > 0) taken.push(nanoseconds);
        }
      }
    }
    for (const { samples, ...cell } of runs.values()) {
      cells.push({
        ...cell,
        times: Object.fromEntries([...samples].map(([worker, taken]) => [worker.implementation, summarize(taken)])),
      });
    }
    for (const worker of workers) worker.stop();
  }
  return cells;
}
