const shared = {
  testMatch: ["**/*.test.ts"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: {
    "\\.ts$": ["@swc/jest", {
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    }],
  },
};

module.exports = {
  projects: [
    { ...shared, displayName: "unit", roots: ["<rootDir>/test"] },
    {
      ...shared,
      displayName: "integration",
      roots: ["<rootDir>/integration"],
      moduleNameMapper: { ...shared.moduleNameMapper, "^esbuild$": "<rootDir>/integration/support/esbuild.js" },
      testEnvironment: "<rootDir>/integration/support/environment.js",
      globalSetup: "<rootDir>/integration/support/global-setup.js",
    },
  ],
  maxWorkers: "100%",
  testTimeout: 300_000,
  // On a busy machine, a worker may need more than the default half second to exit. One that leaks is still reported.
  workerGracefulExitTimeout: 5000,
};
