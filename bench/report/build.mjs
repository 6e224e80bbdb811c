// The reports of every part but the codec.
import { availableParallelism, cpus } from "node:os";
import { TS_PROTO, UNCHECKED, VARIANTS } from "../plugins.mjs";
import { versionOf } from "../tools.mjs";
import { distinct, figure, ratio, table } from "./markdown.mjs";

export function machineReport() {
  const peers = ["protobufjs", "pbf", "ts-proto", "@bufbuild/protobuf"].map((name) => `${name} ${versionOf(name)}`);
  const processor = `${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
  return `Measured on ${processor}, ${process.platform}, Node ${process.versions.node}, beside ${peers.join(", ")}.`;
}

export function generatorReport(runs) {
  const rows = runs.map(({ schema, generator, seconds, mebibytes }) => {
    const peer = runs.find((run) => run.schema === schema && run.generator === TS_PROTO.name);
    const memory = mebibytes ? Math.round(mebibytes) : "";
    return [`${schema}: ${generator}`, seconds.toFixed(2), ratio(seconds / peer?.seconds), memory];
  });
  return table(["A whole protoc run", "Seconds", "Of ts-proto's time", "Plugin's peak MiB"], rows);
}

/** A table of costs. Each of ours is followed by its ratio to ts-proto's. */
export function costReport(unit, rows) {
  const columns = distinct(rows.flatMap(({ values }) => Object.keys(values)));
  const cell = (values, column) => {
    const isOurs = [...VARIANTS, UNCHECKED].some(({ name }) => name === column);
    const share = isOurs && ratio(values[column] / values[TS_PROTO.name]);
    return share ? `${figure(values[column])} (${share})` : figure(values[column]);
  };
  return table(
    [unit, ...columns],
    rows.map(({ name, values }) => [name, ...columns.map((each) => cell(values, each))]),
  );
}
