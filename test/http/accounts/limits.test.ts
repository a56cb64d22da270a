import { expect, onTestFinished, test } from 'vitest';
import { openSite } from '../../../src/core.ts';
import { ADA, browserOf, open, PASSWORD } from './client.ts';

const FILES = {
  'content/site.yaml': 'accounts: { limits: { signIn: 2/15m } }',
  'content/pages/in.txt':
    "---\nprerender: false\n---\n${login(first(findPrivileged('User', 'name', 'ada')), request.password)}",
};

test('login() counts wrong passwords like any sign-in', async () => {
  const client = (await open(FILES)).browser();
  const statuses = [];
  for (const password of [PASSWORD, 'a', 'b', PASSWORD])
    statuses.push((await client.submit('/in.txt', { password })).status);
  expect(statuses).toEqual([200, 401, 401, 429]);
});

test('the counts outlast a reload', async () => {
  const { site, browser } = await open(FILES);
  for (const password of ['a', 'b']) await browser().post('/api/login', { name: 'ada', password });
  const next = await openSite(site.projectDir, { ...site.options, replaces: site });
  onTestFinished(() => next.close());
  await site.close();
  expect((await browserOf(next).post('/api/login', ADA)).status).toBe(429);
});
