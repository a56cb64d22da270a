import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ask, member, peek } from '../http/pages/visiting.ts';
import { siteWith } from '../sites.ts';

test.each([
  ['a draft', "'draft', true"],
  ['private', "'visibleToPublicUsers', false, 'visibleToAuthenticatedUsers', false"],
])("the starter's comments are left to their writers once the post is %s", async (_name, change) => {
  const site = await siteWith({
    'schema/Comment.yaml': readFileSync(new URL('../../schema/Comment.yaml', import.meta.url)),
    'schema/Post.yaml': 'public: true',
    'content/security/groups.yaml': 'Editors: {}',
    'content/data/Post/a.yaml': 'name: A',
  });
  const [writer, other] = [await member(site, 'ada'), await member(site, 'bo')];
  await ask(site, '/api/Comment', writer, { method: 'POST', body: '{ "post": "a", "text": "Hi" }' });
  const count = async (headers) => (await (await ask(site, '/api/Comment', headers)).json()).result_count;
  expect(await count()).toBe(1);
  await peek(site, `set(first(find('Post')), ${change})`);
  expect([await count(), await count(other), await count(writer)]).toEqual([0, 0, 1]);
});

test('a ring of such links is visible as far as all of it is', async () => {
  const site = await siteWith({
    'schema/Step.yaml': 'public: true\nproperties: { next: { to: Step, options: { VISIBLE.WITH: true } } }',
    'content/data/Step.yaml':
      '[{ slug: a, next: b }, { slug: b, next: a }, { slug: c, next: d }, { slug: d, next: c, draft: true }]',
  });
  expect(await site.evaluate("${join(extract(find('Step'), 'slug'), '')}")).toBe('ab');
});
