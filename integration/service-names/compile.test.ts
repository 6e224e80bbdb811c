// Every flavour compiles under the strictest settings, whatever the names in the schema.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { generate, scratchFolder, topicSchema, writeFiles } from "../support/generate";

const HOOKS = "rpcBeforeRequest=true,rpcAfterResponse=true,rpcErrorHandler=true";
const OPTION_SETS = [
  "",
  `lowerCaseServiceMethods=true,context=true,useAbortSignal=true,addGrpcMetadata=true,${HOOKS},esModuleInterop=true`,
  `useAsyncIterable=true,returnObservable=true,context=true,useOptionals=all,useReadonlyTypes=true,${HOOKS}`,
  "outputClientImpl=json,outputEncodeMethods=false,context=true,returnObservable=true,forceLong=long,outputTypeRegistry=true",
  "outputClientImpl=codec,lowerCaseServiceMethods=true",
  "outputClientImpl=codec,outputStandaloneFunctions=true,outputJsonMethods=false",
];

test("hostile names compile in every flavour", () => {
  const [names, services] = [topicSchema("service-names"), topicSchema("services")];
  const schema = { include: [...names.include, ...services.include], files: [...names.files, ...services.files] };
  const folder = scratchFolder();
  OPTION_SETS.forEach((options, index) => {
    generate(schema, options, { out: writeFiles(join(folder, `set${index}`), { "options.txt": options }) });
  });
  expect(typeErrors(folder, { types: ["node"] })).toEqual([]);
});
