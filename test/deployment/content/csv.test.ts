import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, slugs } from './read.ts';

const shop = (csv, name = 'Item.csv') =>
  read({
    'schema/Item.yaml': `properties:
  unitPrice: Double
  stock: Long
  note: String
  sizes: String[]
  tags: { to: Tag, many: true }`,
    'schema/Tag.yaml': '',
    'data/Tag.csv': 'name\nAsh\nGlaze',
    [`data/${name}`]: csv,
  });

test.each([
  ['commas', 'name,unitPrice\nMug,12.5\n'],
  ['semicolons and decimal commas', 'name;unitPrice\r\nMug;12,5\r\n'],
  ['tabs', 'name\tnote\tunitPrice\nMug\t\t12.5'],
  ['a sep= line', 'sep=;\nname;unitPrice\nMug;12,50'],
  ['loose headings and padding', ' NAME , Unit Price \n "Mug" , 12.5 '],
  ['a title and empty rows', 'Price list, spring;\n;\nname;unitPrice\n\nMug;12.5\n;\n'],
  ['a repeated header', 'name,unitPrice\nMug,12.5\nname,unitPrice\n'],
])('a table with %s is read', (_name, csv) => {
  const { all, problems } = shop(csv);
  expect(problems).toEqual([]);
  expect(all('Item').map((item) => Object.fromEntries(item.values))).toEqual([
    { slug: 'mug', name: 'Mug', unitPrice: 12.5 },
  ]);
});

test('list cells are split, and text stays as typed', () => {
  const { column, node } = shop(
    'slug\tsizes\ttags\tnote\na\tS, M\tglaze;ash\t01067\nb\t1,5|2\t\tnull',
    'Item.TSV',
  );
  expect(column('Item', 'sizes')).toEqual([
    ['S', 'M'],
    ['1,5', '2'],
  ]);
  expect(column('Item', 'note')).toEqual(['01067', 'null']);
  expect(slugs(node('Item', 'a'), 'tags')).toEqual(['glaze', 'ash']);
});

test('one clear decimal comma settles its column', () => {
  expect(shop('slug;unitPrice\na;1,234\nb;1.234,5').column('Item', 'unitPrice')).toEqual([1.234, 1234.5]);
});

test.each([
  ['note,stock\n"a,\nb",1\n\nc,many', '5:3: error: Item.stock must be a whole number, but is "many".'],
  ['note,tags\n"a,b","ash, glace"', '2:13: error: no Tag "glace". Did you mean "glaze"?'],
  ['name;unitPrice\nMug;1,234', '2:5: error: "1,234" may mean 1234 or 1.234.'],
  ['name;stock\nMug;1.000', '2:5: error: "1.000" may mean 1000 or 1.'],
  ['name,stock\nMug,4.00638E+12', '"4.00638E+12" has lost digits in a spreadsheet.'],
  ['name,unitPrice\nMug,12,5', '2:8: error: this row has 3 cells, but the header has 2.'],
  ['name,note\nMug,a\nJug,"open\nCup,b', '3:1: error: a quote in this row is never closed.'],
  ['name,stok\nMug,1\nJug,2', '1:6: warning: Item has no property "stok". Did you mean "stock"?'],
  ['name,stock\nMug,1\nTotal,1', '3:1: warning: the last row, "Total", is read as one more Item.'],
  ['name,Name\nMug,Jug', '1:6: error: the column "name" is given twice.'],
  ['Mug,12\nJug,13', '1:1: error: no column is named after a property of Item.'],
])('%j is reported', (csv, message) => {
  expect(shop(csv).problems).toEqual([expect.stringContaining(message)]);
});

test('any quoted cells come back, each row at its line', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab ,;\t"\n|') }).map((text) => `x${text}x`);
  const property = fc.property(
    fc.array(cell, { maxLength: 5 }),
    fc.constantFrom(',', ';', '\t'),
    (notes, separator) => {
      const rows = notes.map((note, index) => `s${index}${separator}"${note.replaceAll('"', '""')}"`);
      const csv = [`slug${separator}note`, ...rows].join('\n');
      const lineOf = (index) => csv.slice(0, csv.indexOf(`s${index}`)).split('\n').length;
      const found = shop(csv)
        .all('Item')
        .map((item) => [item.stored('note'), item.home.locate().line]);
      expect(found).toEqual(notes.map((note, index) => [note, lineOf(index)]));
    },
  );
  fc.assert(property, { seed: 5, numRuns: 40 });
});

test('a very wide header is read, and its columns are located', () => {
  const headings = Array.from({ length: 16_000 }, (_, index) => `a.${index}`);
  const { all, problems } = shop(`name${headings.join('.')};name;odd\n;Mug\n`);
  expect(all('Item').map((item) => item.values.get('slug'))).toEqual(['mug']);
  expect(problems).toHaveLength(2);
  expect(shop(`name${','.repeat(16_000)}odd\nMug\n`).problems.join()).toContain(':1:16005:');
});
