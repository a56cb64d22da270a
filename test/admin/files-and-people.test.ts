import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repositoryWith } from '../git/repositories.ts';
import { BLOG, USERS } from './blog.ts';
import { adminSite, axe, openAdmin, shot } from './harness.ts';

const PNG = BLOG['content/files/img/kiln.png'];
const FILES = {
  ...BLOG,
  'content/site.yaml': 'title: Harbour Pottery\nlocales: [en, de]\ngit: { commit: true }',
  'schema/File.yaml': 'grants: { Editors: [read, write, create, delete] }',
  'content/security/acls.yaml': 'Staff: { Editors: [read] }',
  'content/files/img/prices.pdf': '%PDF-1.4',
};

test('an admin looks after files, their history and access, and users and groups', {
  timeout: 240_000,
}, async () => {
  const { dir, git } = repositoryWith(FILES);
  const site = await adminSite({}, { dir, users: USERS });
  const { page, failures, goto } = await openAdmin(site, { path: '/files' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const closed = () => page.getByRole('dialog').waitFor({ state: 'detached' });
  const submit = (name) => button(name).click().then(closed);
  const look = async (name) => {
    expect(await axe(page), name).toEqual([]);
    await shot(page, name);
  };
  const act = async (file, action) => {
    await button(`Actions for ${file}`).click();
    await page.getByRole('menuitem', { name: action }).click();
  };
  const pick = async (label, name) => {
    await page.getByRole('combobox', { name: label }).fill(name);
    await page.getByRole('option', { name }).click();
  };

  await page.getByRole('button', { name: /^img/ }).click();
  await button('Actions for kiln.png').waitFor();
  await button('New folder').click();
  await page.keyboard.type('Spring fair\n');
  await closed();
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'wheel.png', mimeType: 'image/png', buffer: PNG });
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(['Open on Sundays'], 'hours.txt'));
    return dropped;
  });
  await page.locator('.files-drop').dispatchEvent('drop', { dataTransfer });
  for (const name of ['wheel.png', 'hours.txt']) await button(`Actions for ${name}`).waitFor();
  await look('files');

  for (const text of ['A brick kiln', 'A brick kiln at night']) {
    await act('kiln.png', 'Details');
    await page.getByLabel('Alt text (English)').fill(text);
    await page.getByRole('link', { name: 'First firing' }).waitFor();
    if (text.endsWith('night')) await look('file-details');
    await submit('Save');
  }
  await act('kiln.png', 'History');
  await page.locator('summary').nth(1).click();
  await look('history');
  await button('Restore this version').click();
  await button('Restore').click();
  await page.locator('summary').nth(3).waitFor();
  await submit('Close');
  expect(git('show', 'HEAD:content/files.yaml')).toContain('{ alt: A brick kiln }');

  await button('List')
    .or(page.getByRole('radio', { name: 'List' }))
    .click();
  await act('hours.txt', 'Rename or move');
  await page.getByLabel('Folder').selectOption('/img/Spring fair');
  await submit('Save');
  expect(readFileSync(join(dir, 'content/files/img/Spring fair/hours.txt'), 'utf8')).toBe('Open on Sundays');
  await look('files-list');
  await act('glaze.png', 'Delete');
  await page.getByText('It is used in 1 place').waitFor();
  await look('file-delete');
  await submit('Delete anyway');

  await act('prices.pdf', 'Access');
  await page.getByText('Everyone, also without').click();
  await page.getByText('All who are signed in').click();
  await pick('Add a user or group', 'max');
  await look('access');
  await submit('Save');
  await act('prices.pdf', 'Access');
  await page.getByRole('tab', { name: /why/ }).click();
  await page.getByText('Cannot see it').waitFor();
  await pick('Another user', 'max');
  await page.getByText('They were granted this right.').waitFor();
  await look('why');

  writeFileSync(join(dir, '.git/MERGE_HEAD'), git('rev-parse', 'HEAD'));
  await site.as('eve').put('/api/Post/firing', { rating: 1 });
  await site.live.site.engine.settled();
  await goto('/users');
  await page.getByText('1 change is saved, but not committed').waitFor();
  await look('users');
  git('merge', '--quit');
  await button('Try again').click();
  await page.getByText('not committed').waitFor({ state: 'detached' });

  await button('New user').click();
  await page.getByLabel('Name', { exact: true }).fill('Zoe');
  await page.getByLabel('Password').fill('short');
  await pick('Add to a group', 'Editors');
  await button('Add').click();
  await page.getByText('at least 8 characters').waitFor();
  await look('user');
  await page.getByLabel('Password').fill(site.password);
  await submit('Add');

  await page.getByRole('link', { name: 'Groups' }).click();
  await page.getByRole('link', { name: /Editors/ }).click();
  await pick('Add a user or group', 'max');
  await button('Remove max').waitFor();
  await button('Remove eve').click();
  await button('Remove eve').waitFor({ state: 'detached' });
  await look('group');
  expect((await site.as('Zoe').put('/api/Post/firing', { rating: 2 })).status).toBe(200);
  expect(failures).toEqual([`${site.url}/admin/api/people/users`]);
});
