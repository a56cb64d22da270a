import { createRequire } from 'node:module';

/** Lines that take the place of those from `start` up to `end`. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/**
 * Makes the change from `before` to `after` in a third version of the file. Where that one differs in a line that
 * the change touches too, the change wins. Git's own merge would also give up on neighbouring lines.
 */
export function transplant(before: Buffer, after: Buffer, onto: Buffer): Buffer {
  if ([before, after, onto].some((bytes) => bytes.includes(0))) return after;
  const base = linesOf(before);
  const own = hunksOf(base, linesOf(after));
  const others = hunksOf(base, linesOf(onto)).filter((hunk) => !own.some((mine) => collides(mine, hunk)));
  const parts: string[][] = [];
  let at = 0;
  for (const hunk of [...others, ...own].sort((a, b) => a.start - b.start || a.end - b.end)) {
    parts.push(base.slice(at, hunk.start), hunk.lines);
    at = hunk.end;
  }
  const lines = [...parts, base.slice(at)].flat();
  const ended = lines.map((line, index) => (index < lines.length - 1 ? line.replace(/\n?$/, '\n') : line));
  return Buffer.from(ended.join(''), 'latin1');
}

/** Latin-1 gives every byte back as it was, whatever the file's character set. */
function linesOf(bytes: Buffer): string[] {
  return bytes.toString('latin1').match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function hunksOf(base: string[], changed: string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let at = 0;
  const { diffArrays }: typeof import('diff') = createRequire(import.meta.url)('diff');
  for (const { added, removed, value } of diffArrays(base, changed)) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, lines: [] });
    const hunk = hunks.at(-1) as Hunk;
    if (added) hunk.lines = hunk.lines.concat(value);
    else at += value.length;
    if (removed) hunk.end = at;
  }
  return hunks.flatMap(byLine);
}

/** Lines that were changed one for one are independent, as the keys of a front matter are. */
function byLine(hunk: Hunk): Hunk[] {
  const { start, end, lines } = hunk;
  if (lines.length !== end - start) return [hunk];
  return lines.map((line, index) => ({ start: start + index, end: start + index + 1, lines: [line] }));
}

function collides(a: Hunk, b: Hunk): boolean {
  const isSame = a.start === b.start && a.end === b.end && a.lines.join('') === b.lines.join('');
  return isSame || (a.start < b.end && b.start < a.end);
}
