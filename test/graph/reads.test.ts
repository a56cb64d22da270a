import { expect, test } from 'vitest';
import { Changes, isLasting } from '../../src/graph/changes.ts';
import { Recorder } from '../../src/graph/reads.ts';
import { fileSnippet } from '../../src/problems/snippet.ts';
import { compileTemplate } from '../../src/script/compile.ts';
import { siteWith } from '../sites.ts';

const FILES = {
  'schema/Tag.yaml': 'public: true\n',
  'schema/Post.yaml':
    'public: true\nproperties:\n  title: String\n  score: Integer\n  tags: { to: Tag, many: true, inverse: posts }\n',
  'content/data/Tag.yaml': '- slug: clay\n- slug: ash\n',
  'content/data/Post/a.yaml': 'title: A\nscore: 1\ntags: [clay]\n',
  'content/data/Post/b.yaml': 'title: B\nscore: 2\n',
};

const A = "first(find('Post', 'slug', 'a'))";
const B = "first(find('Post', 'slug', 'b'))";
const CLAY = "first(find('Tag', 'slug', 'clay'))";

function readsOf(site, template) {
  const recorder = new Recorder();
  const render = compileTemplate(site.engine, fileSnippet('<test>', template), { strict: true });
  recorder.during(() => render(site.scope({ purpose: 'page' })));
  return recorder.reads;
}

test.each([
  [`get(${A}, 'title')`, `set(${A}, 'title', 'X')`, true],
  [`get(${A}, 'title')`, `set(${A}, 'score', 5)`, false],
  [`get(${A}, 'title')`, `set(${B}, 'title', 'X')`, false],
  [`get(${A}, 'title')`, `set(${A}, 'visibleToPublicUsers', false)`, true],
  [`get(${A}, 'title')`, `delete(${A})`, true],
  ["find('Post', 'slug', 'c')", `set(${B}, 'slug', 'c')`, true],
  ["find('Post', 'slug', 'c')", "create('Post', 'slug', 'c')", true],
  ["find('Post', 'slug', 'c')", "create('Tag', 'slug', 'c')", false],
  ["find('Post', sort('score'), page(1, 1))", `set(${B}, 'score', 0)`, true],
  [`get(${CLAY}, 'posts')`, `set(${B}, 'tags', merge(${CLAY}))`, true],
  [`get(${CLAY}, 'name')`, `set(${B}, 'tags', merge(${CLAY}))`, false],
  ["localize('hello')", "create('Localization', 'name', 'hello', 'locale', 'en')", true],
])('whether %s is affected by %s: %s', async (read, write, isAffected) => {
  const site = await siteWith(FILES, { store: 'read' });
  const reads = readsOf(site, `\${${read}}`);
  const changes = new Changes();
  site.engine.persist = (steps) => changes.add(steps);
  await site.evaluate(`\${${write}}`, { as: 'superadmin' });
  expect(isLasting(reads)).toBe(true);
  expect(changes.affect(reads)).toBe(isAffected);
});

test.each([
  '${now}',
  '${random(3)}',
  '${upper("own")}',
  '${applicationStoreGet("a")}',
  '${cache("a", 5, 1)}',
  '${cypher("RETURN rand()")}',
  '${{ return Date.now(); }}',
  '${{ return new Date(); }}',
  '${{ return $.now; }}',
  '${{ return Math.random(); }}',
  '${{ return new Intl.DateTimeFormat().format(); }}',
])('%s is volatile', async (template) => {
  const site = await siteWith(FILES, { functions: { upper: (text) => text } });
  expect(isLasting(readsOf(site, template))).toBe(false);
  expect(isLasting(readsOf(site, '${{ return new Date(0).getFullYear(); }}'))).toBe(true);
});

test('a record ends when a public date passes', async () => {
  const site = await siteWith({
    'schema/Post.yaml': 'public: true\n',
    'content/data/Post/a.yaml': 'publicFrom: 2999-01-01T00:00:00Z\n',
  });
  expect(readsOf(site, "${find('Post')}").until).toBe(Date.UTC(2999, 0, 1));
});
