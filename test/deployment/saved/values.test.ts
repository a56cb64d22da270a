import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatProblem, loadSite } from '../../../src/core.ts';
import { encodeText } from '../../../src/formats/charsets.ts';
import { readTypedDate } from '../../../src/formats/dates/typed.ts';
import { readTypedNumber } from '../../../src/formats/numbers/typed.ts';
import { folderWith } from '../../sites.ts';
import { ENCODINGS } from './sample.ts';
import { posted, SCHEMA, valuesIn } from './tables.ts';

const MARCH = '2031-03-01T00:00:00+0000';
const EVENING = '2031-03-01T21:30:00+0000';

const SPELLINGS = [
  ...[
    '2031/3/1',
    '2031.03.01',
    '20310301',
    '1.3.2031',
    '01. 03. 2031',
    '1 March 2031',
    'March 1st, 2031',
  ].map((text) => ['day', text, MARCH]),
  ...[
    '1-Mar-2031',
    'Sat, 1 Mar 2031',
    '1. März 2031',
    '1er mars 2031',
    '1 de marzo de 2031',
    '2031年3月1日',
  ].map((text) => ['day', text, MARCH]),
  ...[
    '1.3.2031 21:30',
    '2031-03-01 9:30 PM',
    'Sat, 01 Mar 2031 22:30:00 +0100',
    '2031-03-01 21:30:00 UTC',
  ].map((text) => ['day', text, EVENING]),
  ['day', '25/03/2031', '2031-03-25T00:00:00+0000'],
  ['day', '3/25/2031', '2031-03-25T00:00:00+0000'],
  ...['1,234.5', '1.234,50', '1 234,5', '1\u202F234,5', "1'234.5", '1234,5', '１２３４．５'].map((text) => [
    'price',
    text,
    1234.5,
  ]),
  ...['−5', '5-', '(5)', '-5,0'].map((text) => ['count', text, -5]),
  ...['1,234,567', '1.234.567', '12,34,567'].map((text) => ['count', text, 1234567]),
  ...['TRUE', 'Yes', 'y', '1', 'WAHR', 'oui', '✓'].map((text) => ['done', text, true]),
  ...['False', 'NO', '0', 'FALSCH', 'nee'].map((text) => ['done', text, false]),
];

const REFUSALS = [
  ['day', '03/04/2031', 'may mean 2031-04-03 or 2031-03-04'],
  ['day', '1.3.31', 'whose year lacks its century'],
  ['day', '47908', "may be a spreadsheet's number for 2031-03-01"],
  ['day', '31.02.2031', 'must be a date'],
  ['us', '25/03/2031', 'Write it as MM/dd/yyyy'],
  ['price', '1,234', 'may mean 1234 or 1.234'],
  ['count', '1.000', 'may mean 1000 or 1'],
  ['count', '1,5', 'must be a whole number'],
  ['price', '12,50 €', 'Write the number alone, without "€"'],
  ['price', '#DIV/0!', 'an error of a spreadsheet'],
  ['done', 'maybe', 'must be true or false'],
];

async function loaded(files) {
  const site = await loadSite(folderWith({ ...SCHEMA, ...files }), { state: '.corbel' });
  const items = await valuesIn(site);
  await site.close();
  return { items, message: site.problems.map(formatProblem).join('\n') };
}

const tableOf = (rows) => {
  const keys = [...new Set(rows.map(([key]) => key))];
  const lines = rows.map(([key, text], at) => [
    100 + at,
    ...keys.map((each) => (each === key ? `"${text}"` : '')),
  ]);
  return [['name', ...keys], ...lines].join('\n');
};
const fromFile = (bytes) => loaded({ 'content/data/Item.csv': bytes });
const fromYaml = (rows) =>
  loaded({
    'content/data/Item.yaml': rows
      .map(([key, text], at) => `- name: ${100 + at}\n  ${key}: ${text.replace(/^#.*/, '"$&"')}\n`)
      .join(''),
  });

describe.each([
  ['YAML', fromYaml],
  ['a CSV file', (rows) => fromFile(tableOf(rows))],
  ['a posted table', (rows) => posted(tableOf(rows))],
])('in %s', (_name, read) => {
  test('the usual spellings of dates, numbers and booleans are read', async () => {
    const { items, message } = await read(SPELLINGS);
    expect(message).toBe('');
    expect(SPELLINGS.map(([key, text], at) => [key, text, items[at][key]])).toEqual(SPELLINGS);
  });

  test.each(REFUSALS)('the %s %s is refused with its cause', async (key, text, cause) => {
    expect((await read([[key, text]])).message).toContain(cause);
  });
});

