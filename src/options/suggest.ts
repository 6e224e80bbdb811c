/** The candidate with the smallest Levenshtein distance from `given`, ignoring case. */
export function nearest(given: string, candidates: readonly string[]): string {
  const costs = candidates.map((candidate) => editDistance(given.toLowerCase(), candidate.toLowerCase()));
  return candidates[costs.indexOf(Math.min(...costs))]!;
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replacement = previous[column]! + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replacement, previous[column + 1]! + 1, current[column]! + 1));
    }
    previous = current;
  }
  return previous[to.length]!;
}
