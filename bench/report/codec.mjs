// The codec's report: means and worst cells, and the times behind them.
import { BINARY } from "../codec/implementations.mjs";
import { VARIANTS } from "../plugins.mjs";
import { geometricMean } from "../tools.mjs";
import { distinct, figure, ratio, table } from "./markdown.mjs";

const OURS = VARIANTS.map(({ name }) => name);
const OBJECTS = ["fromJSON", "toJSON"];
const TEXT = ["fromJSONString", "toJSONString"];

/** The rows of the summary: a title, the operations, and the peer. No peer means the fastest of each cell. */
const COMPARISONS = [
  ["Binary, against the fastest peer", BINARY],
  ["`fromJSON` and `toJSON`, against the fastest peer", OBJECTS],
  ["`fromJSON` and `toJSON`, against ts-proto", OBJECTS, "ts-proto"],
  ["`toJSONString`, against the fastest peer", ["toJSONString"]],
  ["`fromJSONString`, against ts-proto", ["fromJSONString"], "ts-proto"],
  ["Binary, against protobuf.js", BINARY, "protobuf.js"],
  ["Binary, against ts-proto", BINARY, "ts-proto"],
  ["Binary, against protobuf-es", BINARY, "protobuf-es"],
  ["All JSON, against protobuf-es", [...OBJECTS, ...TEXT], "protobuf-es"],
];

/** How many times as fast as a peer, or as the fastest peer, a variant is. It is NaN if either was not timed. */
export function speedUp({ times }, variant = OURS[0], peer = undefined) {
  const peers = Object.keys(times).filter((name) => peer === undefined ? !OURS.includes(name) : name === peer);
  return peers.length === 0 ? NaN : Math.min(...peers.map((name) => times[name])) / times[variant];
}

function meanAndWorst(cells, variant, peer) {
  const speeds = cells.map((cell) => [speedUp(cell, variant, peer), cell]).filter(([speed]) => speed > 0);
  if (speeds.length === 0) return "";
  const [worst, { payload, operation }] = speeds.reduce((a, b) => b[0] < a[0] ? b : a);
  return `**${ratio(geometricMean(speeds.map(([speed]) => speed)))}**, worst ${ratio(worst)} (${payload} ${operation})`;
}

function summary(cells, host) {
  const rows = COMPARISONS.map(([title, operations, peer]) => {
    const group = cells.filter(({ operation, isApart }) => operations.includes(operation) && !isApart);
    return [title, ...OURS.map((variant) => meanAndWorst(group, variant, peer))];
  }).filter(([, ...figures]) => figures.some(Boolean));
  return rows.length > 0 ? table([`Our speed on ${host}`, ...OURS], rows) : "";
}

function timesInEachCell(cells, host) {
  const columns = distinct(cells.flatMap(({ times }) => Object.keys(times)));
  const order = [...OURS.filter((name) => columns.includes(name)), ...columns.filter((name) => !OURS.includes(name))];
  const rows = cells.map((cell) => [
    `${cell.payload} ${cell.operation}`,
    ...order.map((name) => {
      const speed = OURS.includes(name) && ratio(speedUp(cell, name));
      return figure(cell.times[name] / 1000) + (speed ? ` (${speed})` : "");
    }),
  ]);
  return table([`Microseconds on ${host}`, ...order], rows);
}

function failures(cells) {
  const lines = cells.flatMap(({ payload, operation, failures }) =>
    Object.entries(failures).map(([peer, reason]) => `- ${peer}, ${payload} ${operation}: ${reason}`)
  );
  return lines.length > 0 ? `Left out, since they failed the check:\n\n${distinct(lines).join("\n")}` : "";
}

function byHost(cells, report) {
  return distinct(cells.map(({ host }) => host))
    .map((host) => report(cells.filter((cell) => cell.host === host), host)).filter(Boolean).join("\n\n");
}

export const summaryReport = (cells) => [byHost(cells, summary), failures(cells)].filter(Boolean).join("\n\n");
export const timeReport = (cells) => byHost(cells, timesInEachCell);
