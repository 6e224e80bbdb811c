module.exports = {
  roots: ["<rootDir>/integration"],
  testMatch: ["**/*.test.ts"],
  globalSetup: "<rootDir>/integration/support/generate-topics.js",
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
  maxWorkers: "100%",
  testTimeout: 300_000,
};
