import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'vitest';
import { ContentReader } from '../../../src/deployment/content/index.ts';
import { Folder } from '../../../src/deployment/folder.ts';
import { readYamlSchema } from '../../../src/deployment/schema/index.ts';
import { readSettings } from '../../../src/deployment/settings.ts';
import { planFileWrites } from '../../../src/deployment/write/index.ts';
import { isFileKey } from '../../../src/deployment/write/values.ts';
import { Node } from '../../../src/graph/entity.ts';
import { fileAt } from '../../../src/graph/files.ts';
import { Graph } from '../../../src/graph/graph.ts';
import { randomId } from '../../../src/graph/ids.ts';
import { transact } from '../../../src/graph/transaction.ts';
import { formatProblem } from '../../../src/problems/problem.ts';
import { Problems } from '../../../src/problems/problems.ts';
import { compileSchema } from '../../../src/schema/compile.ts';
import { parseTranslations, parseValue } from '../../../src/schema/conversion.ts';
import { Translations } from '../../../src/schema/translations.ts';
import { folderWith } from '../../sites.ts';

export const SCHEMA = {
  'site.yaml': 'locales: [en, de, fr]\ntimeZone: Europe/Vienna',
  'schema/Post.yaml': `properties:
  title: String
  note: { type: String, dbName: old_note }
  teaser: { type: String, multilang: true }
  body: Markdown
  date: Date
  price: Double
  count: Long
  done: Boolean
  words: String[]
  secret: Encrypted
  cover: { to: Image }
  author: { to: Author, inverse: posts }
  tags: { to: Tag, many: true, inverse: posts }
  editors: { to: Author, many: true, inverse: edited, properties: { role: String } }`,
  'schema/Author.yaml': 'properties: { bio: { type: Markdown, multilang: true } }',
  'schema/Guest.yaml': 'traits: [Author]',
  'schema/Tag.yaml': 'public: true\nproperties: { color: String }',
  'schema/Comment.yaml': 'storage: store\nproperties: { post: { to: Post, inverse: comments } }',
};

function load(dir) {
  const problems = new Problems();
  const folder = new Folder(dir, dir, problems);
  const settings = readSettings(folder, {}, problems);
  const definition = readYamlSchema(folder.within('schema'), problems);
  const graph = new Graph(
    compileSchema(definition, { timeZone: settings.timeZone, secret: 'key' }, problems),
  );
  const reader = new ContentReader({ folder, settings, graph, problems, claimed: new Set() });
  for (const step of ['groups', 'files', 'texts', 'data', 'finish']) reader[step]();
  const errors = problems.list().filter(({ level }) => level === 'error');
  expect(errors.map(formatProblem)).toEqual([]);
  return { graph, settings, contentDir: dir, projectDir: dir };
}

/** A content folder with its graph. `write` runs a transaction and carries out its plan, as the store does. */
export function writable(files) {
  const dir = folderWith({ ...SCHEMA, ...files });
  const context = load(dir);
  const { graph } = context;
  const site = {
    dir,
    graph,
    bytes: (path) => readFileSync(join(dir, path)),
    text: (path) => site.bytes(path).toString(),
    list: (path) =>
      readdirSync(join(dir, path), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(join(dir, path), join(entry.parentPath, entry.name)))
        .sort(),
    all: (type) => [...graph.instancesOf(graph.schema.types.get(type))],
    node: (type, slug) => site.all(type).find((node) => node.stored('slug') === slug),
    file: (path) => fileAt(graph, path),
    write(work) {
      let plan = { edits: [], unwritten: [] };
      const commit = (changes) => {
        plan = planFileWrites(context, changes);
        carryOut(plan);
      };
      transact(graph, work, { commit });
      return plan;
    },
    set: (entity, values) => site.write(() => assign(graph, entity, values)),
    make(type, values = {}) {
      const node = new Node(randomId(), graph.schema.types.get(type), new Map([['createdDate', new Date()]]));
      assign(graph, graph.add(node), values);
      return node;
    },
    reload: () => load(dir).graph,
    expectReload: (ordered = []) =>
      expect(describe(site.reload(), ordered)).toEqual(describe(graph, ordered)),
  };
  return site;
}

function carryOut(plan) {
  for (const { path, expected, content } of plan.edits) {
    expect(existsSync(path) ? readFileSync(path).toString('hex') : null).toBe(
      expected?.toString('hex') ?? null,
    );
    mkdirSync(dirname(path), { recursive: true });
    if (content) writeFileSync(path, content);
    else rmSync(path);
  }
  plan.applied();
}

/** Sets values as a request would, and links from lists of nodes. */
export function assign(graph, entity, values) {
  for (const [key, input] of Object.entries(values)) {
    const property = entity.type.properties.get(key);
    if (property?.kind === 'link') {
      const links = [input ?? []].flat().map((far) => graph.link(entity, property, far));
      for (const link of [...entity.linksAt(property)]) if (!links.includes(link)) graph.remove(link);
      if (property.many) graph.order(entity, property, links);
    } else if (property?.isMultilingual) {
      const context = { before: entity.values.get(key) ?? null, locale: 'en', firstLocale: 'en' };
      const map = new Map(Object.entries(input));
      graph.set(entity, key, parseTranslations(entity.type, property, map, 'input', context));
    } else graph.set(entity, key, property ? parseValue(entity.type, property, input, 'input') : input);
  }
}

/** All that files hold of a graph. Only the links of the keys in `ordered` are left in their order. */
function describe(graph, ordered) {
  const valuesOf = (entity) =>
    [...entity.type.properties.keys()]
      .filter((key) => isFileKey(entity.type, key))
      .map((key) => [key, entity.stored(key) ?? entity.type.properties.get(key).codec.empty ?? null])
      .filter(([, value]) => value !== null && value !== false)
      .map(([key, value]) => [
        key,
        value instanceof Translations ? Object.fromEntries(value.byLocale) : value,
      ]);
  const linksOf = (node, end) => {
    const links = [...node.linksAt(end)].filter((link) => link.far(end).home);
    const texts = links.map((link) => `${link.far(end).id} ${JSON.stringify(valuesOf(link))}`);
    return [end.name, ordered.includes(end.name) ? texts : texts.sort()];
  };
  const nodes = [...graph.instancesOf(graph.schema.types.get('NodeInterface'))].filter((node) => node.home);
  const entries = nodes.map((node) => {
    const links = node.type.ends.map((end) => linksOf(node, end)).filter(([, texts]) => texts.length > 0);
    return [node.id, Object.fromEntries([['type', node.type.name], ...valuesOf(node), ...links])];
  });
  return Object.fromEntries(entries);
}
