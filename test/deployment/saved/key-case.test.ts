import { expect, test } from 'vitest';
import { built } from '../../build/built.ts';

test.each([
  ['Draft: true', 'draft'],
  ['PUBLIC: false', 'public'],
])('"%s" is an error in a node and in a page, so that neither is published', async (line, meant) => {
  const { ok, messages } = await built({
    'schema/Post.yaml': 'public: true',
    'content/data/Post/a.yaml': line,
    'content/pages/plans.html': `---\n${line}\n---\nsecret`,
  });
  const told = expect.stringMatching(new RegExp(`error: .* Write "${meant}"`));
  expect([ok, messages]).toEqual([false, [told, told]]);
});
