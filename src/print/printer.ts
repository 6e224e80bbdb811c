// From emitted modules to the text of files.
import type { Module } from "../emit/module.js";
import type { SupportFile } from "../emit/support.js";
import { SUPPORT_FOLDER } from "../mapping/paths.js";
import type { Options } from "../options/table.js";
import { indented, type Source } from "./batch.js";
import { loadDprint } from "./dprint-module.js";
import { dprintSettings, OUR_SETTINGS } from "./dprint.js";
import { moduleHeader, NOTICE, supportHeader, type Versions } from "./header.js";
import { printImports } from "./imports.js";
import { indent } from "./indent.js";
import type { Transpile } from "./javascript.js";
import { FormatterPool } from "./pool.js";

export interface PrintedFile {
  readonly name: string;
  readonly content: string;
}

/** The characters of code that dprint gets in one call. Its memory use grows with that number. */
const BATCH_SIZE = 32_000;

/** Makes GitHub and GitLab fold the folder's files in a review. */
const GIT_ATTRIBUTES = `# ${NOTICE}\n* linguist-generated=true gitlab-generated=true\n`;

export class Printer {
  /** What the user should know, if the files cannot be printed as asked. */
  readonly warning: string | undefined;
  private readonly options: Options;
  private readonly versions: Versions;
  private readonly transpile: Transpile | undefined;
  private readonly pool: FormatterPool | undefined;
  /** Each part is text that is final, or the index of a batch in the pool. */
  private readonly files: { name: string; parts: (string | number)[] }[] = [];

  /** With `transpile`, each module becomes JavaScript and declarations. */
  constructor(options: Options, versions: Versions, transpile: Transpile | undefined) {
    this.options = options;
    this.versions = versions;
    this.transpile = transpile;
    const formatter = options.format ? loadDprint() : undefined;
    if (formatter instanceof Error) {
      this.warning = `${formatter.message}, so the code is not formatted; format=false gives it without this warning`;
    } else if (formatter !== undefined) {
      // Without settings the pool only wraps long lines, which is not enough for code that oxc has laid out.
      this.pool = new FormatterPool(dprintSettings(options.dprintConfig) ?? (transpile && OUR_SETTINGS));
    }
  }

  addModule({ path, source, imports, declarations }: Module): void {
    // Without an export, a file would be a script, which cannot be imported.
    const statements = declarations.some((text) => /^ *export /m.test(text))
      ? declarations
      : [...declarations, "export {};"];
    const header = moduleHeader(this.options, this.versions, source);
    const importText = printImports(imports, this.options);
    if (this.transpile) {
      this.addTranspiled(path, header, this.transpile(path, indent([importText, ...statements].join("\n"))));
    } else {
      this.addFormatted(path, inBatches(header + importText, statements).map((text) => ({ text, isIndented: false })));
    }
  }

  addSupportFiles(files: readonly SupportFile[]): void {
    if (files.length > 0) this.files.push({ name: `${SUPPORT_FOLDER}/.gitattributes`, parts: [GIT_ATTRIBUTES] });
    const header = supportHeader(this.options);
    for (const { path, text } of files) {
      if (this.transpile) this.addTranspiled(path, header, this.transpile(path, text));
      else if (this.options.dprintConfig !== "") this.addFormatted(path, [{ text: header + text, isIndented: true }]);
      // The source of a support file already has our formatting.
      else this.files.push({ name: path, parts: [header + text] });
    }
  }

  async finish(): Promise<PrintedFile[]> {
    const results = await this.pool?.finish() ?? [];
    return this.files.map(({ name, parts }) => {
      const texts = parts.map((part) => {
        const result = typeof part === "string" ? { text: part } : results[part]!;
        if ("error" in result) throw new Error(`the code for ${name} does not parse: ${result.error}`);
        return result.text;
      });
      return { name, content: texts.join(texts[0]!.endsWith("\r\n") ? "\r\n" : "\n") };
    });
  }

  /** Stops the worker threads. */
  async close(): Promise<void> {
    await this.pool?.close();
  }

  /** The header is added afterwards, since a comment is lost with the statement below it if that is only a type. */
  private addTranspiled(path: string, header: string, texts: ReturnType<Transpile>): void {
    for (const [extension, text] of Object.entries(texts)) {
      this.addFormatted(path.replace(/\.ts$/, extension), [{ text: `${header}\n${text}`, isIndented: true }]);
    }
  }

  private addFormatted(name: string, batches: readonly Source[]): void {
    this.files.push({ name, parts: batches.map((batch) => this.pool?.add(batch) ?? indented(batch)) });
  }
}

function inBatches(start: string, statements: readonly string[]): string[] {
  const batches = [start];
  for (const statement of statements) {
    if (batches.at(-1)!.length < BATCH_SIZE) batches[batches.length - 1] += `\n${statement}\n`;
    else batches.push(`${statement}\n`);
  }
  return batches;
}
