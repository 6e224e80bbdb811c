// `outputJs`: turns a module's TypeScript into JavaScript and declarations, with oxc-transform.
import { pathToFileURL } from "node:url";
import type * as oxc from "oxc-transform" with { "resolution-mode": "import" };
import { UsageError } from "../options/spec.js";

const PACKAGE = "oxc-transform";
const INSTALL = `npm install --save-dev ${PACKAGE}@latest`;

/** Gives the text of each file that stands for the module at `path`, by the file's extension. */
export type Transpile = (path: string, typescript: string) => Readonly<Record<".js" | ".d.ts", string>>;

/** The package is a native program that most users do not need, so it is an optional peer. */
export async function loadTranspiler(): Promise<Transpile> {
  const { transformSync } = await importOxc();
  return (path, typescript) => {
    // The name is fixed, since oxc would take `foo.d.ts`, from `foo.d.proto`, for declarations.
    const { code, declaration, errors } = transformSync("module.ts", typescript, {
      sourceType: "module",
      typescript: { declaration: {} },
    });
    if (errors.length > 0 || declaration === undefined) {
      throw new Error(`${PACKAGE} cannot compile the code for ${path}: ${errors[0]?.codeframe ?? errors[0]?.message}`);
    }
    return { ".js": code, ".d.ts": declaration };
  };
}

async function importOxc(): Promise<typeof oxc> {
  const entry = findOxc();
  let loaded: Partial<typeof oxc>;
  try {
    loaded = await import(pathToFileURL(entry).href) as Partial<typeof oxc>;
  } catch (error) {
    throw new UsageError(`outputJs=true needs ${PACKAGE}, but ${entry} does not load: ${(error as Error).message}`);
  }
  if (loaded.transformSync === undefined) {
    throw new UsageError(`outputJs=true needs a newer ${PACKAGE} than ${entry}. Run: ${INSTALL}`);
  }
  return loaded as typeof oxc;
}

/** A plugin that is installed globally, or linked, does not see the project's packages from its own folder. */
function findOxc(): string {
  try {
    return require.resolve(PACKAGE, { paths: [__dirname, process.cwd()] });
  } catch {
    throw new UsageError(
      `outputJs=true needs the package ${PACKAGE}, which is not installed in ${process.cwd()} or beside the plugin. ` +
        `Run: ${INSTALL}`,
    );
  }
}
