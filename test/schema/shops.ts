import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { formatProblem, loadSite, openSite } from '../../src/core.ts';
import { folderWith } from '../sites.ts';

const SHARED = `
properties:
  city: { type: String, options: { SEARCHABLE: true, MULTILINE: { value: false, overridable: false } } }
groups:
  address:
    properties:
      street: { type: String, fulltext: true, options: { MAXLENGTH: 12 } }
      town: { use: city, multiplicity: 1 }
      note: { type: Markdown, multilang: true }
      since: Date
      floor: { type: Integer, default: 1 }
      keeper: { to: Person }
      code: Encrypted
      old: { type: String, enabled: false }
`;
export const A = `name: A
venue:
  - street: Main Road # by the church
    town: Linz
    note: { en: "*Hi*", de: "*Servus*" }
    since: 2031-03-01
    keeper: ada
    old: kept
  - { town: Graz, floor: 3 }
`;
export const FILES = {
  'schema/_shared.yaml': SHARED,
  'schema/Shop.yaml':
    'public: true\napi: { public: [GET, POST, PUT] }\nproperties:\n  venue: { use: address, multiplicity: 0..N }\n  office: { use: address }',
  'schema/Person.yaml': 'public: true',
  'content/site.yaml': 'locales: [en, de]',
  'content/data/Person/ada.yaml': 'name: Ada',
  'content/data/Shop/a.yaml': A,
  'content/data/Shop/b.md': '---\nname: B\nvenue.town: Enns\noffice: { town: Wels }\n---\n',
};

/** Opens the shops. `js` runs code with all rights, and with the shops `a` and `b` at hand. */
export async function open(files = {}, dir = folderWith({ ...FILES, ...files })) {
  const options = {
    state: join(dir, '.corbel'),
    log: () => {},
    env: { CORBEL_SECRET: 'a secret of some length' },
  };
  const site = await openSite(dir, options);
  onTestFinished(() => site.close());
  const js = (code) =>
    site.evaluate(
      `\${{ return $.doPrivileged(() => { const [a, b] = ['a', 'b'].map((slug) => $.find('Shop', { slug })[0]); ${code} }); }}`,
    );
  const reopen = async () => {
    await site.close();
    return open({}, dir);
  };
  return { site, js, reopen, file: (path) => readFileSync(join(dir, 'content/data', path), 'utf8') };
}

/** The problems of the shops with some files added or replaced, as they are printed. */
export async function problemsOf(files, base = FILES) {
  const dir = folderWith({ ...base, ...files });
  const site = await loadSite(dir, { state: join(dir, '.corbel'), log: () => {} });
  onTestFinished(() => site.close());
  return site.check().map(formatProblem);
}
