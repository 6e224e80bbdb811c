// Measurements as Markdown.
import { availableParallelism, cpus } from "node:os";
import { geometricMean, versionOf } from "./tools.mjs";

function table(head, rows) {
  const alignment = head.map((_, index) => index === 0 ? "---" : "---:");
  return [head, alignment, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const figure = (value) =>
  value === undefined ? "" : Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 4 });
const ratio = (value) => Number.isFinite(value) ? `${value.toFixed(2)}x` : "";

export function machineReport() {
  const peers = ["protobufjs", "ts-proto", "@bufbuild/protobuf"].map((name) => `${name} ${versionOf(name)}`);
  const machine = `${availableParallelism()} cores of ${
    cpus()[0].model.trim()
  }, ${process.platform}, Node ${process.versions.node}`;
  return `Measured on ${machine}, beside ${peers.join(", ")}.`;
}

export const isBinary = ({ operation }) => /code/.test(operation);
export const isJson = ({ operation }) => /JSON/.test(operation);

/** How many times as fast as the fastest peer we are. */
export function speedUp({ times: { ours, ...peers } }) {
  return Math.min(...Object.values(peers)) / ours;
}

export function cellName({ payload, long, operation }) {
  return `${payload}${long === "bigint" ? " (bigint)" : ""}, ${operation}`;
}

function cellTable(cells, columns, against, ratioOf) {
  if (cells.length === 0) return [];
  const ratios = cells.map(ratioOf);
  const rows = cells.map((cell, index) => [
    cellName(cell),
    ...columns.map((name) => figure(cell.times[name] / 1000)),
    ratios[index] < 1 ? `**${ratio(ratios[index])}, slower**` : ratio(ratios[index]),
  ]);
  const range = `from ${ratio(Math.min(...ratios))} to ${ratio(Math.max(...ratios))}`;
  return [
    `Our speed against ${against}: **${ratio(geometricMean(ratios))}** in the geometric mean, ${range}.`,
    table(["Microseconds for one call", ...columns, "Our speed"], rows),
  ];
}

export function codecReport(cells) {
  const [binary, json] = [cells.filter(isBinary), cells.filter(isJson)];
  const meanAgainst = (group, peer) => ratio(geometricMean(group.map(({ times }) => times[peer] / times.ours)));
  const text = cells.filter(({ operation, long }) => operation === "parse" && long === "number").map(
    ({ payload, size, times }) => {
      const stringify = cells.find((cell) => cell.payload === payload && cell.operation === "stringify");
      return [payload, size.toLocaleString("en"), figure(times.JSON / 1000), figure(stringify?.times.JSON / 1000)];
    },
  );
  const peers = ["protobuf.js", "ts-proto", "protobuf-es"];
  return [
    ...cellTable(binary, ["ours", ...peers], "the fastest peer of each cell, in binary", speedUp),
    binary.length > 0 &&
    `Against each peer alone: ${peers.map((peer) => `${peer} ${meanAgainst(binary, peer)}`).join(", ")}.`,
    ...cellTable(json, ["ours", ...peers.slice(1)], "ts-proto, in JSON", ({ times }) => times["ts-proto"] / times.ours),
    json.length > 0 && `Against protobuf-es: ${meanAgainst(json, "protobuf-es")}.`,
    text.length > 0 && table(["For scale", "Bytes in binary", "`JSON.parse`, µs", "`JSON.stringify`, µs"], text),
  ].filter(Boolean).join("\n\n");
}

export function generatorReport(runs) {
  const rows = runs.map(({ schema, generator, seconds, mebibytes }) => {
    const peer = runs.find((run) => run.schema === schema && run.generator === "ts-proto");
    return [
      `${schema}: ${generator}`,
      seconds.toFixed(2),
      ratio(seconds / peer?.seconds),
      mebibytes ? Math.round(mebibytes) : "",
    ];
  });
  return table(["A whole protoc run", "Seconds", "Of ts-proto's time", "Plugin's peak MiB"], rows);
}

function pairTable(title, rows) {
  const cells = rows.map(({ name, ours, "ts-proto": peer }) => [name, figure(ours), figure(peer), ratio(ours / peer)]);
  return table([title, "ours", "ts-proto", "Ratio"], cells);
}

export const typeCheckReport = (rows) => pairTable("Seconds for `tsc` on aiplatform", rows);
export const bundleReport = (rows) => pairTable("Gzipped kB", rows);
