import assert from 'node:assert/strict';
import { readCsv, writeCsvRow } from '../../../src/formats/csv.ts';
import { formatDate } from '../../../src/formats/dates/format.ts';
import { formatIsoDate, parseIsoDate } from '../../../src/formats/dates/iso.ts';
import { parseDate } from '../../../src/formats/dates/parse.ts';
import { replaceByJavaRegex, splitByJavaRegex, wholeMatcher } from '../../../src/formats/java-regex.ts';
import { parseJson } from '../../../src/formats/json.ts';
import { formatNumber } from '../../../src/formats/numbers/format.ts';
import { parseNumber } from '../../../src/formats/numbers/parse.ts';
import { parseXml, xmlToValue } from '../../../src/formats/xml.ts';

const ZONE = { timeZone: 'Europe/Vienna', locale: 'de_AT' };
const MOMENT = new Date('2031-03-30T01:30:00.123Z');
const DIALECT = { delimiter: ';', quote: '"', lineEnd: '\n' };

/** JSON texts. */
export const JSON_RULES = {
  json: [
    '«number»',
    '"«word»\\n\\u00e9"',
    'null',
    'true',
    '[«json»]',
    '[«json», «json»]',
    '{"«word»": «json»}',
  ],
};

const succeeds = (work) => {
  try {
    work();
    return true;
  } catch {
    return false;
  }
};

/** The readers of single values and small texts. */
export const FORMATS = [
  {
    name: 'json',
    grammar: { start: ['«json»'], ...JSON_RULES },
    run(text) {
      const isValid = succeeds(() => JSON.parse(text.replace(/^\ufeff/, '')));
      if (text.length < 250)
        assert.equal(
          succeeds(() => parseJson(text)),
          isValid,
        );
      parseJson(text, { lenient: true });
    },
  },
  {
    name: 'xml',
    grammar: {
      start: [
        '<a>«node»</a>',
        '<?xml version="1.0"?><a b="«word»">«node»</a>',
        '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
      ],
      node: [
        '«number»',
        '<b>«node»</b>',
        '<n:b xmlns:n="u">«node»</n:b>',
        '«node»<c/>',
        '<![CDATA[<]]>',
        '&#«number»;',
        '<!-- a -->',
      ],
    },
    run: (text) => xmlToValue(parseXml(text)),
  },
  {
    name: 'csv',
    grammar: {
      start: ['«cell»', '«cell»;«start»', '«cell»\n«start»'],
      cell: ['«word»', '"a""b"', '"a;\\"\n"', ' ', ''],
    },
    run(text) {
      for (const row of readCsv(text, DIALECT).slice(0, 3))
        if (row.join('') !== '')
          assert.equal(readCsv(writeCsvRow(row, DIALECT), DIALECT)[0].length, row.length);
    },
  },
  {
    name: 'date-pattern',
    grammar: {
      start: ['«field»', '«field»«start»', '«field» «start»', "«start»'at '''", '«field»-«start»'],
      field: 'yyyy yy Y MM MMM LLLL w W D dd F EEEE u a H k K hh mm ss SSS z zzzz Z X XXX G'.split(' '),
    },
    run: (pattern) => parseDate(formatDate(MOMENT, pattern, ZONE), pattern, ZONE),
  },
  {
    name: 'date',
    grammar: {
      start: ['«day»', '«day»T«time»«zone»', '«day» «time» «zone»', '«number». März «number»'],
      day: ['2031-03-30', '«number»-«number»-«number»', '+275760-09-13', '0000-01-01'],
      time: ['02:30:00', '23:59:60.«number»', '«number»:«number»'],
      zone: ['Z', '+01:00', '-«number»', 'GMT+«number»', 'MEZ', ''],
    },
    run(text) {
      for (const pattern of ["y-M-d'T'H:m:sX", 'y-M-d H:m z', 'd. MMMM y', 'Y-w-u']) {
        const date = parseDate(text, pattern, ZONE);
        if (date) formatDate(date, 'G y w z', ZONE);
      }
      const iso = parseIsoDate(text, 'UTC');
      if (iso) assert.equal(parseIsoDate(formatIsoDate(new Date(iso.time), 'UTC'), 'UTC')?.time, iso.time);
    },
  },
  {
    name: 'number-pattern',
    grammar: {
      start: ['«part»', '«part»;(«part»)'],
      part: ['«digits»', '¤ «digits»', '«digits»%', "'#'«digits» ‰", '«digits»E00'],
      digits: ['0', '#,##0.00', '#«digits»', '«digits»0', '#.##', '00.0#'],
    },
    run(pattern) {
      for (const value of [0, -1234.565, 1e300, 5e-324, 2n ** 63n]) formatNumber(value, pattern, 'de_AT');
    },
  },
  {
    name: 'number',
    grammar: { start: ['«number»', '«number».«start»', '«number»,«number»', '-«start»', '«start»E«number»'] },
    run: (text) => ['en_US', 'de', 'fr', 'ar'].map((locale) => parseNumber(text, locale)),
  },
  {
    name: 'java-regex',
    grammar: {
      start: [
        '«atom»',
        '«atom»«count»«start»',
        '«start»|«atom»',
        '(«start»)«count»',
        '(?«kind»«start»)',
        '(?«flag»)«start»',
      ],
      atom: [
        'a',
        '.',
        '\\w',
        '\\p{L}',
        '\\p{Alpha}',
        '[«set»]',
        '\\1',
        '\\Qa.\\E',
        '\\x{«number»}',
        '\\u00e9',
        '\\b',
        '$',
        '\\R',
        '\\cA',
        '\\07',
      ],
      set: ['a-z', '^«set»', '«set»&&[^b]', '[«set»]\\d', '\\P{IsGreek}'],
      count: ['', '*', '+', '?', '*+', '+?', '{«number»}', '{1,«number»}'],
      kind: [':', '=', '!', '<=', '>', '<n>', 'i:'],
      flag: ['i', 'iu', 'x', 'U', 'ms', '-i'],
    },
    run(source) {
      const text = 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa é\r\n😀';
      wholeMatcher(source)(text, 20);
      splitByJavaRegex(text, source, 20);
      assert.equal(replaceByJavaRegex(text, source, '$0', 20), text);
    },
  },
];
