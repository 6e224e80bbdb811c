// Scratch folders are named after the process id of their run, so that one run can clean up without harming another.
const { mkdirSync, mkdtempSync, readdirSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT } = require("../../scripts/tools.cjs");

const PARENT = join(ROOT, ".tmp", "tests");

/** A new folder inside the project, from where its packages resolve. It stays until a later test run removes it. */
function scratchFolder() {
  mkdirSync(PARENT, { recursive: true });
  return mkdtempSync(join(PARENT, `${process.env.TEST_RUN_PID ?? process.pid}_`));
}

function isRunning(pid) {
  try {
    // Signal 0 sends nothing. It only checks that the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === "EPERM";
  }
}

/** Removes the folders of runs that have ended, and makes this process the owner of those that its workers create. */
function startScratchRun() {
  process.env.TEST_RUN_PID = String(process.pid);
  mkdirSync(PARENT, { recursive: true });
  for (const name of readdirSync(PARENT)) {
    if (!isRunning(parseInt(name, 10))) rmSync(join(PARENT, name), { recursive: true, force: true });
  }
}

module.exports = { scratchFolder, startScratchRun };
