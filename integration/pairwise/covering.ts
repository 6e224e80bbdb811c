// Builds rows of options in which every two levels meet, greedily and from a seed.
import { OPTION_TABLE, type OptionName } from "../../src/options/table";
import { FACTORS, type Level, meaningOf, outcomeOf } from "./levels";

export type Pair = readonly [Level, Level];

const LEVELS = FACTORS.flat();

export const PAIRS: Pair[] = LEVELS.flatMap((first, index) =>
  LEVELS.slice(index + 1).filter(({ option }) => option !== first.option).map((second) => [first, second] as const)
);

const wanted = new Map(
  LEVELS.filter(({ option, text }) => text && option in OPTION_TABLE).map((level) => {
    const spellings = level.text.split(",").map((item) => item.slice(level.option.length + 1));
    return [level, meaningOf(OPTION_TABLE[level.option as OptionName].parse(spellings))];
  }),
);

/** Whether the levels are accepted together, and none is overridden by another. */
export function allHold(levels: readonly Level[]): boolean {
  const options = outcomeOf(levels);
  if (options instanceof Error) return false;
  return levels.every((level) => !wanted.has(level) || meaningOf(options[level.option]) === wanted.get(level));
}

/** The pair, with a third level if one of the two does not hold without it. Nothing if the two cannot both hold. */
export function smallestRow(pair: Pair): Level[] | undefined {
  if (allHold(pair)) return [...pair];
  if (pair.every((level) => allHold([level]))) return undefined;
  const others = LEVELS.filter(({ option }) => pair.every((level) => level.option !== option));
  const third = others.find((level) => helps(level, pair) && allHold([...pair, level]));
  return third && [...pair, third];
}

function helps(third: Level, pair: Pair): boolean {
  return pair.some((level) => !allHold([level]) && allHold([level, third]));
}

const REMOVING = new Set(LEVELS.filter((level) => {
  const options = outcomeOf([level]);
  if (!allHold([level])) return true;
  return options.outputEncodeMethods.size < 2 || options.outputJsonMethods.size < 2 || !options.outputPartialMethods ||
    options.outputServices.size === 0 || options.tsNoCheck || options.outputJs;
}));

/** Whether a level takes code away, and with it the faults that two other levels might have there. */
export function removesCode(level: Level): boolean {
  return REMOVING.has(level);
}

function randomFrom(seed: number): () => number {
  return () => (seed = seed * 48271 % 2147483647) / 2147483647;
}

/** Pairs of levels that remove no code are covered by rows that remove none. */
export function cover(seed: number): Level[][] {
  const random = randomFrom(seed);
  const possible = PAIRS.filter((pair) => smallestRow(pair));
  return [
    ...coverWith(
      FACTORS.map((levels) => levels.filter((level) => !removesCode(level))),
      possible.filter((pair) => !pair.some(removesCode)),
      random,
    ),
    ...coverWith(FACTORS, possible.filter((pair) => pair.some(removesCode)), random),
  ];
}

function coverWith(factors: Level[][], pairs: Pair[], random: () => number): Level[][] {
  const unmet = new Map(LEVELS.map((level) => [level, new Set<Level>()]));
  for (const [first, second] of pairs) {
    unmet.get(first)!.add(second);
    unmet.get(second)!.add(first);
  }
  const neediest = (levels: Iterable<Level>) => sortedBy([...levels], (level) => unmet.get(level)!.size)[0]!;
  const rows: Level[][] = [];
  for (let first = neediest(LEVELS); unmet.get(first)!.size > 0; first = neediest(LEVELS)) {
    const row = smallestRow([first, neediest(unmet.get(first)!)])!;
    const rest = factors.filter(([level]) => row.every(({ option }) => option !== level!.option));
    // Options with many levels are the hardest to cover, so they choose first.
    for (const levels of sortedBy(rest, ({ length }) => length + 2 * random())) {
      const gain = (level: Level) =>
        row.filter((other) => unmet.get(level)!.has(other)).length + (unmet.get(level)!.size + random()) / 1000;
      row.push(sortedBy(levels, gain).find((level) => allHold([...row, level]))!);
    }
    for (const level of row) for (const other of row) unmet.get(level)!.delete(other);
    rows.push(row);
  }
  return rows;
}

/** The highest score comes first. */
function sortedBy<T>(items: readonly T[], score: (item: T) => number): T[] {
  return items.map((item) => ({ item, score: score(item) })).sort((a, b) => b.score - a.score).map(({ item }) => item);
}
