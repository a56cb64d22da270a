import { describe, expect, it } from 'vitest';
import { applyOperations } from '../../src/structure/operations.ts';
import { failureOf, projectWith } from './project.ts';

const SHOP = `# Where things are sold
public: true
traits: [Seo]
properties:
  # The sign above the door
  title: { type: String, notNull: true }
  zip: String   # five digits
  venue: { use: address }
  hours:
    type: Group
    properties:
      opens: String
  keeper: { to: Person, inverse: shops }
views:
  teaser: [id, title, zip, keeper]
methods:
  shout: "upper(this.title)"
`;
const SHARED = `properties:
  city: { type: String, overrideMultiplicity: false, options: { MULTILINE: { value: false, overridable: false } } }
groups:
  address:
    properties:
      street: String
      town: { use: city }
`;
const PERSON =
  'properties:\n  age: Integer\n  shopCount: { type: Count, format: shops }\nviews:\n  card: [name, shops]\n';
const SEO = 'abstract: true\nproperties:\n  summary: String\n';
const FILES = {
  'schema/Shop.yaml': SHOP,
  'schema/_shared.yaml': SHARED,
  'schema/Person.yaml': PERSON,
  'schema/Seo.yaml': SEO,
};
const TITLE = '  # The sign above the door\n  title: { type: String, notNull: true }\n';
const ZIP = '  zip: String   # five digits\n';
const shop = (...pairs) => ({
  'schema/Shop.yaml': pairs.reduce((text, [from, to]) => text.replace(from, to), SHOP),
});
const paste = (op, path, place, target, as?) => ({ op, path, place, target, as });

