import { expect, test } from 'vitest';
import { axe, openAdmin, shot } from './harness.ts';
import { studio } from './studio.ts';

test('a developer works on pages, mail and texts, and in the console', { timeout: 240_000 }, async () => {
  const site = await studio();
  const { page, failures } = await openAdmin(site, { path: '/markup' });
  const press = (name, role = 'button') => page.getByRole(role, { name, exact: true }).last().click();
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const see = (text) => page.getByText(text).first().waitFor();
  const mail = page.frameLocator('iframe');
  const preview = mail.frameLocator('iframe:not(.loading)');
  const look = async (name) => {
    expect(await axe(page), name).toEqual([]);
    await shot(page, name);
  };

  await see('/posts/{slug}');
  await look('markup-list');
  await press('index.html', 'link');
  await preview.getByText('A new wheel').waitFor();
  await field('Source').press('Control+End');
  await page.keyboard.insertText('<p>${uper("new")}</p>');
  await see('Did you mean "upper"?');
  await press('Elements', 'tab');
  await page.getByRole('row', { name: 'ul.posts' }).click();
  await look('markup-elements');
  expect(await page.locator('.cm-activeLine').textContent()).toBe('<ul class="posts">');
  await press('Save');
  await see('This would break the site');
  await look('markup-objection');
  await press('Save anyway');
  const banner = page.locator('.source-behind');
  await banner.getByText('Did you mean "upper"?').waitFor();
  await look('markup-behind');
  await field('Source').press('Control+End');
  await page.keyboard.press('Shift+Home');
  await press('Insert widget');
  await page.getByLabel('Widget', { exact: true }).selectOption('Localized text');
  await field('Key').fill('more');
  await look('markup-widget');
  await press('Insert');
  await press('Settings', 'tab');
  await field('Title').pressSequentially('Our ');
  await look('markup-settings');
  await press('Preview', 'tab');
  await preview.getByText('Read more').waitFor();
  await look('markup-preview');
  site.write('content/pages/index.html', '<h1>Theirs</h1>\n');
  await page.keyboard.press('Control+s');
  await see('This file has changed on disk');
  await look('markup-clash');
  await press('Replace with mine');
  await page.getByText('Unsaved').waitFor({ state: 'detached' });
  await banner.waitFor({ state: 'detached' });
  expect((await site.visitor.get('/')).body).toMatch(/<h1>Our Home<\/h1>.*Read more/s);

  await press('Pages', 'link');
  await press('Import HTML');
  const buffer = Buffer.from(
    '<link rel="stylesheet" href="old.css"><body><nav>Menu ${a}</nav><main>Old</main></body>',
  );
  await page.locator('input[type=file]').setInputFiles({ name: 'Old.html', mimeType: 'text/html', buffer });
  await see('Missing from Files');
  await look('markup-import');
  await press('Create template');
  await preview.getByText('Menu ${a}').waitFor();

  await press('Mail templates', 'link');
  await see('WELCOME');
  await look('mail-list');
  await press('Password reset: HTML', 'link');
  await mail.getByText('Choose a new password').first().waitFor();
  await look('mail-editor');
  await page.getByLabel('Locale').selectOption('de');
  await mail.getByText('Neues Passwort wählen').waitFor();

  await press('Localizations', 'link');
  await see('Goodbye');
  await look('localizations');
  await press('bye');
  await field('German (de)').fill('Tschüs');
  await page.keyboard.press('Escape');
  await press('Keep editing');
  await look('localizations-dialog');
  await press('Save');
  await page.getByRole('cell', { name: 'Tschüs' }).waitFor();

  await press('Console', 'link');
  await press('JavaScript', 'radio');
  await page.getByText('Keep writes', { exact: true }).click();
  await field('Script').fill(
    "$.sendHtmlMail('a@example.com', 'Studio', 'b@example.com', 'Ben', 'Kiln day', '<p>Come early</p>', 'Come');\n$.log('sent');\n$.find('Post')",
  );
  await page.keyboard.press('Control+Enter');
  await page.getByRole('cell', { name: 'Green glaze' }).waitFor();
  await look('console');
  await press('Tree', 'radio');
  await page.getByText('Post · Green glaze').click();
  await look('console-tree');

  await site.live.site.engine.settled();
  await press('Outbox', 'link');
  await see('Kiln day');
  await look('outbox');
  await press('Kiln day', 'link');
  await mail.getByText('Come early').waitFor();
  await look('outbox-mail');
  const refusedSave = `${site.url}/admin/api/markup/file?path=pages%2Findex.html`;
  expect(failures.filter((line) => !line.endsWith('/old.css'))).toEqual([refusedSave, refusedSave]);
});
