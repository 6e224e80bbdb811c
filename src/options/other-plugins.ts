/** What to write here in place of an option of protoc-gen-es, protobuf-ts or protoc's own JavaScript generator. */
export const COUNTERPARTS: ReadonlyMap<string, string> = new Map(Object.entries({
  target: "the output is TypeScript, or JavaScript with declarations under outputJs=true",
  ts_nocheck: "write tsNoCheck=true or tsNoCheck=false",
  import_extension: "use importSuffix, as in importSuffix=.js",
  rewrite_imports: "map a folder, as in Macme/*=@acme/api/*",
  json_types: "use outputJsonTypes=true",
  valid_types: "use outputValidTypes=true",
  output_javascript: "use outputJs=true",
  long_type_string: "use forceLong=string",
  optimize_code_size: "use optimizeFor=size",
  import_style: "the output is ES modules, in TypeScript or, under outputJs=true, in JavaScript",
}));
