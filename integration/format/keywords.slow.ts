// A schema may use any keyword as any name. The printer must lay the code out as dprint does with the whole file.
import dprint from "dprint-node";
import ts from "typescript";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const OUR_SETTINGS = { lineWidth: 120, indentWidth: 2, "arrowFunction.useParentheses": "force" } as const;

const KEYWORDS: string[] = [];
for (let kind = ts.SyntaxKind.FirstKeyword; kind <= ts.SyntaxKind.LastKeyword; kind++) {
  KEYWORDS.push(ts.tokenToString(kind)!);
}

/** Each position of a name, between a neighbour and one more member. A line that holds a long neighbour is wrapped. */
function declarations(word: string, neighbour: string, id: number): string {
  return `
    message Field${id} { string ${neighbour} = 1; string ${word} = 2; string last = 3; }
    message Oneof${id} { string ${neighbour} = 1; oneof ${word} { string text = 2; int32 count = 3; } string last = 4; }
    message Member${id} { oneof choice { string ${neighbour} = 1; /* A comment. */ string ${word} = 2; string last = 3; } }
    message Value${id} { enum Kind { ${neighbour} = 0; ${word} = 1; last = 2; } }
    service Method${id} {
      rpc ${neighbour}(Field${id}) returns (Field${id});
      rpc ${word}(Field${id}) returns (Field${id});
      rpc last(Field${id}) returns (Field${id});
    }`;
}

const schema = inlineSchema(Object.fromEntries(KEYWORDS.flatMap((word) => [
  [
    `${word}-members.proto`,
    `syntax = "proto3"; package members.of_${word};
    ${declarations(word, "short", 1)} ${declarations(word, "long".repeat(31), 2)}`,
  ],
  [`${word}-message.proto`, `syntax = "proto3"; package messages; message ${word} { .messages.${word} next = 1; }`],
  [`${word}-enum.proto`, `syntax = "proto3"; package enums.of_${word}; enum ${word} { ZERO = 0; }`],
  [`${word}-service.proto`, `syntax = "proto3"; package services; service ${word} {}`],
  [
    `${word}-extension.proto`,
    `syntax = "proto2"; package extensions.of_${word};
    message Base { extensions 1 to 9; extend Base { optional string ${word} = 1; } }
    extend Base { optional string ${word} = 2; }`,
  ],
])));

test.each([
  "oneof=unions,outputExtensions=true,unknownFields=true",
  "enumsAsLiterals=true,onlyTypes=true,outputServices=default,outputServices=nice-grpc,useOptionals=all",
  "oneof=unions-value,stringEnums=true,outputJsonMethods=false,outputPartialMethods=false,outputServices=grpc-js," +
  "outputServices=generic-definitions",
])("keywords as names, under %s", async (options) => {
  expect(KEYWORDS).toEqual(expect.arrayContaining(["case", "default", "else", "switch", "satisfies"]));
  const output = await generateInProcess(schema, options);
  const unwrapped = await generateInProcess(schema, `${options},format=false`);
  for (const name of schema.files.map((file) => file.replace(".proto", ".ts"))) {
    expect(output.read(name)).toBe(dprint.format(name, unwrapped.read(name), OUR_SETTINGS));
  }
});