describe('an operation changes just its own lines', () => {
  it.each([
    [
      'a new type',
      { op: 'create', path: 'Tag', value: { public: true, properties: { hue: 'String' } } },
      { 'schema/Tag.yaml': 'public: true\nproperties:\n  hue: String\n' },
    ],
    [
      'a setting of a type',
      { op: 'edit', path: 'Shop', set: { public: null, label: 'Store' } },
      shop(['public: true\ntraits: [Seo]\n', 'traits: [Seo]\nlabel: Store\n']),
    ],
    [
      'a property at a position',
      { op: 'create', path: 'Shop.opened', value: 'Date', position: 1 },
      shop([ZIP, `  opened: Date\n${ZIP}`]),
    ],
    [
      'a property of a built-in type',
      { op: 'create', path: 'Image.credit', value: 'String' },
      { 'schema/Image.yaml': 'properties:\n  credit: String\n' },
    ],
    [
      'a child of a group',
      { op: 'create', path: 'Shop.hours.closes', value: 'String' },
      shop(['opens: String\n', 'opens: String\n      closes: String\n']),
    ],
    [
      'a child of a shared group',
      { op: 'create', path: 'Shop.venue.floor', value: 'Integer' },
      { 'schema/_shared.yaml': `${SHARED}      floor: Integer\n` },
    ],
    [
      'an empty group',
      { op: 'create', path: 'Seo.social', value: 'Group' },
      { 'schema/Seo.yaml': `${SEO}  social: { type: Group, properties: {} }\n` },
    ],
    [
      'a property of a link',
      { op: 'create', path: 'Person.shops.since', value: 'Date' },
      shop(['inverse: shops }', 'inverse: shops, properties: { since: Date } }']),
    ],
    [
      'an assignment',
      { op: 'assign', path: 'Seo.place', use: 'address', set: { multiplicity: '0..N' } },
      { 'schema/Seo.yaml': `${SEO}  place: { use: address, multiplicity: 0..N }\n` },
    ],
    [
      'a setting of a bare type',
      { op: 'edit', path: 'Shop.zip', set: { indexed: true } },
      shop(['zip: String', 'zip: { type: String, indexed: true }']),
    ],
    [
      'a multiplicity in place of notNull',
      { op: 'edit', path: 'Shop.title', set: { multiplicity: '0..N' } },
      shop(['notNull: true', 'multiplicity: 0..N']),
    ],
    [
      'a label for an inherited property',
      { op: 'edit', path: 'Shop.summary', set: { label: 'Blurb' } },
      shop(['views:', '  summary: { label: Blurb }\nviews:']),
    ],
    [
      'a rule for a built-in property',
      { op: 'edit', path: 'Seo.name', set: { unique: true } },
      { 'schema/Seo.yaml': `${SEO}  name: { type: String, unique: true }\n` },
    ],
    [
      'a renamed property, with its views',
      { op: 'rename', path: 'Shop.zip', to: 'code' },
      shop(['zip:', 'code:'], ['zip,', 'code,']),
    ],
    [
      'a removed property, with its comment',
      { op: 'remove', path: 'Shop.title' },
      shop([TITLE, ''], ['title, ', '']),
    ],
    [
      'a position out of range',
      { op: 'move', path: 'Shop.title', position: 99 },
      shop([TITLE, ''], ['views:', `${TITLE}views:`]),
    ],
    [
      'the inverse end of a link',
      { op: 'rename', path: 'Person.shops', to: 'stores' },
      {
        ...shop(['inverse: shops', 'inverse: stores']),
        'schema/Person.yaml': PERSON.replaceAll('shops', 'stores'),
      },
    ],
    [
      'a renamed type, with the links to it',
      { op: 'rename', path: 'Person', to: 'Keeper' },
      {
        ...shop(['to: Person', 'to: Keeper']),
        'schema/Person.yaml': undefined,
        'schema/Keeper.yaml': PERSON,
      },
    ],
    [
      'a removed type, with the links to it',
      { op: 'remove', path: 'Person' },
      { ...shop([/ {2}keeper.*\n/, ''], [', keeper', '']), 'schema/Person.yaml': undefined },
    ],
    [
      'a removed trait',
      { op: 'remove', path: 'Seo' },
      { ...shop(['traits: [Seo]\n', '']), 'schema/Seo.yaml': undefined },
    ],
    [
      'a renamed shared definition',
      { op: 'rename', path: '_shared.city', to: 'place' },
      { 'schema/_shared.yaml': SHARED.replaceAll(' city', ' place') },
    ],
    [
      'definitions that nothing assigns any more',
      { op: 'remove', path: 'Shop.venue' },
      { ...shop([/ {2}venue.*\n/, '']), 'schema/_shared.yaml': undefined },
    ],
    [
      'a view',
      { op: 'edit', path: 'Shop:views.teaser', value: ['id', 'title'] },
      shop([', zip, keeper', '']),
    ],
    ['the last view', { op: 'remove', path: 'Shop:views.teaser' }, shop([/views:\n.*\n/, ''])],
    [
      'a setting of a method',
      { op: 'edit', path: 'Shop:methods.shout', set: { httpVerb: 'GET' } },
      shop(['"upper(this.title)"', '{ source: upper(this.title), httpVerb: GET }']),
    ],
    ['a renamed method', { op: 'rename', path: 'Shop:methods.shout', to: 'yell' }, shop(['shout:', 'yell:'])],
    [
      'a global function',
      { op: 'create', path: '_functions.answer', value: '{ return 42; }' },
      { 'schema/_functions.yaml': 'answer: "{ return 42; }"\n' },
    ],
    [
      'an option',
      { op: 'create', path: 'Shop.zip:options.show.overview', value: true },
      shop(['zip: String', 'zip: { type: String, options: { SHOW.OVERVIEW: true } }']),
    ],
    [
      'a cut below a sibling',
      paste('cut', 'Shop.title', 'below', 'Shop.zip'),
      shop([TITLE + ZIP, ZIP + TITLE]),
    ],
    [
      'a cut into a group',
      paste('cut', 'Shop.zip', 'into', 'Shop.hours'),
      shop([ZIP, ''], ['      opens', `    ${ZIP}      opens`], ['zip, ', '']),
    ],
    [
      'a cut into a trait',
      paste('cut', 'Shop.zip', 'below', 'Seo.summary'),
      { ...shop([ZIP, '']), 'schema/Seo.yaml': SEO + ZIP },
    ],
    [
      'a cut as another alias',
      paste('cut', 'Shop.hours.opens', 'above', 'Shop.zip', 'from'),
      shop(
        ['properties:\n      opens: String', 'properties: {}'],
        [ZIP, `  from: { type: String, label: From }\n${ZIP}`],
      ),
    ],
    [
      'a copy of an assignment',
      paste('copy', 'Shop.venue', 'below', 'Shop.venue', 'billing'),
      shop(['  hours', '  billing: { use: address, label: Billing }\n  hours']),
    ],
    [
      'a copy of an inline definition',
      paste('copy', 'Shop.zip', 'into', 'Person'),
      {
        ...shop(['zip: String', 'zip: { use: zip }']),
        'schema/Person.yaml': PERSON.replace('  age', '  zip: { use: zip }\n  age'),
        'schema/_shared.yaml': SHARED.replace('groups:', '  zip: String\ngroups:'),
      },
    ],
    [
      'a copy of a link, whose inverse stays',
      paste('copy', 'Shop.keeper', 'below', 'Shop.keeper', 'deputy'),
      {
        ...shop([
          '{ to: Person, inverse: shops }',
          '{ inverse: shops, use: keeper }\n  deputy: { use: keeper, label: Deputy }',
        ]),
        'schema/_shared.yaml': SHARED.replace('groups:', '  keeper: { to: Person }\ngroups:'),
      },
    ],
    ['nothing for a name that stays', { op: 'rename', path: 'Seo', to: 'Seo' }, {}],
    [
      'whole files',
      { op: 'writeFiles', files: { 'schema/Tag.yaml': 'public: true\n' } },
      { 'schema/Tag.yaml': 'public: true\n' },
    ],
  ])('%s', async (_name, operation, changed) => {
    const project = await projectWith(FILES);
    const before = project.files();
    await project.apply(operation);
    expect(project.files()).toEqual({ ...before, ...changed });
  });

  it('keeps line ends, and the order of a map in braces', async () => {
    const project = await projectWith({
      'schema/Tag.yaml': 'public: true\r\nproperties: { a: String, b: Date }\r\n',
    });
    await project.apply([
      { op: 'move', path: 'Tag.b', position: 0 },
      { op: 'create', path: 'Tag.c', value: 'Long', position: 1 },
      { op: 'create', path: 'Tag:views.small', value: ['c'] },
    ]);
    expect(project.read('schema/Tag.yaml')).toBe(
      'public: true\r\nproperties: { b: Date, c: Long, a: String }\r\nviews:\r\n  small: [ c ]\r\n',
    );
  });

  it('keeps both declared ends of a link in step', async () => {
    const project = await projectWith({
      'schema/Book.yaml': 'properties:\n  author: { to: Author, inverse: books }\n',
      'schema/Author.yaml': 'properties:\n  books: { to: Book, many: true, inverse: author }\n  born: Date\n',
    });
    await project.apply([
      { op: 'rename', path: 'Book.author', to: 'writer' },
      { op: 'edit', path: 'Book.writer', set: { inverse: 'works' } },
    ]);
    expect(project.read('schema/Author.yaml')).toContain('works: { to: Book, many: true, inverse: writer }');
    await project.apply({ op: 'remove', path: 'Author.works' });
    expect([project.read('schema/Book.yaml'), project.read('schema/Author.yaml')]).toEqual([
      '',
      'properties:\n  born: Date\n',
    ]);
  });

  it('leaves alone a shared definition that was never assigned', async () => {
    const project = await projectWith(FILES);
    const { removedDefinitions } = await project.apply([
      { op: 'create', path: '_shared.phone', value: 'String' },
      { op: 'remove', path: 'Shop.venue' },
    ]);
    expect(removedDefinitions).toEqual(['address', 'city']);
    expect(project.read('schema/_shared.yaml')).toBe('properties:\n  phone: String\n');
  });

  it('keeps hidden what a link hid under its old name', async () => {
    const project = await projectWith({
      'schema/Team.yaml':
        'properties:\n  notes: { to: Note, propagation: { read: add, hiddenProperties: [secret] } }\n',
      'schema/Note.yaml': 'properties:\n  secret: String\n',
    });
    await project.apply({ op: 'rename', path: 'Note.secret', to: 'private' });
    expect(project.read('schema/Team.yaml')).toContain('hiddenProperties: [private]');
  });
});

