// The exports and signatures of services, against ts-proto's.
import ts from "typescript";
import { generatePairs, missingExports, type Pair, typeDifferences } from "../support/differential";
import { topicSchema } from "../support/generate";

const HOOKS = "rpcBeforeRequest=true,rpcAfterResponse=true,rpcErrorHandler=true";
const OPTION_SETS = [
  "",
  `lowerCaseServiceMethods=true,useAbortSignal=true,addGrpcMetadata=true,useAsyncIterable=true,${HOOKS}`,
  "context=true,outputServices=generic-definitions,rpcAfterResponse=true",
  "context=true,useContextDataloaders=false,metadataType=Metadata@@grpc/grpc-js,lowerCaseServiceMethods=true",
  "outputClientImpl=false,returnObservable=true,addNestjsRestParameter=true,useAbortSignal=true,context=true",
  "outputServices=grpc-js",
  "outputServices=grpc-js,outputClientImpl=false,useDate=string,useNullAsOptional=true,outputStandaloneFunctions=true,outputJsonMethods=false,useAsyncIterable=true",
  "outputServices=nice-grpc,outputServices=generic-definitions",
  "outputServices=nice-grpc,onlyTypes=true",
  "outputServices=none",
  "outputClientImpl=grpc-web",
  "outputClientImpl=grpc-web,returnObservable=true,useAbortSignal=true,lowerCaseServiceMethods=true,addNestjsRestParameter=true",
  "outputClientImpl=grpc-web,onlyTypes=true",
  "nestJs=true",
  "nestJs=true,onlyTypes=true",
  "nestJs=client,addGrpcMetadata=true,outputPartialMethods=true,useDate=true,outputServices=none",
  "nestJs=server,addGrpcMetadata=true,addNestjsRestParameter=true,returnObservable=true,context=true,lowerCaseServiceMethods=false",
  "nestJs=true,outputServices=grpc-js,nestJsStructEncodeWrappers=true,useNestjsFqnServiceName=true",
];

/** Private members make a class's type nominal, and a definition's type holds our messages' `$` members. */
const INHERENT = /(?:ClientImpl|GrpcWebImpl) (?:to|from) ours$|Definition to ours$/;

/** Generic interfaces, which `typeDifferences` passes over, as text: each member without its parameters' names. */
function genericMembers(text: string): string[] {
  const { statements } = ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest, true);
  // Our `Rpc` is an alias, so that other files' declarations can spell it out.
  const interfaces = statements.flatMap((each) => {
    if (!ts.isInterfaceDeclaration(each) && !(ts.isTypeAliasDeclaration(each) && each.name.text === "Rpc")) return [];
    const { members } = (ts.isInterfaceDeclaration(each) ? each : each.type) as ts.TypeLiteralNode;
    return members ? [{ name: each.name, typeParameters: each.typeParameters, members }] : [];
  }).filter(({ name, typeParameters }) => typeParameters && name.text !== "MessageFns");
  const members = interfaces.flatMap(({ name, typeParameters, members }) =>
    members.filter(ts.isMethodSignature).map((member) => {
      const parameters = member.parameters.map((each) =>
        `${each.dotDotDotToken ? "..." : ""}${each.questionToken ? "?" : ""}${each.type!.getText()}`
      );
      const head = `${name.text}<${typeParameters!.map((each) => each.getText())}>.${member.name.getText()}`;
      return `${head}(${parameters}): ${member.type!.getText()}`.replace(/\s+|globalThis\./g, "");
    })
  );
  return [...new Set(members)].sort();
}

const [services, names] = [topicSchema("services"), topicSchema("service-names")];
const schema = {
  include: [...services.include, ...names.include],
  files: ["echo.proto", "library.proto", "casing.proto"],
};
let pairs: Pair[];
let differences: string[][];

beforeAll(async () => {
  const comparison = await generatePairs(schema, OPTION_SETS);
  pairs = comparison.pairs;
  differences = typeDifferences(comparison);
});

test.each(OPTION_SETS.map((options, index) => [options, index] as const))("as in ts-proto: %s", (_, index) => {
  const pair = pairs[index]!;
  expect(missingExports(pair)).toEqual([]);
  expect(differences[index]!.filter((difference) => !INHERENT.test(difference))).toEqual([]);
  for (const file of ["echo.ts", "library.ts", "casing.ts"]) {
    expect(genericMembers(pair.ours.read(file))).toEqual(genericMembers(pair.peer.read(file)));
  }
});

// A syntax error in either output would keep tsc from checking any type.
test("the types were compared", () => {
  expect(differences[0]).toContain("echo.ts: EchoClientImpl to ours");
});
