// Every flavour compiles under the strictest settings, whatever the names in the schema.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { scratchFolder, topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const HOOKS = "rpcBeforeRequest=true,rpcAfterResponse=true,rpcErrorHandler=true";
const OPTION_SETS = [
  "",
  `lowerCaseServiceMethods=true,context=true,useAbortSignal=true,addGrpcMetadata=true,${HOOKS},esModuleInterop=true`,
  `useAsyncIterable=true,returnObservable=true,context=true,useOptionals=all,useReadonlyTypes=true,${HOOKS}`,
  "outputClientImpl=json,outputEncodeMethods=false,context=true,returnObservable=true,forceLong=long,outputTypeRegistry=true",
  "outputClientImpl=codec,lowerCaseServiceMethods=true,outputServices=default,outputServices=http",
  "outputClientImpl=codec,outputStandaloneFunctions=true,outputJsonMethods=false",
  "outputServices=grpc-js,outputServices=generic-definitions,outputServices=nice-grpc,outputServices=default,outputIndex=true",
  "outputServices=grpc-js,outputStandaloneFunctions=true,useAsyncIterable=true,useNullAsOptional=true,useReadonlyTypes=true",
  "outputServices=nice-grpc,onlyTypes=true,context=true",
  "outputClientImpl=grpc-web,lowerCaseServiceMethods=true,outputIndex=true",
  `outputClientImpl=grpc-web,useAsyncIterable=true,returnObservable=true,useAbortSignal=true,outputPartialMethods=false,${HOOKS}`,
  "nestJs=true,useDate=true,addGrpcMetadata=true,addNestjsRestParameter=true,context=true",
  "nestJs=true,outputServices=grpc-js,nestJsStructEncodeWrappers=true,outputPartialMethods=true,oneof=unions",
  "nestJs=client,outputTypeRegistry=true,snakeToCamel=false,useUnknownForValue=true,globalThisPolyfill=true",
  "nestJs=true,nestJsCodec=generated,outputPartialMethods=true,outputTypeAnnotations=true,context=true,useReadonlyTypes=true",
  "nestJs=true,nestJsCodec=generated,outputStandaloneFunctions=true,nestJsStructEncodeWrappers=true,unknownFields=true",
  "preset=modern,nestJs=true,nestJsCodec=generated,optimizeFor=size,outputServices=grpc-js,outputIndex=true",
  "outputServices=default,outputServices=grpc-js,grpcJsWholeMessages=true,outputTransports=grpc-js",
];

test("hostile names compile in every flavour", async () => {
  const [names, services] = [topicSchema("service-names"), topicSchema("services")];
  const schema = { include: [...names.include, ...services.include], files: [...names.files, ...services.files] };
  const folder = scratchFolder();
  for (const [index, options] of OPTION_SETS.entries()) {
    await generateInProcess(schema, options, join(folder, `set${index}`));
  }
  expect(typeErrors(folder, { types: ["node"] })).toEqual([]);
});
