// Gives a test a global Temporal. The polyfill is an ES module, which jest can load only once it is bundled.
import { buildSync } from "esbuild";
import { join } from "node:path";
import { scratchFolder } from "./generate";

const outfile = join(scratchFolder(), "temporal.js");
buildSync({ stdin: { contents: 'import "temporal-polyfill/global";', resolveDir: __dirname }, outfile, bundle: true });
require(outfile);
