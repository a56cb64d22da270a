/** The parsers are native code, which no time limit can stop, so what makes them slow is looked for beforehand. */
const MOST_MARKERS = 200;
const MOST_FOOTNOTES = 5000;
const MOST_ADDED = 100_000;
const DEEPEST_HTML = 400;
const MOST_ATTRIBUTES = 1000;

/** The most characters of Markdown or HTML from a stranger that are parsed. */
export const LONGEST_UNTRUSTED = 2_000_000;

const MARKER = String.raw`(?:>|[-+*:][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]\n]*\]:)`;
const TOO_DEEP = new RegExp(
  String.raw`^(?:(?:[ \t]*${MARKER}){${MOST_MARKERS + 1}}|[ \t>]{${MOST_MARKERS * 5}}[ \t]*${MARKER})`,
  'm',
);
const TAG = /<!--[\s\S]*?(?:-->|$)|<(\/?)([a-z][^\s/>]*)((?:[^>"]+|"[^"]*"?)*)/gi;
/** These have no content, or end where the next one starts. */
const FLAT = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li|dt|dd|tr|td|th|option)$/;
/** A parser opens these anew in each paragraph until they are closed. */
const FORMATTING = /^(a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)$/;

/** The limit that some Markdown goes beyond, in words, if there is one. */
export function excessOfMarkdown(source: string): string | undefined {
  if (source.length <= MOST_MARKERS) return undefined;
  if (TOO_DEEP.test(source)) return `nests quotes and lists more than ${MOST_MARKERS} levels deep`;
  if (source.includes('[^') && countIn(source, '[^') > MOST_FOOTNOTES)
    return `has more than ${MOST_FOOTNOTES} footnote marks`;
  if (source.includes('|') && cellsIn(source) > source.length + MOST_ADDED)
    return `has tables that leave out more than ${MOST_ADDED} cells`;
  return undefined;
}

/** Whether some HTML nests too deeply, or leaves too much open, to be parsed the way a browser does. */
export function isExcessiveHtml(html: string): boolean {
  const open = new Map<string, number>();
  let [depth, formatting, added] = [0, 0, 0];
  for (const [, slash, written, attributes = ''] of html.matchAll(TAG)) {
    if (!written) continue;
    if (attributes.length > MOST_ATTRIBUTES && countAttributes(attributes) > MOST_ATTRIBUTES) return true;
    const name = written.toLowerCase();
    const count = open.get(name) ?? 0;
    const change = FLAT.test(name) ? 0 : slash ? -Math.sign(count) : 1;
    open.set(name, count + change);
    depth += change;
    if (FORMATTING.test(name)) formatting += change;
    else added += formatting;
    if (depth > DEEPEST_HTML || added > MOST_ADDED) return true;
  }
  return false;
}

function countAttributes(attributes: string): number {
  return attributes.replace(/"[^"]*"/g, ' ').split(/[\s/']+/).length - 2;
}

/** A short row is filled up to the width of the table. */
function cellsIn(source: string): number {
  let [cells, width] = [0, 0];
  for (const line of source.split(/\r\n?|\n/)) {
    if (/^[ \t]*$/.test(line)) width = 0;
    else if (/^[ \t>|:-]+$/.test(line)) width = Math.max(width, countIn(line, '|'));
    cells += width;
  }
  return cells;
}

function countIn(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}