const CLEAN = 'name,price,day\nCafé,1234.5,2031-03-25\n"Jug,\nred",1.125,2031-04-03\n';
const GERMAN = 'name;price;day\nCafé;1.234,5;25.03.2031\n"Jug,\nred";1,125;03.04.2031\n';

describe.each([
  ['a CSV file', fromFile],
  ['a posted table', posted],
])('%s', (_name, read) => {
  test.each([
    ...Object.entries(ENCODINGS).map(([name, save]) => [name, save(CLEAN)]),
    ['semicolons and decimal commas', GERMAN],
    ['tabs', GERMAN.replaceAll(';', '\t')],
    ['a line that names the separator', `sep=;\n${GERMAN}`],
    ['a title and empty rows', `Stock list;;\n;;\n${GERMAN.replace('\n', '\n\n;;\n')};;\n`],
    ['headings in another case', CLEAN.replace('name,price,day', 'NAME, Price ,Day')],
    ['a separator after each row', CLEAN.replace(/(day|\d)\n/g, '$1,\n')],
    ['days first', CLEAN.replace(/2031-(..)-(..)/g, '$2/$1/2031')],
    ['months first', CLEAN.replace(/2031-(..)-(..)/g, '$1/$2/2031')],
  ])('gives the same nodes with %s', async (name, content) => {
    const { items, message } = await read(content);
    expect(items).toMatchObject([
      { name: 'Café', price: 1234.5, day: '2031-03-25T00:00:00+0000' },
      { name: 'Jug,\nred', price: 1.125, day: '2031-04-03T00:00:00+0000' },
    ]);
    expect(message).toMatch(name.includes('1252') ? /read as Windows-1252, in which it says "Café"/ : /^$/);
  });

  test.each([
    ['name;price\na;1.234\nb;950\n', '"1.234" may mean 1234 or 1.234'],
    ['name;price\na;1,234\nb;1,5\nc;2.5\n', '"1,234" may mean 1234 or 1.234'],
    ['day\n25/03/2031\n03/25/2031\n03/04/2031\n', 'may mean 2031-04-03 or 2031-03-04'],
    ['name\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> main\n', 'unresolved merge conflict'],
    [encodeText('name\nПривет\n', 'windows-1251'), 'a legacy code page other than Windows-1252'],
    ['name,count\na,1\nTotal,1\n', 'the last row, "Total", is read as one more Item'],
  ])('names what it cannot tell (%#)', async (content, cause) => {
    expect((await read(content)).message).toContain(cause);
  });

  test('reads 1,234 as thousands where the column shows them', async () => {
    const { items } = await read('name\tcount\na\t1,234\nb\t1,234,567\n');
    expect(items.map(({ count }) => count)).toEqual([1234, 1234567]);
  });
});

test('a posted table is read in the character set that its sender names', async () => {
  const headers = { 'Content-Type': 'text/csv; charset=windows-1251' };
  expect(await posted(encodeText('name\nПривет\n', 'windows-1251'), headers)).toMatchObject({
    items: [{ name: 'Привет' }],
    message: '',
  });
});

const LOCALES = fc.constantFrom(
  'en-US',
  'en-GB',
  'en-IN',
  'de',
  'de-CH',
  'fr',
  'es',
  'it',
  'pt-BR',
  'nl',
  'sv',
  'pl',
);

test('a number in any locale is read as itself, or as one of two named readings', () => {
  const holds = (locale, thousandths) => {
    const read = readTypedNumber((thousandths / 1000).toLocaleString(locale));
    expect(('plain' in read ? [read.plain] : [read.asThousands, read.asFraction]).map(Number)).toContain(
      thousandths / 1000,
    );
  };
  fc.assert(fc.property(LOCALES, fc.integer(), holds), { seed: 8, numRuns: 300 });
});

test('a date in any locale is read as itself, or as one of two named readings', () => {
  const days = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
  const holds = (locale, date, dateStyle) => {
    const text = date.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
    const { iso, dayFirst, monthFirst } = readTypedDate(text) ?? {};
    expect([iso, dayFirst, monthFirst], text).toContain(date.toISOString().slice(0, 10));
  };
  const styles = fc.constantFrom(undefined, 'medium', 'long', 'full');
  fc.assert(fc.property(LOCALES, days, styles, holds), { seed: 8, numRuns: 300 });
});
