// The reports of every part but the codec.
import { availableParallelism, cpus } from "node:os";
import { PROTOBUF_ES, TS_PROTO, UNCHECKED, VARIANTS } from "../plugins.mjs";
import { versionOf } from "../tools.mjs";
import { distinct, figure, ratio, table } from "./markdown.mjs";

export function machineReport() {
  const peers = ["protobufjs", "pbf", "ts-proto", "@bufbuild/protobuf"].map((name) => `${name} ${versionOf(name)}`);
  const processor = `${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
  return `Measured on ${processor}, ${process.platform}, Node ${process.versions.node}, beside ${peers.join(", ")}.`;
}

/** Each time is followed by its ratio to protobuf-es's. */
export function generatorReport(runs) {
  const generators = distinct(runs.map(({ generator }) => generator));
  const cell = (schema, name) => {
    const runOf = (wanted) => runs.find((run) => run.schema === schema && run.generator === wanted);
    const run = runOf(name);
    if (run === undefined) return "";
    const share = name !== PROTOBUF_ES.name && ratio(run.seconds / runOf(PROTOBUF_ES.name)?.seconds);
    const memory = run.mebibytes ? `, ${Math.round(run.mebibytes)} MiB` : "";
    return `${run.seconds.toFixed(2)} s${share ? ` (${share})` : ""}${memory}`;
  };
  const schemas = distinct(runs.map(({ schema }) => schema));
  const rows = schemas.map((schema) => [schema, ...generators.map((name) => cell(schema, name))]);
  return table(["A whole protoc run", ...generators], rows);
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
