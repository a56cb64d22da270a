const BLOCKS = `address article aside blockquote details div dl fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6
  header hgroup hr main menu nav ol p pre search section table ul`;
const CELLS = 'td th p';

/** HTML lets a start tag end the elements before it. By start tag, the open elements that it ends. */
const ENDED_BY = new Map(
  Object.entries({
    [BLOCKS]: 'p',
    li: 'li p',
    'dt dd': 'dt dd p',
    'rt rp': 'rt rp',
    option: 'option',
    optgroup: 'option optgroup',
    'td th': CELLS,
    tr: `tr ${CELLS}`,
    'thead tbody tfoot': `thead tbody tfoot caption colgroup tr ${CELLS}`,
    body: 'head',
  }).flatMap(([starts, ended]) =>
    starts.split(/\s+/).map((start) => [start, new Set(ended.split(' '))] as const),
  ),
);

const OPTIONAL = new Set([...ENDED_BY.values()].flatMap((ended) => [...ended]).concat('html', 'body'));

/** Whether the start tag `next` ends an open element. Both names are in lower case. */
export function endsBefore(open: string, next: string): boolean {
  return ENDED_BY.get(next)?.has(open) ?? false;
}

/** Whether HTML allows an element to go without an end tag. */
export function mayStayOpen(tag: string): boolean {
  return OPTIONAL.has(tag);
}
