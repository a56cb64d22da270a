import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allNodes } from '../../src/graph/versions.ts';
import { CorbelError } from '../../src/problems/error.ts';
import { Translations } from '../../src/schema/translations.ts';
import { describeStructure } from '../../src/structure/describe.ts';
import { allLinks } from '../../src/structure/migrate/migration.ts';
import { applyOperations } from '../../src/structure/operations.ts';
import { projectWith } from './project.ts';

/** Every value is a number of four digits that occurs once, so that it can be found wherever it goes. */
const FILES = {
  'content/site.yaml': 'locales: [en, de]\n',
  'schema/_shared.yaml': 'groups:\n  address:\n    properties:\n      street: String\n      zip: Integer\n',
  'schema/Base.yaml': 'abstract: true\nproperties:\n  code: String\n',
  'schema/Shop.yaml': `traits: [Base]
storage: store
properties:
  title: { type: String, multilang: true }
  body: Markdown
  sizes: Integer[]
  venues: { use: address, multiplicity: 0..N }
  extra:
    type: Group
    properties:
      note: { type: String, multilang: true }
      deputy: { to: Person }
  keepers: { to: Person, many: true, inverse: shops, properties: { role: String } }
views:
  card: [title, sizes, keepers]
`,
  'schema/Person.yaml':
    'traits: [Base]\nstorage: store\nproperties: { title: String, home: { use: address } }\n',
  'content/data/Shop/a.md': `---
title: "1001" # kept
sizes: [1002, 1003]
venues:
  - { street: "1004", zip: 1005 }
  - street: "1006"
extra: { note: "1007", deputy: bo }
keepers: [{ slug: ada, role: "1008" }, bo]
---
1009`,
  'content/data/Shop/a.de.md': '---\ntitle: "1010"\nextra.note: "1011"\n---\n',
  'content/data/Shop/a.draft.md': '---\ntitle: "1012"\nkeepers: [bo]\n---\n1013',
  'content/data/Shop/b.json': { code: '1014', title: { en: '1015', de: '1016' }, venues: [{ zip: 1017 }] },
  'content/data/Shop.csv':
    'title,title.de,sizes,venues.0.zip,venues.1.zip,keepers\n1018,1019,1020|1021,1022,1023,ada\n',
  'content/data/Person.yaml': 'ada: { code: "1024", home.zip: 1025, shops: [b] }\nbo:\n  title: "1026"\n',
};
const STORED = `{
  const cy = $.create('Person', { slug: 'cy', title: '1027', home: { street: '1028' } });
  $.create('Shop', { slug: 's', title: '1029', code: '1030', sizes: [1031, 1032], venues: [{ zip: 1033 }, { zip: 1034 }],
    extra: { note: '1035', deputy: 'ada' }, keepers: [{ slug: 'bo', role: '1036' }, cy] });
  $.find('Shop', { slug: 'b' })[0].keepers.push(cy);
}`;
const VALUE_COUNT = 36;

const ALIASES = ['alpha', 'beta', 'gamma', 'title', 'body', 'zip'];
const SETTINGS = [
  ...['String', 'Integer', 'Double', 'Markdown', 'Boolean', 'String[]', 'Long[]'].map((type) => ({ type })),
  ...['0..1', '1..1', '0..N', '2..3'].map((multiplicity) => ({ multiplicity })),
  ...[{ multilang: true }, { multilang: null }, { unique: true }, { format: '100.' }],
  ...[{ inverse: null }, { inverse: 'others' }, { inverseMany: false }, { dbName: 'stored' }],
];
const VALUES = ['String', 'Markdown', 'Group', { use: 'address' }, { type: 'Date', notNull: true }];
const KINDS = [
  'cut',
  'cut',
  'cut',
  'cut',
  'copy',
  'rename',
  'rename',
  'edit',
  'edit',
  'edit',
  'create',
  'move',
  'remove',
  'renameType',
  'removeType',
];
/** What the schema alone may refuse. Any other error means that some data could not be migrated. */
const REFUSALS =
  /^(alias-clash|group-cycle|bad-paste|inherited|no-position|unknown-(path|key|property)|bad-(setting|format|value|default)|link-conflict|duplicate-type)$/;

