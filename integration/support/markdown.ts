import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";

/** The fenced blocks of one language in a page of the manual. There must be some. */
export function codeBlocks(page: string, language: string): string[] {
  const text = readFileSync(join(ROOT, page), "utf8");
  const blocks = [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);
  if (blocks.length === 0) throw new Error(`${page} has no ${language} block`);
  return blocks;
}
