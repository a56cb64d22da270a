import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';

const FILES = {
  'schema/Post.yaml': `public: true\nmethods:\n  teaser: "'t'"\n  latest: { source: "1", isStatic: true }`,
  'content/data/Post/a.yaml': 'name: A',
};

test.each([
  ["$.find('Post')[0].teasr($.Post.other)", 'Post has no method "teasr"', 'Did you mean "teaser"?'],
  ['$.Post.latst()', 'Post has no method "latst"', 'Did you mean "latest"?'],
  ['const plain = {}; plain.teasr()', 'TypeError: plain.teasr is not a function', undefined],
])('%s fails with %s', async (script, message, hint) => {
  const site = await siteWith(FILES);
  await expect(site.evaluate(`\${{ ${script} }}`)).rejects.toMatchObject({ message, hint });
});
