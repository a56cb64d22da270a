import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { MailShelf } from '../../src/accounts/mail-shelf.ts';
import { openSite } from '../../src/core.ts';
import { folderWith } from '../sites.ts';

/** A project, its store as a crash in the middle of a write left it, and a backup. Never make these anew. */
export const FIXTURE = join(import.meta.dirname, 'format-1-whole');
const KNOWN = JSON.parse(readFileSync(join(FIXTURE, 'known.json'), 'utf8'));

/** A copy of the fixture's project, without a store. */
export function fixtureProject() {
  const dir = folderWith();
  cpSync(join(FIXTURE, 'project'), dir, { recursive: true });
  return dir;
}

const DATA = `const [shop] = $.find('Shop', { name: 'main' });
  const names = (nodes) => nodes.map((node) => node.name);
  JSON.stringify({
    shops: names($.find('Shop')), deployedIsOpen: $.find('Shop')[0].open,
    values: [String(shop.big), shop.ratio, shop.moment.getTime(), shop.code, shop.title, shop.venues.map((at) => at.town)],
    partners: names(shop.partners), since: $.outgoing(shop, 'PARTNERS').map((link) => link.since ?? null),
    posts: shop.posts.map((post) => post.slug), owner: shop.owner.name, draft: $.draftOf(shop).name,
    verbs: [...new Set($.changelog(shop).map((entry) => entry.verb))].sort(),
    groups: names($.find('User', { name: 'bo' })[0].groups), file: $.getContent($.find('File')[0], 'UTF-8'),
  })`;

/** Opens a project whose store came from the fixture, and looks for one of each thing that a store can hold. */
export async function expectFixtureData(dir, env = {}) {
  vi.useFakeTimers({ toFake: ['Date'], now: KNOWN.time, shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const site = await openSite(dir, {
    state: join(dir, '.corbel'),
    env: { CORBEL_SECRET: 'a key for tests', ...env },
  });
  onTestFinished(() => site.close());
  expect(site.problems).toEqual([]);
  expect(JSON.parse(await site.evaluate(`\${{ ${DATA} }}`, { as: 'superadmin' }))).toEqual({
    shops: ['deployed', 'a', 'b', 'main'],
    deployedIsOpen: true,
    values: [
      '9007199254740993',
      2.5,
      Date.parse('2031-03-01T10:00:00Z'),
      'swordfish',
      'Hello',
      ['Ulm', 'Graz'],
    ],
    partners: ['b', 'a'],
    since: [2020, null],
    posts: ['one'],
    owner: 'ada',
    draft: 'next',
    verbs: ['change', 'create', 'link'],
    groups: ['Editors', 'Friends'],
    file: 'hello',
  });
  expect(await site.evaluate('${extract(find("Shop"), "name")}', { as: 'bo' })).toContain('main');
  await expectRecords(site);
  await site.close();
  vi.useRealTimers();
}

async function expectRecords(site) {
  const ask = (path, init) => site.fetch(new Request(`https://example.org${path}`, init));
  const post = async (path, body) => (await ask(path, { method: 'POST', body: JSON.stringify(body) })).status;
  expect(await (await ask('/', { headers: { Cookie: KNOWN.cookie } })).text()).toMatch(/^bo/);
  expect(await post('/api/login', { name: 'ada', password: 'correct horse' })).toBe(200);
  expect(await post('/api/token', { refresh_token: KNOWN.refreshToken })).toBe(200);
  expect(await post('/api/token', { refresh_token: KNOWN.usedToken })).toBe(401);
  for (const name of ['site', 'confirmation-keys', 'reset-keys', 'address-changes'])
    expect(site.store.records(name).entries(), name).toHaveLength(1);
  const shelf = new MailShelf(site.engine);
  expect(shelf.all().map((entry) => shelf.open(...entry).subject)).toContain(
    'Reset your password for example.org',
  );
}
