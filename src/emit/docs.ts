// Comments from the schema as JSDoc.
import type { Options } from "../options/table.js";
import type { Documented } from "../schema/model.js";

/**
 * Compilers and bundlers search a comment for their directives, as `stripInternal` does, and ignore a backslash. So the
 * mark becomes an HTML entity, which an editor shows as the character.
 */
const DIRECTIVE_MARK = /@(?=ts-|jsx|internal)|[@#](?=__)/g;

/** The JSDoc of a declaration, or nothing. `more` holds further paragraphs from the schema. */
export function jsDoc({ comments, deprecated }: Documented, options: Options, more: readonly string[] = []): string {
  if (!deprecated && (!options.comments || comments.length + more.length === 0)) return "";
  const paragraphs = options.comments ? [...comments, ...more].map(commentText).filter((text) => text !== "") : [];
  if (deprecated && !paragraphs.some((text) => /^@deprecated\b/m.test(text))) paragraphs.push("@deprecated");
  const text = paragraphs.join("\n\n");
  if (text === "") return "";
  return text.includes("\n")
    ? `/**\n${text.split("\n").map((row) => row === "" ? " *" : ` * ${row}`).join("\n")}\n */`
    : `/** ${text} */`;
}

/** Removes the markers and the margin of a comment, and escapes text that would end it or act as a directive. */
function commentText(comment: string): string {
  let text = comment
    // What is left of each `///`, or of the `/**` that opened a block.
    .replace(comment.startsWith("/") ? /^\/(?=\s|$)/gm : /^\*+(?=\s)/, "")
    .replace(/\*\//g, "*\\/")
    .replace(DIRECTIVE_MARK, (mark) => `&#${mark.charCodeAt(0)};`);
  if (/[^\n -~]/.test(text)) {
    text = text.replace(/\r\n?|[\u2028\u2029]/g, "\n").replace(/\t/g, "  ").replace(/(?!\n)\p{Cc}/gu, " ");
  }
  const rows = text.split("\n").map((row) => row.trimEnd());
  const margin = rows.reduce((least, row) => row === "" ? least : Math.min(least, row.search(/\S/)), Infinity);
  return rows.map((row) => row.slice(margin)).join("\n").replace(/\n{3,}/g, "\n\n").trim();
}
