import { expect, onTestFinished, test } from 'vitest';
import { openSite } from '../../../src/core.ts';
import { writeFiles } from '../../sites.ts';
import { open, PASSWORD } from './client.ts';

const EXPORT = {
  'content/site.yaml': 'registration: true',
  'content/pages/home.html': '<html></html>',
  'content/pages.json': { home: { id: 'a'.repeat(32), owner: { name: 'admin' } } },
};
const HAND_WRITTEN = {
  'content/site.yaml': 'registration: true',
  'schema/Note.yaml': 'properties: { text: String }',
};

async function ownersAfterRestart(site, type) {
  await site.close();
  const next = await openSite(site.projectDir, site.options);
  onTestFinished(() => next.close());
  return next.evaluate(`\${join(extract(extract(find('${type}'), 'owner'), 'eMail'), '')}`, {
    as: 'superadmin',
  });
}

test("registering the name of an export's owner gives no rights", async () => {
  const { site, browser } = await open(EXPORT);
  await browser().post('/api/registration', { name: 'admin', eMail: 'eve@example.org' });
  expect(await ownersAfterRestart(site, 'Page')).toBe('');
});

test('a name in a content file does not mean a visitor who took it first', async () => {
  const { site, browser, addUser } = await open(HAND_WRITTEN);
  await browser().post('/api/registration', { name: 'bo', eMail: 'eve@example.org' });
  await addUser('bo', 'bo@example.org');
  writeFiles(site.projectDir, { 'content/data/Note/plan.yaml': 'owner: bo' });
  expect(await ownersAfterRestart(site, 'Note')).toBe('bo@example.org');
});

test('a group that a visitor made is not taken for one that the site declares later', async () => {
  const { site, browser, addUser } = await open({ 'schema/Group.yaml': 'api: { authenticated: [POST] }' });
  await addUser('eve', 'eve@example.org');
  const eve = browser();
  await eve.post('/api/login', { name: 'eve', password: PASSWORD });
  await eve.post('/api/Group', { name: 'Editors' });
  writeFiles(site.projectDir, { 'content/security/groups.yaml': 'Editors: {}' });
  await expect(ownersAfterRestart(site, 'Group')).rejects.toThrow(
    'a visitor has made a group named "Editors"',
  );
});

test.each([
  ['a type grant', 'grants: { Staff: [read] }', {}],
  ['an ACL', 'defaultAcl: Inner', { 'content/security/acls.yaml': 'Inner: { Staff: [read] }' }],
])('%s does not mean a group that a visitor named before', async (_name, rule, files) => {
  const { site, browser, asAdmin } = await open({ 'schema/Group.yaml': 'api: { authenticated: [POST] }' });
  const ada = browser();
  await ada.post('/api/login', { name: 'ada', password: PASSWORD });
  await ada.post('/api/Group', { name: 'Staff' });
  await asAdmin("addToGroup(first(find('Group')), first(find('User')))");
  await site.close();
  writeFiles(site.projectDir, { 'schema/Note.yaml': rule, 'content/data/Note/a.yaml': 'name: A', ...files });
  const next = await openSite(site.projectDir, site.options);
  onTestFinished(() => next.close());
  expect(await next.evaluate("${size(me.groups)} ${size(find('Note'))}", { as: 'ada' })).toBe('1 0');
});
