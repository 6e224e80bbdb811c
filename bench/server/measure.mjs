// Measures the CPU time that a server's process spends on each call over HTTP/1.1. The load comes from this process.
import { buildSync } from "esbuild";
import { fork } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { generate } from "../plugins.mjs";
import { distinct, figure, ratio, table } from "../report/markdown.mjs";
import { BENCH, medians, outputFolder, selected, times } from "../tools.mjs";
import { CALLS, SHOP } from "./calls.mjs";
import { OURS } from "./servers.mjs";

const CONNECTIONS = 16;
const WARM_UP_TURNS = 2;

/** Gives the path of a server's script. */
function build({ name, plugin, source }) {
  const worker = JSON.stringify(join(BENCH, "server/worker.mjs"));
  const contents = `import { handlers, hasInterceptor, serve } from ${worker};\n${source}\nserve(listener);`;
  const resolveDir = plugin === undefined ? BENCH : generate("shop", plugin, SHOP, "outputServer=true");
  const outfile = outputFolder(`servers/${name}.mjs`);
  const format = { platform: "node", format: "esm", packages: "external" };
  buildSync({ stdin: { contents, resolveDir }, bundle: true, outfile, ...format });
  return outfile;
}

async function start(server, { method = "POST", path, headers, body, flags = [] }) {
  const child = fork(build(server), flags);
  const ended = once(child, "exit").then(() => Promise.reject(new Error(`the server ${server.name} has ended`)));
  const answer = async () => (await Promise.race([once(child, "message"), ended]))[0];
  const target = { host: "127.0.0.1", port: await answer(), method, path, headers };
  const agent = new Agent({ keepAlive: true });
  return {
    name: server.name,
    async call() {
      const [response] = await once(request({ ...target, agent }).end(body), "response");
      if (response.statusCode !== 200) throw new Error(`${server.name} answered ${path} with ${response.statusCode}`);
      const parts = [];
      await once(response.on("data", (part) => parts.push(part)), "end");
      return Buffer.concat(parts);
    },
    cpuMicroseconds() {
      child.send("cpu");
      return answer();
    },
    stop() {
      agent.destroy();
      child.kill();
    },
  };
}

/** Gives the server's microseconds for each call. */
async function turn(server, count) {
  let left = count;
  const before = await server.cpuMicroseconds();
  await Promise.all(times(CONNECTIONS, async () => {
    while (left-- > 0) await server.call();
  }));
  return (await server.cpuMicroseconds() - before) / count;
}

async function measureCall(call, { implementation, rounds = 5 }) {
  const servers = [];
  try {
    for (const server of selected(call.servers, implementation)) servers.push(await start(server, call));
    for (const server of servers) {
      call.check(await server.call());
      await turn(server, WARM_UP_TURNS * call.count);
    }
    return await medians(servers, rounds, (server) => turn(server, call.count));
  } finally {
    for (const server of servers) server.stop();
  }
}

export async function measureServers(options) {
  const rows = [];
  for (const call of selected(CALLS, options.payload)) {
    rows.push({ name: call.name, values: await measureCall(call, options) });
  }
  return rows;
}

/** Each other server's figure is followed by its ratio to ours. */
export function serverReport(rows) {
  const columns = distinct(rows.flatMap(({ values }) => Object.keys(values)));
  const cell = (values, column) => {
    const share = column !== OURS.name && ratio(values[column] / values[OURS.name]);
    return share ? `${figure(values[column])} (${share})` : figure(values[column]);
  };
  const lines = rows.map(({ name, values }) => [name, ...columns.map((column) => cell(values, column))]);
  return table(["Microseconds of CPU for each call", ...columns], lines);
}
