import assert from 'node:assert/strict';
import { locateCell, readTable } from '../../../src/deployment/content/csv/table.ts';
import { fileSnippet } from '../../../src/problems/snippet.ts';
import { tryFile } from '../site.ts';

const HEADINGS = ['slug', 'title', 'Rating', 'price', 'date', 'codes', 'done', 'tags'];

const CSV = {
  start: ['«table»', '«word»\n\n«table»', 'sep=;\n«table»'],
  table: ['slug,«heading»,«heading»\n«commas»', 'title;«heading»\n«semicolons»', 'title\t«heading»\n«tabs»'],
  heading: [...HEADINGS, '"«heading»"', 'title.de', '«word»'],
  commas: ['«word»,«cell»,«cell»\n', '«word»,«cell»,«cell»\n«commas»', ',,\n«commas»'],
  semicolons: ['«cell»;«cell»', '«cell»;«cell»\n«semicolons»', '\n«semicolons»'],
  tabs: ['«cell»\t«cell»\n', '«cell»\t«cell»\n«tabs»'],
  cell: ['', '«word»', ' «cell» ', '"«quoted»"', '3', '1.234,50', '3.4.2031', '03/04/2031', 'yes', 'clay'],
  quoted: ['«word»', '«quoted», «word»', '«quoted»;\t', '""«quoted»""', '«quoted»\n«word»'],
};

/** A row must start where its first cell does, as saving a node replaces the text from there. */
function readAndLocate(input) {
  const text = input.replace(/\r\n?/g, '\n');
  const table = readTable(fileSnippet('a.csv', text), (name) => HEADINGS.includes(name));
  if (!table || /[a-z\d]/i.test(table.separator)) return;
  let previous = -1;
  for (const { start, cells } of [...table.preamble, table.header, ...table.rows]) {
    assert.ok(start > previous, 'a row starts before the one above it');
    const [first = ''] = /[a-z\d]/i.exec(cells.join('')) ?? [];
    const written = /[a-z\d]/gi;
    written.lastIndex = start;
    assert.ok(!first || written.exec(table.source.text)[0] === first, 'a row starts in another');
    previous = start;
  }
  const last = table.rows.at(-1) ?? table.header;
  last.cells
    .map((_, column) => locateCell(table, last, column))
    .reduce((from, to) => {
      assert.ok(
        to.line > from.line || (to.line === from.line && to.column >= from.column),
        'a cell is misplaced',
      );
      return to;
    });
}

export const TABLES = [
  { name: 'table', grammar: CSV, isLocated: true, run: readAndLocate },
  {
    name: 'table-file',
    grammar: CSV,
    isHeavy: true,
    run: (text, _, dir) => tryFile(dir, 'content/data/Post.csv', text),
  },
];
