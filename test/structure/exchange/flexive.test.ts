import { describe, expect, it } from 'vitest';
import { evaluatePath, parseXml } from '../../../src/formats/xml.ts';
import { exportDefinition } from '../../../src/structure/exchange/export.ts';
import { formatLoss } from '../../../src/structure/exchange/loss.ts';
import { imported, SHOP, schemaOf } from './schemas.ts';

const OPEN = 'permType="false" permInst="true" permProp="false" permStep="false"';
const type = (name, assignments = '', attributes = OPEN, before = '') =>
  `<type name="${name}" ${attributes}>${before}<assignments>\n${assignments}</assignments></type>\n`;
const file = (...types) => `<export>\n${types.join('')}</export>`;
const property = (alias, attributes = 'dataType="Text"', inner = '') =>
  `<propertyAssignment alias="${alias}"><property name="${alias}" ${attributes}>${inner}</property></propertyAssignment>`;
const derived = (alias, parent, attributes = '', inner = '') =>
  `<propertyAssignment alias="${alias}" parent="${parent}" ${attributes}>${inner}</propertyAssignment>`;
const group = (alias, children, parent = '') =>
  `<groupAssignment alias="${alias}" parent="${parent}">${parent ? '' : `<group name="${alias}"/>`}${children}</groupAssignment>`;
const label = (text) => `<label dl="en"><d l="en">${text}</d></label>`;
const option = (key, value, more = '') =>
  `<options><option key="${key}" value="${value}" ${more}/></options>`;

describe('the XML export', () => {
  const { text, losses } = exportDefinition(schemaOf(SHOP), { format: 'xml', types: ['Shop'] });
  const document = parseXml(text);

  it.each([
    ['concat(//type[1]/@name, " ", //type[2]/@name, " ", count(//type))', 'PLACE SHOP 2'],
    ['concat(//type[2]/@parent, " ", //type[2]/@acl, " ", //type[2]/@workflow)', 'PLACE Staff Review'],
    ['concat(//type[2]/@permType, //type[2]/@permProp, //type[1]/@permType)', 'truefalsefalse'],
    ['//*[@xpath="SHOP/REGION"]/@parent', 'PLACE/REGION'],
    ['//*[@xpath="SHOP/BILLING/TOWN"]/@parent', 'SHOP/VENUE/TOWN'],
    ['count(//*[@parent]/property | //*[@parent]/group)', '0'],
    ['//groupAssignment[@alias="VENUE"]/@multiplicity', '0..N'],
    ['//*[@xpath="SHOP/OPENSINCE"]/property/@dataType', 'DateTime'],
    ['//property[@name="CITY"]//option[@key="MAXLENGTH"]/@overridable', 'false'],
    ['//property[@name="KEEPER"]/@refType', 'PERSON'],
    ['//scriptMapping/@event', 'BeforeContentSave'],
  ])('has %s', (path, expected) => expect(evaluatePath(document, path, 'evaluateString')).toBe(expected));

  it('lists what fleXive cannot hold, and nothing else', () => {
    expect(losses.map(formatLoss)).toEqual([
      'Shop: public: true is left out',
      'Shop.about: the type Markdown becomes String',
      'Shop.onSave: the method is left out',
      'Shop.keeper: the inverse "shops" is left out',
    ]);
  });

  it('lets an edit made in fleXive win over the extras', () => {
    const { files, problems } = imported(text.replace('dataType="Text"', 'dataType="Number"'));
    expect(files.Shop).toContain('about: Integer');
    expect(problems.join()).toContain('Shop.about was edited after the export');
  });
});

