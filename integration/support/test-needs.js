// Works out what the tests that jest will run need to have prepared.
const { existsSync, readFileSync } = require("node:fs");
const { basename, dirname, join, relative, resolve, sep } = require("node:path");
const { sourceFiles } = require("../../scripts/hash-files.cjs");

const INTEGRATION = join(__dirname, "..");
const TEST_FILE = /\.(?:test|slow|browser|hosts)\.ts$/;
const RELATIVE_PATH = /["'`](\.{1,2}\/[\w./-]+)/g;

/** The folder directly in integration/ that holds a path. */
function topicOf(path) {
  return relative(INTEGRATION, path).split(sep)[0];
}

/** The integration tests that the command line selects. */
function selectedTests({ testPathPatterns, rootDir, findRelatedTests }) {
  const tests = sourceFiles(INTEGRATION).filter((path) => TEST_FILE.test(path));
  // With this flag the arguments name source files, and any test may turn out to be related to them.
  if (findRelatedTests) return tests;
  const patterns = testPathPatterns.toExecutor({ rootDir });
  return tests.filter((path) => patterns.isMatch(path));
}

/** The given files, and the paths in integration/ that they import, directly or not. Generated ones may not exist yet. */
function withImports(files) {
  const found = new Set(files);
  for (const file of found) {
    if (isGenerated(file)) continue;
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(RELATIVE_PATH)) {
      const path = resolve(dirname(file), specifier);
      const module = isGenerated(path) ? path : [path, `${path}.ts`].find((each) => isScript(each) && existsSync(each));
      if (module !== undefined && topicOf(module) !== "..") found.add(module);
    }
  }
  return [...found];
}

function isGenerated(path) {
  return relative(INTEGRATION, path).split(sep)[1] === "generated";
}

function isScript(path) {
  return /\.(?:ts|[cm]?js)$/.test(path);
}

/**
 * The topics whose generated code the tests use, and whether they run ts-proto. A test needs its own topic, and any
 * whose generated code it imports. The topic's helper files count as imported, since a test may hand one to a bundler.
 */
function needsOf(tests) {
  const files = sourceFiles(INTEGRATION);
  const ownTopics = new Set(tests.map(topicOf));
  const helpers = files.filter((path) => ownTopics.has(topicOf(path)) && isScript(path) && !TEST_FILE.test(path));
  const used = withImports([...tests, ...helpers]);
  const wanted = new Set([...ownTopics, ...used.filter(isGenerated).map(topicOf)]);
  // A test outside any topic, such as the type check of all tests, covers every topic.
  const needsAll = tests.some((path) => dirname(path) === INTEGRATION);
  const topics = files.filter((path) => basename(path) === "options.json" && dirname(dirname(path)) === INTEGRATION)
    .map(topicOf);
  return {
    topics: topics.filter((topic) => needsAll || wanted.has(topic)),
    peer: used.includes(join(__dirname, "differential.ts")),
  };
}

module.exports = { INTEGRATION, needsOf, selectedTests };
