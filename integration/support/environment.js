// jest's Node environment, without two costs that it has for these tests.
const { TestEnvironment } = require("jest-environment-node");
const { runInContext } = require("node:vm");

/** Classes and namespaces that no test replaces. `Date` is not among them, since fake timers do. */
const BUILT_INS = [
  ...["Object", "Array", "Map", "Set", "WeakMap", "Symbol", "Reflect", "JSON", "Math", "RegExp", "Promise", "Error"],
  ...["Boolean", "Number", "BigInt", "String", "ArrayBuffer", "Uint8Array", "DataView"],
];

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    // The sandbox looks up each global through a proxy, on every use. A top-level constant is found before that.
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.getVmContext());
    // The sandbox loads each module anew for each test file. What this function loads lasts as long as the worker.
    this.global.requireOutsideSandbox = require;
  }
};