describe('a bad operation changes nothing', () => {
  it.each([
    [{ op: 'create', path: 'Shop.zIp', value: 'String' }, 'alias-clash', 'Shop has "zip" already'],
    [{ op: 'rename', path: 'Shop.zip', to: 'summary' }, 'alias-clash', 'Shop has "summary" already'],
    [{ op: 'rename', path: 'Seo.summary', to: 'zip' }, 'alias-clash', 'Seo has "zip" already'],
    [{ op: 'rename', path: 'Person.shops', to: 'aGe' }, 'alias-clash', 'Person has "age" already'],
    [{ op: 'rename', path: 'Shop', to: 'PERSON' }, 'alias-clash', 'the schema has "Person" already'],
    [paste('copy', 'Shop.zip', 'above', 'Shop.title'), 'alias-clash', 'Shop has "zip" already'],
    [paste('cut', 'Shop.zip', 'into', 'Shop'), 'alias-clash', 'Shop has "zip" already'],
    [
      paste('cut', 'Shop.hours', 'into', 'Shop.hours', 'inner'),
      'group-cycle',
      'Shop.hours cannot be pasted into itself',
    ],
    [
      paste('copy', 'Shop.venue', 'below', '_shared.address.town'),
      'group-cycle',
      'Shop.venue cannot be pasted into itself',
    ],
    [paste('cut', 'Shop.zip', 'above', 'Shop.zip'), 'bad-paste', 'Shop.zip cannot be pasted above itself'],
    [
      paste('cut', 'Shop.zip', 'into', 'Shop.title'),
      'unknown-path',
      'Shop.title is neither a group nor a link',
    ],
    [
      paste('copy', 'Shop.name', 'into', 'Shop.hours'),
      'built-in',
      'Shop.name is built in and cannot be copied',
    ],
    [paste('cut', 'Shop.slug', 'into', 'Shop.hours'), 'built-in', 'Shop.slug is built in and cannot be cut'],
    [{ op: 'remove', path: 'Shop.name' }, 'built-in', 'Shop.name is built in and cannot be removed'],
    [{ op: 'remove', path: 'User' }, 'built-in', 'the type User is built in'],
    [{ op: 'remove', path: 'Shop.summary' }, 'inherited', 'Shop.summary is inherited from Seo'],
    [
      { op: 'remove', path: 'Shop.keeper' },
      'still-used',
      'Person.shopCount is computed from the link "shops"',
    ],
    [
      { op: 'edit', path: 'Shop.venue.town', set: { multiplicity: '0..N' } },
      'locked-override',
      '"town" may not override "multiplicity"',
    ],
    [
      { op: 'create', path: 'Shop.venue.town:options.MULTILINE', value: true },
      'locked-override',
      'the option MULTILINE is not overridable',
    ],
    [
      { op: 'create', path: 'Shop.zip:options.ROWS', value: '' },
      'bad-option',
      'the option ROWS has no value',
    ],
    [
      { op: 'create', path: 'Shop.two words', value: 'String' },
      'bad-name',
      '"two words" cannot be the name of a property',
    ],
    [{ op: 'create', path: 'Shop.__proto__', value: 'String' }, 'bad-name', '"__proto__" cannot be'],
    [{ op: 'rename', path: 'Shop', to: '../Shop' }, 'bad-name', '"../Shop" cannot be the name of a type'],
    [
      { op: 'create', path: 'Shop.size', value: 'Strnig' },
      'unknown-property-type',
      'no property type "Strnig"',
    ],
    [{ op: 'assign', path: 'Shop.home', use: 'adress' }, 'unknown-property', 'no shared property "adress"'],
    [{ op: 'remove', path: 'Shop.venue.twon' }, 'unknown-path', 'Shop.venue has no property "twon"'],
    [{ op: 'remove', path: 'Shpo' }, 'unknown-path', 'no type "Shpo"'],
    [{ op: 'remove', path: 'Shop:views.none' }, 'unknown-path', 'Shop declares no view "none"'],
    [{ op: 'remove', path: 'Shop..zip' }, 'bad-path', '"Shop..zip" is not a path'],
    [
      { op: 'writeFiles', files: { 'package.json': '{}' } },
      'bad-path',
      '"package.json" is not a file of the schema',
    ],
    [{ op: 'drop', path: 'Shop' }, 'bad-operation', 'operation 2 has the unknown op "drop"'],
    [{ op: 'rename', path: 'Shop' }, 'bad-operation', 'operation 2 needs "to"'],
    [{ op: 'move', path: 'Shop.zip', position: '1' }, 'bad-operation', 'needs a whole number as "position"'],
  ])('%j', async (operation, code, message) => {
    const project = await projectWith(FILES);
    const before = project.files();
    const error = failureOf(() =>
      applyOperations(project.site, [{ op: 'create', path: 'Tag' }, operation], { confirm: true }),
    );
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(message)]);
    expect(project.files()).toEqual(before);
  });

  it('lets only an admin change a built-in assignment, its options aside', async () => {
    const project = await projectWith(FILES);
    await project.run(
      "{ $.create('User', { name: 'bo' }); $.create('User', { name: 'ada', isAdmin: true }); }",
    );
    const label = { op: 'edit', path: 'Shop.name', set: { label: 'Name' } };
    const viaType = { op: 'edit', path: 'Seo', set: { properties: { name: { label: 'Name' } } } };
    for (const operation of [label, viaType])
      expect(() => project.preview(operation, { as: 'bo' })).toThrow(
        'name is built in, so only an admin may change it',
      );
    await project.apply({ op: 'create', path: 'Shop.name:options.SEARCHABLE', value: true }, { as: 'bo' });
    await project.apply(label, { as: 'ada' });
    expect(project.read('schema/Shop.yaml')).toContain(
      '  name:\n    options:\n      SEARCHABLE: true\n    label: Name\n',
    );
  });

  it('points to corbel import for a type of schema.json', async () => {
    const project = await projectWith({
      'content/schema/schema.json': {
        definitions: { Note: { type: 'object', properties: { text: { type: 'string' } } } },
      },
    });
    for (const operation of [
      { op: 'rename', path: 'Note.text', to: 'body' },
      { op: 'remove', path: 'Note' },
    ]) {
      expect(failureOf(() => project.preview(operation))).toMatchObject({
        code: 'structr-type',
        hint: expect.stringContaining('corbel import'),
      });
    }
  });
});
