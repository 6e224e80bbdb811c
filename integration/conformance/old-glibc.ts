// The Linux runner asks for glibc 2.38 and GLIBCXX 3.4.32, for the sake of five symbols. A copy that takes those from
// a small library of ours also starts on older systems, such as Debian 12.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const TOO_NEW = ["GLIBC_2.38", "GLIBCXX_3.4.32"];
const SHT_GNU_VERNEED = 0x6ffffffe;
const SHT_GNU_VERSYM = 0x6fffffff;
const VER_FLG_WEAK = 2;
const UNVERSIONED = 1;

const SHIM = [
  "#include <stdlib.h>",
  ...Object.entries({ strtol: "long", strtoll: "long long", strtoul: "unsigned long", strtoull: "unsigned long long" })
    .map(([name, type]) => `${type} __isoc23_${name}(const char *s, char **e, int b) { return ${name}(s, e, b); }`),
  "void _ZSt21ios_base_library_initv(void) {}",
].join("\n");

function dropVersionNeeds(elf: Buffer): void {
  const u64 = (at: number) => Number(elf.readBigUInt64LE(at));
  const sections = Array.from({ length: elf.readUInt16LE(0x3c) }, (_, index) => {
    const at = u64(0x28) + 64 * index;
    return {
      type: elf.readUInt32LE(at + 4),
      offset: u64(at + 24),
      size: u64(at + 32),
      link: elf.readUInt32LE(at + 40),
    };
  });
  const needs = sections.find(({ type }) => type === SHT_GNU_VERNEED)!;
  const symbols = sections.find(({ type }) => type === SHT_GNU_VERSYM)!;
  const dropped = new Set<number>();
  for (let library = needs.offset, next = 1; next !== 0; library += next) {
    let version = library + elf.readUInt32LE(library + 8);
    for (let left = elf.readUInt16LE(library + 2); left > 0; left--, version += elf.readUInt32LE(version + 12)) {
      const name = sections[needs.link].offset + elf.readUInt32LE(version + 8);
      if (!TOO_NEW.includes(elf.toString("latin1", name, elf.indexOf(0, name)))) continue;
      elf.writeUInt16LE(VER_FLG_WEAK, version + 4);
      dropped.add(elf.readUInt16LE(version + 6));
    }
    next = elf.readUInt32LE(library + 12);
  }
  for (let at = symbols.offset; at < symbols.offset + symbols.size; at += 2) {
    if (dropped.has(elf.readUInt16LE(at))) elf.writeUInt16LE(UNVERSIONED, at);
  }
}

/** Writes the copy into a folder, and gives its path and the environment that it needs. It takes a C compiler. */
export function adaptToOldGlibc(stock: string, folder: string): { file: string; env: Record<string, string> } {
  const file = join(folder, "runner");
  const shim = join(folder, "shim.so");
  execFileSync("cc", ["-shared", "-fPIC", "-x", "c", "-o", shim, "-"], { input: SHIM });
  const elf = readFileSync(stock);
  dropVersionNeeds(elf);
  writeFileSync(file, elf, { mode: 0o755 });
  return { file, env: { LD_PRELOAD: shim } };
}
