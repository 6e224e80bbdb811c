// npm run test:corpus -- [--options <plugin options>] [<start of an API's path>...]
const { parseArgs } = require("node:util");
const { checkFiles, inBatches, listApis } = require("./corpus.cjs");

const { values, positionals } = parseArgs({
  options: { options: { type: "string", default: "" } },
  allowPositionals: true,
});
const apis = [...listApis()]
  .filter(([api]) => positionals.length === 0 || positionals.some((start) => api.startsWith(start)));
if (apis.length === 0) throw new Error(`no API starts with ${positionals.join(" or ")}`);

const batches = inBatches(apis.map(([, files]) => files));
const total = { files: 0, generated: 0, rejected: 0, errors: 0 };
for (const [index, files] of batches.entries()) {
  const { generated, rejected, errors } = checkFiles(files, values.options);
  console.log(`${index + 1}/${batches.length}: ${files.length} files from ${files[0]}`);
  for (const line of rejected) console.log(`  protoc rejects ${line}`);
  for (const line of errors) console.log(`  ${line}`);
  total.files += files.length;
  total.generated += generated;
  total.rejected += rejected.length;
  total.errors += errors.length;
}
console.log(
  `${apis.length} APIs, ${total.files} files: ${total.generated} generated, ${total.rejected} rejected by protoc, ` +
    `${total.errors} errors`,
);
if (total.errors > 0) process.exitCode = 1;
