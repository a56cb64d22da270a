import { expect, test } from 'vitest';
import { BLOG, USERS } from './blog.ts';
import { adminSite, axe, openAdmin, PASSWORD, shot } from './harness.ts';

test('an editor finds, filters and deletes posts, outlasts their session, and does so on a phone', async () => {
  const site = await adminSite(BLOG, { users: USERS, base: '/shop' });
  const { page, failures } = await openAdmin(site, { as: 'eve' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const expectTitles = (titles) =>
    expect.poll(() => page.locator('tbody .row-link').allTextContents(), { timeout: 15_000 }).toEqual(titles);
  const inspect = async (name) => {
    await shot(page, name);
    expect(await axe(page)).toEqual([]);
  };
  await page
    .getByRole('link', { name: /A new wheel/ })
    .first()
    .waitFor();
  await inspect('home');

  await page.getByRole('navigation').getByRole('link', { name: 'Post' }).click();
  await button('Title').click();
  await expectTitles(['A new wheel', 'Céladon glaze', 'First firing']);
  await inspect('list');
  await page.getByRole('searchbox').fill('midni');
  await expectTitles(['First firing']);
  await page.reload();
  await expectTitles(['First firing']);
  expect(page.url()).toBe(`${site.url}/admin/content/Post?sort=title&q=midni`);
  await page.getByRole('searchbox').press('Escape');
  await expectTitles(['A new wheel', 'Céladon glaze', 'First firing']);

  await button('Filter').click();
  await page.getByLabel('Field').selectOption('Author');
  await button('Choose…').click();
  await page.getByRole('option', { name: /Ben/ }).waitFor();
  await inspect('picker');
  await page.keyboard.type('ad');
  await page.getByRole('option', { name: /Ben/ }).waitFor({ state: 'detached' });
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await button('Add filter').click();
  await expectTitles(['Céladon glaze']);
  await button('Remove the filter: Author is Ada').waitFor();
  await page.getByRole('checkbox', { name: 'Select Céladon glaze' }).press('Space');
  await inspect('selection');
  expect(failures).toEqual([]);

  await page.context().clearCookies();
  await button('Delete').click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
  await page.getByLabel('Password').fill(PASSWORD);
  await inspect('sign-in-again');
  await page.getByLabel('Password').press('Enter');
  await page.getByText('Deleted 1 item.').waitFor();
  await page.goBack();
  await expectTitles(['A new wheel', 'First firing']);

  await button('Account: eve').click();
  await shot(page, 'account');
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await page.setViewportSize({ width: 390, height: 800 });
  await page.reload();
  await expectTitles(['A new wheel', 'First firing']);
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
  expect(await axe(page)).toEqual([]);
  await button('Import').click();
  const choose = (text) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'a.CSV', mimeType: 'text/csv', buffer: Buffer.from(text, 'latin1') });
  await choose('Title;Date\r\nÉmail;03/04/2031\r\n');
  await page.getByText(/Row 2: .* may mean 2031-04-03 or 2031-03-04/).waitFor();
  await choose('Posts\r\nTitle;Date\r\nÉmail;3.4.2031\r\n');
  await page.getByText('Imported 1 row.').waitFor();
  await page.getByText(/read as Windows-1252, in which it says "Émail"/).waitFor();
  await inspect('import');
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'Émail' }).waitFor();
  await button('Menu').click();
  await inspect('drawer');
  await page.getByRole('dialog').getByRole('link', { name: 'Author' }).click();
  await expectTitles(['Ada', 'Ben']);
  expect(failures.filter((each) => !/api\/(lists\/Post|session)$|csv\/Post$/.test(each))).toEqual([]);
}, 180_000);
