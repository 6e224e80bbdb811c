// The same schema through ts-proto and through this plugin.
import "../support/temporal";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Comparison, generatePairs, missingExports, typeDifferences } from "../support/differential";
import { topicSchema, writeFiles } from "../support/generate";
import { registryOf, samplesOf } from "../support/samples";
import { KNOWN_TYPES, KNOWN_VALUES, type KnownType, type KnownValue } from "./known";
import { compareValues } from "./values";

/** Between them they have every option of ts-proto that is not for services or for `outputSchema`. */
const OPTION_SETS = [
  "",
  "oneof=unions,useOptionals=messages,forceLong=long,esModuleInterop=true,useDate=false,importSuffix=.js,comments=false",
  "oneof=unions-value,forceLong=bigint,bigIntLiteral=false,useDate=string,useMapType=true,enumsAsLiterals=true,env=node",
  "useOptionals=all,forceLong=string,useJsTypeOverride=true,stringEnums=true,removeEnumPrefix=true,useDate=temporal",
  "outputTypeRegistry=true,outputExtensions=true,unknownFields=true,useExactTypes=false,useUnknownForValue=true",
  "useReadonlyTypes=true,useNumericEnumForJson=true,emitDefaultValues=json-methods,outputTypeAnnotations=optional," +
  "useDate=false,useJsonTimestamp=raw,useDuration=string,globalThisPolyfill=true",
  "snakeToCamel=false,useSnakeTypeName=false,unrecognizedEnum=false,disableProto2Optionals=true,outputIndex=true," +
  "disableProto2DefaultValues=true,fileSuffix=.pb,outputJsonMethods=to-only",
  "snakeToCamel=keys,protoJsonFormat=false,typePrefix=T,typeSuffix=S,messagePrefix=M,messageSuffix=X,enumPrefix=E," +
  "enumSuffix=Y,unrecognizedEnumName=OTHER,unrecognizedEnumValue=0,useOptionals=deprecatedOnly,useMongoObjectId=true",
  "useJsonName=true,outputStandaloneFunctions=true,noDefaultsForOptionals=true,exportCommonSymbols=false",
  "useNullAsOptional=true,outputTypeRegistry=true,outputTypeAnnotations=static-only,anyType=typeUrl",
  "usePrototypeForDefaults=true,outputEncodeMethods=decode-only,outputJsonMethods=from-only,outputPartialMethods=false",
  "initializeFieldsAsUndefined=false,outputEncodeIncludeTypes=Child|Account,outputDecodeIncludeTypes=Child|Account",
  "outputEncodeMethods=encode-no-creation,snakeToCamel=json,annotateFilesWithVersion=false",
  "onlyTypes=true,useJsonWireFormat=true,useDate=true,outputExtensions=true",
  "onlyTypes=true,outputTypeAnnotations=true,useDate=string-nano,useJsonName=true",
  "outputEncodeMethods=false,outputJsonMethods=false,outputClientImpl=false,useJsonName=true,oneof=unions",
];

const COMMON = / (?:protobuf\w+|DeepPartial|Exact|\w+Fns|Extension(?:Holder)?)$/;

const [own, shapes] = [topicSchema("differential"), topicSchema("shapes")];
const schema = {
  include: [...own.include, ...shapes.include],
  files: [...own.files, "proto3.proto", "well_known.proto"],
};
const registry = registryOf(schema);
// A full message would repeat each known difference of its fields.
const samples = samplesOf(schema, registry).filter(({ label }) =>
  !/^(?:Known|Spelling).*full$|^(?:Function|Audit)/.test(label)
);

let comparison: Comparison;
beforeAll(async () => void (comparison = await generatePairs(schema, OPTION_SETS)));

/** Each comparison runs when a test first asks for it, so that any test can run alone. */
function once<T>(compute: () => T): () => T {
  let result: T | undefined;
  return () => result ??= compute();
}

function applies(known: KnownType | KnownValue, options: string, label: string): boolean {
  return known.options.test(options) && known.label.test(label);
}

/** For each option set, the types that still differ once ts-proto's have the changes that the waivers state. */
const typeResults = once(() => {
  const used = new Set<KnownType>();
  for (const [index, labels] of typeDifferences(comparison).entries()) {
    const { options, peer } = comparison.pairs[index]!;
    for (const known of KNOWN_TYPES.filter((each) => labels.some((label) => applies(each, options, label)))) {
      used.add(known);
      for (const file of peer.files()) writeFiles(peer.folder, { [file]: known.expected(peer.read(file)) });
    }
  }
  return { used, unexpected: typeDifferences(comparison) };
});

const valueResults = OPTION_SETS.map((options, index) =>
  once(() => {
    const { compared, differences } = compareValues(comparison.pairs[index]!, schema.files, samples, registry);
    const used = new Set<KnownValue>();
    const unexpected = differences.flatMap((difference) => {
      const { label, ours } = difference;
      let expected = difference.peer;
      for (const known of KNOWN_VALUES.filter((each) => applies(each, options, label))) {
        const changed = known.expected(expected, difference);
        if (changed !== expected) used.add(known);
        expected = changed;
      }
      return ours === expected ? [] : [{ label, ours, expected }];
    });
    return { compared, used, unexpected };
  })
);

describe.each(OPTION_SETS.map((options, index) => [options, index] as const))(
  "with the options %j",
  (_, index) => {
    test("every export of ts-proto exists, and the common ones only where it has them", () => {
      const { ours, peer } = comparison.pairs[index]!;
      expect(missingExports({ ours, peer })).toEqual([]);
      expect(missingExports({ ours: peer, peer: ours }).filter((each) => COMMON.test(each))).toEqual([]);
    });

    test("the types are assignable", () => {
      expect(typeResults().unexpected[index]).toEqual([]);
    });

    test("values and bytes are equal", () => {
      const { compared, unexpected } = valueResults[index]!();
      expect(unexpected).toEqual([]);
      const hasMethods = comparison.pairs[index]!.peer.files().some((file) =>
        /DeepPartial|decode\(/.test(comparison.pairs[index]!.peer.read(file))
      );
      expect(compared > 20).toBe(hasMethods);
    });
  },
);

test("each known difference still shows, and the docs have its entry", () => {
  const page = readFileSync(join(__dirname, "../../docs/migrating.md"), "utf8");
  const headings = page.match(/(?<=^[-|] \*\*).*?(?=\.?\*\*)/gm);
  const used = new Set([typeResults, ...valueResults].flatMap((results) => [...results().used]));
  expect([...KNOWN_TYPES, ...KNOWN_VALUES].filter((known) => !used.has(known) || !headings?.includes(known.section)))
    .toEqual([]);
});
