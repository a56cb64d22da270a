import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { adminSite } from '../harness.ts';

const POST = `public: true
workflow: Desk
grants: { Authors: [read, write, create], Editors: [read, write, create, delete] }
properties:
  title: { type: String, notNull: true, multilang: true }
  summary: String
  rating: { type: Integer, format: "[1,5]" }
  body: Markdown
  tags: { to: Tag, many: true, inverse: posts }
  cover: { to: Image }
  fee: { type: Integer, acl: Private }
  verdict: { type: String, acl: Editorial }`;

/** A site whose authors write, and whose editors publish. */
export const DESK = {
  'content/site.yaml': 'locales: [en, de]\ntimeZone: Europe/Vienna',
  'content/security/groups.yaml': 'Authors: {}\nEditors: {}',
  'content/security/acls.yaml':
    'Private: { Editors: [read, write, create] }\nEditorial: { Everyone: [read], Editors: [write, create] }',
  'content/security/workflows.yaml': `Desk:
  steps: [Edit, { name: Review, label: In review }, Live]
  routes:
    - { from: Edit, to: Review }
    - { from: Review, to: Edit, groups: [Editors] }
    - { from: Review, to: Live, groups: [Editors] }`,
  'schema/Post.yaml': POST,
  'schema/Tag.yaml': 'public: true\ngrants: { Editors: [read, write, create, delete] }',
  'schema/Invoice.yaml': 'properties: { total: Double }',
  'content/data/Tag.yaml': 'a: { name: A }\nb: { name: B }\nc: { name: C }\nd: { name: D }',
  'content/data/Invoice/one.yaml': 'total: 5',
  'content/data/Post/kiln.md':
    '---\ntitle: { en: Kiln, de: Ofen }\nsummary: Hot # stays\nrating: 3\ntags: [a, b]\nfee: 90\n---\nText.\n',
  'content/pages/post.html':
    '---\npath: /posts/{slug}\ncurrent: Post\n---\n<h1 title="${current.summary}">${current.title}</h1>${current.body}',
};

/** Serves that site with more files, and gives ways to work on it as the app does. */
export async function desk(files = {}, options = {}) {
  const users = { ann: ['Authors'], eve: ['Editors'], max: [] };
  const site = await adminSite({ ...DESK, ...files }, { users, ...options });
  const idOf = async (path) => (await site.as('admin').get(`/api/${path}`)).body.result.id;
  const open = async (user, id) => (await site.as(user).get(`nodes/${id}`)).body;
  const save = (user, form, values, intent = { version: 'live' }) =>
    site.as(user).post(`nodes/${addressOf(form)}`, { ...intent, changes: changesOf(form, values) });
  const preview = (user, form, values = {}, query = '') =>
    site.as(user).post(`preview/${addressOf(form)}${query}`, { changes: changesOf(form, values) });
  const read = (path) => readFileSync(join(site.dir, 'content/data', path), 'utf8');
  return { ...site, idOf, open, save, preview, read, id: await idOf('Post/kiln') };
}

/** New values, each with the one that a form has. */
export function changesOf(form, values) {
  return Object.fromEntries(
    Object.entries(values).map(([key, to]) => [key, { from: form.values[key] ?? null, to }]),
  );
}

function addressOf({ id, type }) {
  return id ?? `new/${type}`;
}
