import sharp from 'sharp';
import { expect, test } from 'vitest';
import { query } from '../../postgres.ts';
import { deploymentWith } from './sites.ts';

test('any server has the sizes of a picture that another has put into a page, and no others', async () => {
  const create = { width: 200, height: 100, channels: 3, background: 'teal' };
  const deployment = await deploymentWith({
    'content/files/a.png': await sharp({ create }).png().toBuffer(),
    'content/pages/index.html': `\${picture('/a.png', 'width', 30, 'height', 20, 'crop', true)}`,
  });
  const [one, other] = [await deployment.open(), await deployment.open()];
  const urlsOf = async (site) => (await site.text('/')).match(/\/_images\/[^\s"]+\.(png|webp)/g);
  const statusesOf = (urls) => Promise.all(urls.map(async (url) => (await other.send('GET', url)).status));
  const unshared = await urlsOf(await deployment.open({ store: 'read' }));
  expect(new Set(await statusesOf(unshared))).toEqual(new Set([404]));
  expect(new Set(await statusesOf(await urlsOf(one)))).toEqual(new Set([200]));
  await urlsOf(other);
  expect(await query(deployment.url, 'SELECT FROM corbel.commits')).toHaveLength(1);
});
