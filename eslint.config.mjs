import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import { readdirSync } from "node:fs";
import tseslint from "typescript-eslint";
import { noImportCycle } from "./scripts/no-import-cycle.mjs";

/** Each folder of src may import only from those before it. */
const LAYERS = ["runtime", "schema", "options", "mapping", "emit", "print", "plugin"];

/** The same holds for the folders of src/runtime. */
const RUNTIME_LAYERS = [
  "core",
  "binary",
  "json",
  "kinds",
  "message",
  "reflect",
  "text",
  "rpc",
  "validation",
  "index.ts",
];

/**
 * The folders below src/runtime/rpc may import the files of rpc itself, but not one another, nor those files them. Only
 * the server may import from the others, since it shares each protocol's rules with its client.
 */
const RPC_FOLDERS = readdirSync(new URL("src/runtime/rpc", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => `./src/runtime/rpc/${entry.name}`);

function layerZones(parent, layers) {
  return layers.slice(0, -1).map((layer, index) => ({
    target: `${parent}/${layer}`,
    from: layers.slice(index + 1).map((later) => `${parent}/${later}`),
  }));
}

const zones = [
  ...layerZones("./src", LAYERS),
  ...layerZones("./src/runtime", RUNTIME_LAYERS),
  ...RPC_FOLDERS.filter((folder) => !folder.endsWith("/server")).map((folder) => ({
    target: folder,
    from: RPC_FOLDERS.filter((other) => other !== folder),
  })),
  { target: "./src/runtime/rpc/*.ts", from: RPC_FOLDERS },
  // Only the modules that meet older or foreign code may use compat, which in turn uses nothing above json.
  { target: "./src/runtime/*/!(json-strict|foreign).ts", from: "./src/runtime/compat" },
  { target: "./src/runtime/compat", from: RUNTIME_LAYERS.slice(3).map((later) => `./src/runtime/${later}`) },
  { target: "./src/options", from: "./src/schema" },
  { target: "./src/runtime", from: "./protos" },
];

export default tseslint.config(
  {
    ignores: [
      "**/generated/",
      "**/node_modules/",
      "**/.tmp/",
      "dist/",
      "protos/",
      "example/output/",
      "integration/released/*/",
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["**/*.{ts,js,mjs,cjs}", "bin/protoc-gen-ts_proto"],
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["**/*.{js,cjs}", "bin/protoc-gen-ts_proto"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["integration/**", "test/**"],
    rules: { "@typescript-eslint/no-explicit-any": "off", "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { "import-x": importX, local: { rules: { "no-import-cycle": noImportCycle } } },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "local/no-import-cycle": "error",
      "import-x/no-restricted-paths": ["error", { zones }],
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // ts-poet's Code turns into a string without complaint, and then no longer carries its imports.
    files: ["src/mapping/**", "src/emit/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-plus-operands": "error",
      "@typescript-eslint/restrict-template-expressions": "error",
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/runtime/**"],
    rules: { "no-restricted-imports": ["error", { patterns: ["ts-poet/*"] }] },
  },
  {
    files: ["src/runtime/**"],
    rules: {
      // These modules take JSON and partial values, whose types the generated API gives as `any`.
      "@typescript-eslint/no-explicit-any": "off",
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  {
    files: ["src/runtime/**"],
    ignores: [
      "src/runtime/binary/wire.ts",
      "src/runtime/binary/wire-bufbuild.ts",
      "src/runtime/validation/validate-rules.ts",
    ],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["protobufjs", "protobufjs/*", "@bufbuild/*", "node:*"] }],
    },
  },
);
