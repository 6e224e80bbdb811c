// What an editor shows on hover, asked through the TypeScript compiler.
import { join } from "node:path";
import ts from "typescript";
import { typeErrors } from "../support/compile";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const SOURCE = `syntax = "proto3";
package docs;

// A person.
//
//     Indented text.
message Person {
  option deprecated = true;
  // Leads.
  string name = 1; // Trails.
  /** A block
   * of two lines. */
  int32 age = 2 [deprecated = true];
  // How to reach them.
  oneof contact {
    // Where to send mail.
    string email = 3;
    string fax = 4 [deprecated = true];
    string phone = 5; // Where to call.
  }
  // Ends early */ throw 1; /* \${x} \`y\` \\
  string risky = 6;
  // @ts-expect-error
  string steering = 7;
  /// Three slashes,\u2028and a line separator.
  string slashes = 8;
  // case 1: {
  // }) [
  string brackets = 9;
}

// A level.
enum Level {
  // The lowest.
  LEVEL_LOW = 0;
  LEVEL_OLD = 1 [deprecated = true];
}

// Finds people.
service Directory {
  // Finds one.
  rpc Find(Person) returns (Person) { option deprecated = true; }
}
`;

/** Gives a function from a path such as "Person.contact.email" to what hovering there shows. */
async function hoverIn(options: string, source = SOURCE) {
  const { folder } = await generateInProcess(inlineSchema({ "docs.proto": source }), options);
  expect(typeErrors(folder)).toEqual([]);
  const program = ts.createProgram([join(folder, "docs.ts")], {
    strict: true,
    types: [],
    lib: ["lib.es2020.d.ts"],
    noResolve: true,
  });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(folder, "docs.ts"))!)!;
  return (path: string) => {
    const [name, member, unionMember] = path.split(".");
    let symbol = checker.tryGetMemberInModuleExports(name, module)!;
    if (member) {
      symbol = symbol.exports?.get(member as ts.__String) ??
        checker.getDeclaredTypeOfSymbol(symbol).getProperty(member)!;
    }
    if (unionMember) {
      const cases = (checker.getTypeOfSymbol(symbol) as ts.UnionType).types.filter((type) => type.getProperty("$case"));
      const found = cases.find((type) =>
        checker.typeToString(checker.getTypeOfSymbol(type.getProperty("$case")!)) === `"${unionMember}"`
      )!;
      symbol = found.getProperty(unionMember) ?? found.getProperty("value")!;
    }
    const tags = symbol.getJsDocTags(checker).map((tag) => `@${tag.name}`);
    return [ts.displayPartsToString(symbol.getDocumentationComment(checker)), ...tags].join(" ").trim();
  };
}

describe.each([
  ["oneof=unions", "\n"],
  ["oneof=unions-value", "\r\n"],
  ["oneof=unions,format=false", "\r\n"],
])("with %s and %j line ends", (options, lineEnd) => {
  let hover: (path: string) => string;
  beforeAll(async () => {
    hover = await hoverIn(options, SOURCE.replaceAll("\n", lineEnd));
  });

  test.each([
    ["Person", "A person.\n\n    Indented text. @deprecated"],
    ["Person.name", "Leads.\n\nTrails."],
    ["Person.age", "A block\nof two lines. @deprecated"],
    ["Person.contact", "How to reach them."],
    ["Person.contact.email", "Where to send mail."],
    ["Person.contact.fax", "@deprecated"],
    ["Person.contact.phone", "Where to call."],
    ["Person.risky", "Ends early *\\/ throw 1; /* ${x} `y` \\"],
    ["Person.steering", "&#64;ts-expect-error"],
    ["Person.slashes", "Three slashes,\nand a line separator."],
    ["Person.brackets", "case 1: {\n}) ["],
    ["Level", "A level."],
    ["Level.LEVEL_LOW", "The lowest."],
    ["Level.LEVEL_OLD", "@deprecated"],
    ["Directory", "Finds people."],
    ["Directory.Find", "Finds one. @deprecated"],
  ])("%s", (path, expected) => expect(hover(path)).toBe(expected));
});

test("a oneof without a property of its own shows its comment on its members", async () => {
  const hover = await hoverIn("");
  expect(hover("Person.email")).toBe("Where to send mail.\n\nPart of the oneof `contact`:\n\nHow to reach them.");
});

test("comments=false keeps only what is deprecated", async () => {
  const hover = await hoverIn("comments=false");
  expect([hover("Person.name"), hover("Person.age")]).toEqual(["", "@deprecated"]);
});