function operationFor(site, [kind, ...numbers]) {
  const pick = (list, index) => list[numbers[index] % list.length];
  const types = describeStructure(site).types.filter(({ source }) => source === 'files');
  const within = (members) =>
    members
      .filter(({ origin }) => origin === 'own' || origin === 'inverse')
      .flatMap((one) => [one, ...within(one.children)]);
  const members = types.flatMap(({ properties }) => within(properties));
  const holders = [...types, ...members.filter((member) => member.kind === 'group')];
  const [path, alias] = [pick(members, 0)?.path, pick(ALIASES, 1)];
  if (!path) return { op: 'create', path: `Fresh${types.length}` };
  const place = pick(['into', 'into', 'above', 'below'], 2);
  const targets = place === 'into' ? holders : members;
  const near = targets.filter(
    (target) => numbers[4] % 4 === 0 || target.path.split('.')[0] === path.split('.')[0],
  );
  const paste = {
    op: kind,
    path,
    place,
    target: pick(near, 3).path,
    as: numbers[4] % 3 === 0 ? alias : undefined,
  };
  return {
    cut: paste,
    copy: paste,
    rename: { op: 'rename', path, to: alias },
    edit: { op: 'edit', path, set: pick(SETTINGS, 2) },
    create: { op: 'create', path: `${pick(holders, 0).path}.${alias}`, value: pick(VALUES, 2) },
    move: { op: 'move', path, position: numbers[1] % 4 },
    remove: { op: 'remove', path },
    renameType: { op: 'rename', path: pick(types, 0).path, to: pick(['Aaa', 'Mmm', 'Zzz'], 1) },
    removeType: { op: 'remove', path: pick(types, 0).path },
  }[kind];
}

/** The numbers that each node or link holds, and the pairs of nodes that are connected in any way. */
function censusOf({ engine: { graph } }) {
  const facts = new Set<string>();
  const pair = (a, b) => [a, b].sort().join(' ');
  const visit = (owner, value) => {
    const inner = value instanceof Translations ? value.byLocale : value;
    if (Array.isArray(inner) || inner instanceof Map) for (const item of inner.values()) visit(owner, item);
    else if (graph.get(String(value))) facts.add(pair(owner, value));
    else if (/^\d{4}$/.test(String(value?.value ?? value))) facts.add(`${owner} = ${value?.value ?? value}`);
  };
  const visitAll = (owner, { values, type }) => {
    for (const [key, value] of values) if (type.properties.get(key)?.isBuiltIn === false) visit(owner, value);
  };
  for (const node of allNodes(graph)) {
    facts.add(node.id);
    visitAll(node.id, node);
  }
  for (const link of allLinks(graph)) {
    facts.add(pair(link.source.id, link.target.id));
    visitAll(pair(link.source.id, link.target.id), link);
  }
  return facts;
}

function isAnnounced(fact, { lost }) {
  const [owner, value] = fact.split(' = ');
  const ids = owner.split(' ');
  return lost.some(({ id, path, before }) =>
    ids.includes(id) && (!path || (!value && ids.length > 1))
      ? true
      : value && JSON.stringify(before).includes(value),
  );
}

// SEED and RUNS search further, and CASE repeats the `path` of a failure.
it('loses no value without confirmation, and leaves a site that loads', { timeout: 600_000 }, async () => {
  const step = fc.tuple(fc.constantFrom(...KINDS), ...Array(5).fill(fc.noBias(fc.nat(9999))));
  const outcomes = new Set();
  const run = async (steps) => {
    const project = await projectWith(FILES);
    await project.run(STORED);
    expect([...censusOf(project.site)].filter((fact) => fact.includes(' = '))).toHaveLength(VALUE_COUNT);
    const done = [];
    for (const choice of steps) {
      const operation = operationFor(project.site, choice);
      const [before, files] = [censusOf(project.site), project.files()];
      const story = JSON.stringify([...done, operation]);
      let preview = { lost: [] };
      try {
        applyOperations(project.site, operation);
        outcomes.add('applied');
      } catch (error) {
        if (!(error instanceof CorbelError)) throw new Error(story, { cause: error });
        expect(project.files(), story).toEqual(files);
        if (!error.preview) {
          expect(/would not load/.test(error.message) ? '' : error.code, `${error.message} ${story}`).toMatch(
            REFUSALS,
          );
          outcomes.add('refused');
          continue;
        }
        preview = applyOperations(project.site, operation, { confirm: error.preview.token });
        outcomes.add('confirmed');
      }
      done.push(operation);
      await project.reopen();
      const after = censusOf(project.site);
      expect(
        [...before].filter((fact) => !after.has(fact) && !isAnnounced(fact, preview)),
        story,
      ).toEqual([]);
      expect(
        project.site.problems.filter(({ code }) => /unknown-key|unplaced-data|unused-body/.test(code)),
        story,
      ).toEqual([]);
    }
    await project.site.close();
  };
  const [seed, numRuns] = [Number(process.env.SEED ?? 2031), Number(process.env.RUNS ?? 8)];
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 8 }), run), {
    seed,
    numRuns,
    path: process.env.CASE,
    endOnFailure: true,
    includeErrorInReport: true,
  });
  expect([...outcomes].sort()).toEqual(['applied', 'confirmed', 'refused']);
});
