import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { loadSite } from '../../../src/core.ts';
import { Folder } from '../../../src/deployment/folder.ts';
import { readYamlSchema } from '../../../src/deployment/schema/index.ts';
import { readSettings } from '../../../src/deployment/settings.ts';
import { Fields } from '../../../src/deployment/yaml/fields.ts';
import { Problems } from '../../../src/problems/problems.ts';
import { FILE_SCHEMAS } from '../../../src/structure/json-schema/index.ts';
import { REPOSITORY, read } from '../../commands.ts';
import { folderWith, writeFiles } from '../../sites.ts';
import { keysOf, mapsIn, valuesOf, wordsOf } from './places.ts';

const ajv = new Ajv({ allowUnionTypes: true, schemas: FILE_SCHEMAS });
const PATHS = {
  type: 'schema/Post.yaml',
  shared: 'schema/_shared.yaml',
  functions: 'schema/_functions.yaml',
  site: 'content/site.yaml',
  groups: 'content/security/groups.yaml',
  acls: 'content/security/acls.yaml',
  workflows: 'content/security/workflows.yaml',
};

function faultsOf(name, value) {
  return ajv.validate(name, value) ? undefined : ajv.errorsText();
}

/** Gives a function that has the loader read a value as the file of a schema, and gives its problems. */
function loaderOf(name) {
  const dir = folderWith({
    'content/site.yaml': '',
    'schema/_shared.yaml': 'properties: { x: { to: Post } }',
  });
  return async (value) => {
    writeFiles(dir, { [PATHS[name]]: JSON.stringify(value) });
    const problems = new Problems();
    const open = (folder) => new Folder(join(dir, folder), dir, problems);
    if (name === 'site') readSettings(open('content'), {}, problems);
    else if (PATHS[name].startsWith('schema/')) readYamlSchema(open('schema'), problems);
    else {
      const site = await loadSite(dir, { state: join(dir, '.corbel'), log: () => {} });
      await site.close();
      return site.problems;
    }
    return problems.list();
  };
}

/** The calls of some methods of `Fields`, on the maps that have the key `own`. */
function spyOnFields(...methods) {
  const spies = methods.map((method) => vi.spyOn(Fields.prototype, method));
  onTestFinished(() => vi.restoreAllMocks());
  const isMarked = (fields) => fields.entries.some(({ key, value }) => key === 'own' && value.isNull);
  return () =>
    spies.flatMap((spy) => {
      const calls = spy.mock.calls.filter((_call, index) => isMarked(spy.mock.contexts[index]));
      spy.mockClear();
      return calls;
    });
}

describe.each(Object.entries(FILE_SCHEMAS))('the schema "%s"', (name, root) => {
  const maps = mapsIn(root);

  test('offers only keys and words that the loader knows', async () => {
    const load = loaderOf(name);
    const files = maps.flatMap(({ form, wrap }) =>
      keysOf(form).flatMap(([key, schema]) => valuesOf(schema, root).map((value) => wrap({ [key]: value }))),
    );
    const fitting = files.filter((file) => !faultsOf(name, file));
    expect(fitting.length).toBeGreaterThan(files.length * 0.9);
    for (const file of fitting) {
      const refusals = (await load(file)).filter(({ code }) =>
        /^(unknown-key|bad-value|bad-name)$/.test(code),
      );
      expect(refusals, JSON.stringify(file)).toEqual([]);
    }
  });

  test('offers every key and word that the loader asks for', async () => {
    const load = loaderOf(name);
    const [askedKeys, askedWords] = [spyOnFields('entry'), spyOnFields('choice', 'choices')];
    // A key of its own would turn a mere addition to a property into a declaration.
    for (const { path, form, wrap } of maps.filter((map) => !map.form.minProperties)) {
      await load(wrap({ own: null }));
      const schemas = new Map(keysOf(form));
      for (const [key, words] of askedWords().filter(([key]) => schemas.has(key)))
        expect(wordsOf(schemas.get(key), root), `${path}.${key}`).toEqual(expect.arrayContaining(words));
      // Readers that several kinds of map share also ask for keys that this kind refuses.
      for (const key of new Set(
        askedKeys()
          .flat()
          .filter((key) => !schemas.has(key)),
      )) {
        const codes = (await load(wrap({ [key]: null }))).map(({ code }) => code);
        expect(codes, `${path}.${key} is missing from the schema`).toContain('unknown-key');
      }
    }
  });
});

/** The schema for a path, also for one that a comment gives in short. */
function schemaFor(path) {
  if (/schema\/[A-Z]\w*\.yaml/.test(path)) return 'type';
  return /\b_?(shared|functions|site|groups|acls|workflows)\.yaml/.exec(path)?.[1];
}

test("the starter's files fit", () => {
  const paths = ['schema', 'content']
    .flatMap((dir) => readdirSync(join(REPOSITORY, dir), { recursive: true }).map((path) => `${dir}/${path}`))
    .filter(schemaFor);
  expect(paths.length).toBeGreaterThan(6);
  for (const path of paths)
    expect(faultsOf(schemaFor(path), parse(read(REPOSITORY, path))), path).toBeUndefined();
});

test("the manual's examples fit", () => {
  const pages = readdirSync(join(REPOSITORY, 'docs')).filter((name) => name.endsWith('.md'));
  const text = ['../README.md', ...pages].map((name) => read(REPOSITORY, `docs/${name}`)).join('\n');
  const examples = [...text.matchAll(/```yaml\n(.*?)```/gs)].flatMap(([, yaml]) => {
    const byKey = /^(properties|methods):/.test(yaml) ? 'type' : /^(url|registration):/.test(yaml) && 'site';
    const name = schemaFor(/^#.*/.exec(yaml)?.[0] ?? '') ?? byKey;
    return name ? [[name, yaml]] : [];
  });
  expect(examples.length).toBeGreaterThan(20);
  for (const [name, yaml] of examples) expect(faultsOf(name, parse(yaml)), yaml).toBeUndefined();
});

test.each([
  ['type', 'pubilc: true'],
  ['type', 'properties: { title: Strnig }'],
  ['type', 'properties: { Title: String }'],
  ['type', 'properties: { tags: { type: String, many: true } }'],
  ['type', 'properties: { code: { type: String, format: [a-z] } }'],
  ['type', 'methods: { teaser: { httpVerb: GET } }'],
  ['shared', 'groups: { address: { label: Address } }'],
  ['site', 'git: { commit: maybe }'],
  ['acls', 'Staff: { Editors: [raed] }'],
  ['workflows', 'Desk: { steps: [Edit, Live], routes: [{ from: Edit }] }'],
])('the schema "%s" marks "%s", as the loader does', async (name, yaml) => {
  expect(faultsOf(name, parse(yaml))).toBeDefined();
  const dir = folderWith({ 'content/site.yaml': '', [PATHS[name]]: yaml });
  const site = await loadSite(dir, { state: join(dir, '.corbel'), log: () => {} });
  await site.close();
  expect(site.problems.map(({ location }) => location?.file)).toContain(PATHS[name]);
});
