/** Hands out names that are unique among themselves. A name that is taken gets underscores until it is free. */
export class Namespace {
  private readonly taken: Set<string>;
  private readonly isForbidden: (name: string) => boolean;

  constructor(isForbidden: (name: string) => boolean = () => false, taken: Iterable<string> = []) {
    this.isForbidden = isForbidden;
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  claim(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name) || this.isForbidden(name)) name += "_";
    this.taken.add(name);
    return name;
  }

  /**
   * Claims a name for each item. Items that want the name they have in the schema go first, then those whose name
   * is still free, and the rest in their order.
   */
  claimAll<T extends { readonly name: string }>(items: readonly T[], wantedBy: (item: T) => string): Map<T, string> {
    const wanted = new Map(items.map((item) => [item, wantedBy(item)]));
    const names = new Map<T, string>();
    const isFree = (name: string): boolean => !this.taken.has(name) && !this.isForbidden(name);
    const claimIf = (test: (item: T, name: string) => boolean): void => {
      for (const [item, name] of wanted) if (!names.has(item) && test(item, name)) names.set(item, this.claim(name));
    };
    claimIf((item, name) => name === item.name && isFree(name));
    claimIf((_, name) => isFree(name));
    claimIf(() => true);
    return names;
  }
}
