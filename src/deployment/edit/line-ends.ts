const LINE_END = /\r\n?|\n/g;

/** A text with `\n` for every line end. */
export function plainLines(text: string): string {
  return text.includes('\r') ? text.replace(LINE_END, '\n') : text;
}

/** Runs an edit that knows only `\n` on a text with any line ends. */
export function editLines(text: string, edit: (lines: string) => string): string {
  return restoreLineEnds(text, edit(plainLines(text)));
}

/** Gives each line of `edited` the end that it has in `original`. A new line ends like the first. */
export function restoreLineEnds(original: string, edited: string): string {
  if (!original.includes('\r')) return edited;
  const ends: string[] = original.match(LINE_END) ?? [];
  const [usual = '\n'] = ends;
  if (ends.every((end) => end === usual)) return edited.replaceAll('\n', usual);
  const lines = edited.split('\n');
  const sources = matchLines(original.split(LINE_END), lines);
  const endOf = (index: number): string =>
    index === lines.length - 1 ? '' : (ends[sources[index] ?? -1] ?? usual);
  return lines.map((line, index) => line + endOf(index)).join('');
}

/** For each new line, the old one that it is, or else the one after its predecessor's. */
function matchLines(old: string[], lines: string[]): number[] {
  const shift = old.length - lines.length;
  let tail = lines.length;
  while (tail > 0 && lines[tail - 1] === old[tail - 1 + shift]) tail--;
  const places = new Map<string, number[]>();
  for (const [index, line] of [...old.entries()].reverse()) {
    if (!places.get(line)?.push(index)) places.set(line, [index]);
  }
  let previous = -1;
  return lines.map((line, index) => {
    const candidates = places.get(line) ?? [];
    while ((candidates.at(-1) ?? Infinity) <= previous) candidates.pop();
    if (index >= tail) return index + shift;
    if (shift === 0) return index;
    const match = candidates.pop();
    if (match === undefined) return previous + 1;
    previous = match;
    return match;
  });
}
