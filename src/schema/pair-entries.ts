/** How far apart two entries that differ may stand and still be taken for one. */
const REACH = 50;

/**
 * For each entry of a new list, the index of the old one that it continues, if any. An entry is given as one
 * mark for each child, `''` for an empty one. Equal entries pair first, then the most alike, and in lists of one
 * length what is left pairs by position.
 */
export function pairEntries(olds: string[][], news: string[][]): (number | undefined)[] {
  const equals = new Map<string, number[]>();
  for (const [index, marks] of [...olds.entries()].reverse()) {
    const known = equals.get(JSON.stringify(marks)) ?? [];
    known.push(index);
    equals.set(JSON.stringify(marks), known);
  }
  const pairs = news.map((marks) => equals.get(JSON.stringify(marks))?.pop());
  const taken = new Set(pairs);
  const free = [...olds.keys()].filter((index) => !taken.has(index));
  const open = [...news.keys()].filter((index) => pairs[index] === undefined);
  const candidates = open.flatMap((index, rank) =>
    free.slice(Math.max(rank - REACH, 0), rank + REACH).map((from) => {
      const likeness = news[index]?.filter((mark, at) => mark && mark === olds[from]?.[at]).length ?? 0;
      return { index, from, likeness, distance: Math.abs(index - from) };
    }),
  );
  candidates.sort((a, b) => b.likeness - a.likeness || a.distance - b.distance);
  for (const { index, from, likeness, distance } of candidates) {
    const isInPlace = distance === 0 && olds.length === news.length;
    if (pairs[index] !== undefined || taken.has(from) || !(likeness > 0 || isInPlace)) continue;
    pairs[index] = from;
    taken.add(from);
  }
  return pairs;
}
