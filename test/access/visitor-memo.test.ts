import { afterEach, expect, test, vi } from 'vitest';
import { siteWith } from '../sites.ts';

afterEach(() => vi.useRealTimers());

const PAGE = '---\npath: /posts/{slug}\ncurrent: Post\n---\n${current.slug}';

async function blog(post, cache) {
  const site = await siteWith(
    {
      'schema/Post.yaml': 'public: true\nproperties:\n  title: String',
      'content/data/Post/a.yaml': post,
      'content/pages/post.html': PAGE,
    },
    { cache },
  );
  const ask = (path) => site.fetch(new Request(`http://localhost${path}`));
  const set = (key, value) =>
    site.evaluate(`\${set(first(find('Post')), '${key}', ${value})}`, { as: 'superadmin' });
  return { ask, set };
}

test.each([true, false])(
  'a path stops leading to a node that becomes a draft (page cache: %s)',
  async (cache) => {
    const { ask, set } = await blog('title: A', cache);
    // The second URL is rendered with the route that the first has found.
    for (const path of ['/posts/a', '/posts/a?page=2']) expect((await ask(path)).status).toBe(200);
    await set('draft', true);
    for (const path of ['/posts/a', '/posts/a?page=2']) expect((await ask(path)).status).toBe(404);
  },
);

test('and to one whose time is over', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-03-01T00:00:00Z') });
  const { ask } = await blog('publicUntil: 2031-03-01T01:00:00Z', false);
  expect((await ask('/posts/a')).status).toBe(200);
  vi.setSystemTime(new Date('2031-03-01T02:00:00Z'));
  expect((await ask('/posts/a')).status).toBe(404);
});

test('a visitor gets the same ETag until the node changes', async () => {
  const { ask, set } = await blog('title: A', false);
  const etag = async () => (await ask('/api/Post/a')).headers.get('ETag');
  const first = await etag();
  expect(await etag()).toBe(first);
  await set('title', "'B'");
  expect(await etag()).not.toBe(first);
});
