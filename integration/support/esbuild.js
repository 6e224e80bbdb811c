// What a test gets when it imports esbuild. Each copy of esbuild keeps a thread and a process for `buildSync`, and a
// worker that has a copy for each test file takes longer to exit than jest waits.
module.exports = globalThis.requireOutsideSandbox("esbuild");
