// The exports that descriptors and exact types add to a file. They take only names that its other exports have left
// free, so turning one of these options on renames nothing.
import type { Enum, File, Message } from "../schema/model.js";
import type { Export, FileNames } from "./names.js";
import { Namespace } from "./namespace.js";
import type { Project } from "./project.js";

/** What goes after a type's name. */
type Suffix = "Json" | "Valid";

export class AddedNames {
  private readonly namespace: Namespace;
  private readonly exports = new Map<Message | Enum | File, Partial<Record<Suffix | "descriptor", Export>>>();

  constructor(project: Project, file: File) {
    const { options } = project;
    const names = project.names(file);
    this.namespace = new Namespace((name) => names.has(name));
    const claim = (owner: Message | Enum | File, role: Suffix | "descriptor", wanted: string): void => {
      const name = this.namespace.claim(wanted);
      this.exports.set(owner, { ...this.exports.get(owner), [role]: { file, name, local: name } });
    };
    if (options.outputDescriptors) claim(file, "descriptor", "protoDescriptor");
    for (const type of file.types) {
      if (options.outputJsonTypes) claim(type, "Json", `${names.of(type).name}Json`);
      if (options.outputValidTypes && type.kind === "message") claim(type, "Valid", `${names.of(type).name}Valid`);
    }
  }

  has(name: string): boolean {
    return this.namespace.has(name);
  }

  of(owner: Message | Enum | File, role: Suffix | "descriptor"): Export {
    return this.exports.get(owner)![role]!;
  }
}

const cache = new WeakMap<FileNames, AddedNames>();

export function addedNames(project: Project, file: File): AddedNames {
  const names = project.names(file);
  if (!cache.has(names)) cache.set(names, new AddedNames(project, file));
  return cache.get(names)!;
}

/** `FooJson` or `FooValid`. */
export function addedType(project: Project, type: Message | Enum, suffix: Suffix): Export {
  return addedNames(project, type.file).of(type, suffix);
}

export function descriptorExport(project: Project, file: File): Export {
  return addedNames(project, file).of(file, "descriptor");
}