describe('the import of XML', () => {
  it.each([
    [
      'dataType="String1024" multiplicity="1..1" uniqueMode="Type"',
      '{ type: String, notNull: true, unique: type }',
    ],
    ['dataType="Text" multiplicity="0..N"', 'String[]'],
    ['dataType="HTML"', 'Markdown', 'is HTML'],
    ['dataType="Number" multiplicity="2..5"', '{ type: Integer, multiplicity: 2..5 }'],
    ['dataType="LargeNumber"', 'Long'],
    ['dataType="Float"', 'Double'],
    ['dataType="Double"', 'Double'],
    ['dataType="Date"', 'Date'],
    ['dataType="DateTime"', 'Date'],
    ['dataType="Boolean"', 'Boolean'],
    [
      'dataType="DateRange"',
      '\n    type: Group\n    properties:\n      from: Date\n      to: Date',
      'a group of',
    ],
    ['dataType="Binary"', '{ to: File }', 'a link to a File'],
    ['dataType="Reference" refType="BIG_SHOP" multiplicity="0..N"', '{ to: BigShop, many: true }'],
    ['dataType="Reference" refType="OTHER"', '{ to: Other }', 'is declared without properties'],
    [
      'dataType="SelectOne" refList="Sizes"',
      '{ type: String, options: { SELECTLIST: Sizes } }',
      'list "Sizes"',
    ],
    ['dataType="SelectMany" multiplicity="0..1"', 'String[]', 'select list'],
  ])('reads %s', (attributes, expected, note) => {
    const { files, problems } = imported(file(type('BIG_SHOP', property('FIRST_ONE', attributes))));
    expect(files.BigShop).toBe(
      `properties:\n  firstOne:${expected.startsWith('\n') ? '' : ' '}${expected}\n`,
    );
    expect(problems).toEqual(note ? [expect.stringContaining(note)] : []);
  });

  it("takes the label in the site's language, and names the others", () => {
    const labels = '<label dl="en"><d l="en">Shop</d><d l="de"><![CDATA[<Laden>]]></d></label>';
    const { files, problems } = imported(file(type('SHOP', '', OPEN, labels)), schemaOf(), 'de');
    expect(files.Shop).toBe('label: <Laden>\n');
    expect(problems).toEqual([expect.stringContaining('the label "Shop" (en) is left out')]);
  });

  it('shares what is derived, in any order, and inherits what a parent has', () => {
    const { files, problems } = imported(
      file(
        type(
          'KIOSK',
          derived('CITY', 'SHOP/CITY', '', label('Spot')) + derived('ID', 'ROOT/ID'),
          `parent="SHOP" ${OPEN}`,
        ),
        type(
          'FIRM',
          derived('SEAT', 'SHOP/CITY', 'multiplicity="1..1"') +
            group('POST', derived('ZIP', 'SHOP/ADDRESS/ZIP'), 'SHOP/ADDRESS'),
        ),
        type(
          'SHOP',
          property('CITY', 'dataType="Text"', option('MULTILINE', 0)) + group('ADDRESS', property('ZIP')),
        ),
      ),
    );
    expect(problems).toEqual([]);
    expect(files).toEqual({
      Firm: 'properties:\n  seat: { use: city, multiplicity: 1..1 }\n  post: { use: address }\n',
      Kiosk: 'traits: [ Shop ]\npermissions: [ instance ]\nproperties:\n  city: { label: Spot }\n',
      Shop: 'properties:\n  city: { use: city }\n  address: { use: address }\n',
      _shared: 'properties:\n  city: String\ngroups:\n  address:\n    properties:\n      zip: String\n',
    });
  });

  it('gives a derived group with other children a definition of its own', () => {
    const copy = group('POST', derived('ZIP', 'SHOP/ADDRESS/ZIP') + property('BOX'), 'SHOP/ADDRESS');
    const { files } = imported(file(type('SHOP', group('ADDRESS', property('ZIP')) + copy)));
    expect(files.Shop).toContain(
      'post:\n    type: Group\n    properties:\n      zip: { use: zip }\n      box: String',
    );
  });

  it('finds bases and spellings in the site, and keeps what XML cannot state', () => {
    const site = schemaOf({
      ...SHOP,
      BlogPost: 'public: true\nproperties: { subTitle: String, old: String }',
    });
    const { files, problems } = imported(
      file(type('BLOGPOST', property('SUBTITLE') + derived('TOWN', 'SHOP/VENUE/TOWN'))),
      site,
    );
    expect(problems).toEqual([]);
    expect(files.BlogPost).toBe('public: true\nproperties:\n  subTitle: String\n  town: { use: city }\n');
  });

  it('takes MULTILANG from what becomes a group', () => {
    const range = property('OPEN', 'dataType="DateRange"', option('MULTILANG', 1));
    const { problems } = imported(file(type('SHOP', range)));
    expect(problems).toContainEqual(expect.stringContaining('warning: OPEN is a group or link here'));
    expect(problems.join()).not.toContain('error');
  });

  it('names what it renames or leaves out', () => {
    const before = `<relations><relation src="USER" dst="RATING"/></relations>
      <scriptEvents><scriptMapping event="AfterContentSave" script="mail.gy"/></scriptEvents>`;
    const { files, problems } = imported(
      file(type('RATING', property('TYPE'), `maxVersions="3" ${OPEN}`, before)),
    );
    expect(files.Rating).toBe(
      'properties:\n  typeValue: String\n  source: { to: User }\n  destination: { to: Rating }\n',
    );
    for (const words of [
      'becomes "typeValue"',
      'maxVersions="3"',
      'the script "mail.gy"',
      'method afterSave',
    ])
      expect(problems.join()).toContain(words);
  });

  const doubling = Array.from({ length: 20 }, (_, level) =>
    group(`G${level + 1}`, group('A', '', `T/G${level}`) + group('B', '', `T/G${level}`)),
  );
  it.each([
    [
      '<!DOCTYPE e [<!ENTITY a SYSTEM "other.txt">]>\n<export>&a;</export>',
      'in:1:1: error: a DOCTYPE is not allowed',
    ],
    ['<export>\n\n<type name="A">&a;</type></export>', /^in:3:\d+: error: invalid XML: entity not found/],
    ['<export>\n<type name="A">\n</export>', /^in:[23]:\d+: error: invalid XML/],
    ['<a>'.repeat(100_000), 'error: the XML is nested more than 64 levels deep'],
    [`<export>${' '.repeat(17 * 2 ** 20)}</export>`, 'in:1:1: error: the file is larger than 16 MB'],
    ['<html/>', '<html> is no structure export'],
    [file(type('../x')), 'in:2:1: error: "../x" cannot be a name'],
    [file(type('A', property('__proto__'))), 'in:3:1: error: "__proto__" cannot be a name'],
    [file(type('A', '', 'corbelName="../x"')), 'in:2:1: error: "../x" cannot be the name of a type'],
    [file(type('A', '', `corbel='[{"path":["../x"],"to":{}}]'`)), '"../x" cannot be the name of a type'],
    [file(type('A', '', 'corbel="[1]"')), "in:2:1: error: Corbel's extras are damaged"],
    [file(type('A'), type('a')), 'the type A is declared twice'],
    [file(type('A', property('X') + property('x'))), 'the alias "x" is taken in A'],
    [file(type('A', property('X', 'dataType="Txt"'))), 'dataType cannot be "Txt". Did you mean "Text"?'],
    [file(type('A', property('X', 'dataType="Text" multiplicity="5..2"'))), '"5..2" is no multiplicity'],
    [
      file(type('A', derived('X', 'B/Y'))),
      'in:3:1: error: A/X is derived from B/Y, which is neither in the file',
    ],
    [file(type('A', '', 'parent="GONE"')), /^in:2:1: error: .*"Gone"/],
    [file(type('A', derived('X', 'A/Y') + derived('Y', 'A/X'))), 'is derived from itself'],
    [file(type('A', '', 'parent="B"'), type('B', '', 'parent="A"')), /^in:\d:1: error: traits form a cycle/],
    [file(type('A', group('G', group('H', '', 'A/G')))), /^in:3:\d+: error: the group "g" contains itself/],
    [file(type('T', group('G0', property('X')) + doubling.join(''))), 'more than 20000 assignments'],
  ])('refuses bad file %#', (text, expected) => {
    expect(imported(text).problems.find((line) => line.includes('error'))).toMatch(expected);
  });
});
