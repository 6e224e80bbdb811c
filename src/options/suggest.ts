/** The candidate that `given` is most likely a misspelling of, if any is near enough. Case, `_` and `-` do not count. */
export function nearest(given: string, candidates: readonly string[], mostEdits: number = 3): string | undefined {
  const typed = normalized(given);
  const limit = Math.min(mostEdits, Math.round(typed.length / 4));
  const costs = candidates.map(normalized).map((candidate) =>
    Math.abs(candidate.length - typed.length) > limit ? Infinity : editDistance(typed, candidate)
  );
  const least = Math.min(...costs);
  return least <= limit ? candidates[costs.indexOf(least)] : undefined;
}

function normalized(text: string): string {
  return text.toLowerCase().replace(/[_-]/g, "");
}

/** The Levenshtein distance, except that swapping two neighbouring letters is one edit. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, index) => index)];
  for (let row = 0; row < from.length; row++) {
    const previous = rows[row]!;
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replacement = previous[column]! + (from[row] === to[column] ? 0 : 1);
      const isSwapped = row > 0 && column > 0 && from[row] === to[column - 1] && from[row - 1] === to[column];
      const swap = isSwapped ? rows[row - 1]![column - 1]! + 1 : Infinity;
      current.push(Math.min(replacement, swap, previous[column + 1]! + 1, current[column]! + 1));
    }
    rows.push(current);
  }
  return rows[from.length]![to.length]!;
}
