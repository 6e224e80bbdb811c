// The schemas that provoke every collision of names, under each version of the compiler.
import { typeErrors } from "../support/compile";
import { topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = topicSchema("names");

test.each([5, 6, 7] as const)("they compile as CommonJS under TypeScript %i", async (version) => {
  const out = await generateInProcess(schema, "stringEnums=true,useMapType=true,outputTypeRegistry=true");
  const settings = {
    module: "nodenext",
    moduleResolution: "nodenext",
    verbatimModuleSyntax: false,
    noEmit: false,
    outDir: "out",
  };
  expect(typeErrors(out.folder, settings, version)).toEqual([]);
});
