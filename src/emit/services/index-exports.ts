// Every file with services exports names such as `GrpcWebImpl`, so an index has to say whose it means.
import { FileNames } from "../../mapping/names.js";
import { sharedServiceExports } from "../../mapping/service-names.js";
import { hasStreams } from "../../mapping/services.js";
import type { Options } from "../../options/table.js";
import type { File } from "../../schema/model.js";

/** The roles that are exported even without the common symbols, and what goes before each in an export. */
const PREFIXES: Readonly<Record<string, string>> = { grpcWebImpl: "", grpcWebError: "", streamResult: "type " };

/** What the index of a file's package exports from that file by name. */
export function sharedExportClauses(file: File, files: readonly File[], options: Options): string[] {
  const roles = Object.keys(sharedServiceExports(file, options)).filter((role) => role in PREFIXES);
  if (roles.length === 0) return [];
  const rivals = files.filter((each) => each.package === file.package && each.services.length > 0);
  // The `GrpcWebImpl` of a file with streams serves the other files too.
  if (rivals.length < 2 || file !== (rivals.find(hasStreams) ?? rivals[0])) return [];
  const names = new FileNames(file, options);
  return roles.map((role) => `${PREFIXES[role]}{ ${names.service(file, role).name} }`);
}
