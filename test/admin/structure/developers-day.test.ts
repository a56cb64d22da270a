import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { adminSite, axe, openAdmin, shot } from '../harness.ts';
import { SHOPS } from './shops.ts';

it('takes a developer from a new type to its YAML and API', { timeout: 300_000 }, async () => {
  const site = await adminSite(SHOPS);
  const { page, failures } = await openAdmin(site, { path: '/structure' });
  const day = dayOn(site, page);
  await lookAtDiagram(day);
  await makeType(day);
  await pasteByKeyboard(day);
  await editOptions(day);
  await addMethod(day);
  await setPermissionsAndViews(day);
  await renameWithData(day);
  await wireLink(day);
  await removeWithLoss(day);
  await exportAndImport(day);
  await useOnPhone(day);
  expect(failures.join('\n')).toBe('');
});

function dayOn(site, page) {
  const byRole = (role, name, within = page) => within.getByRole(role, { name, exact: true });
  const yaml = (name) => readFileSync(join(site.dir, `schema/${name}.yaml`), 'utf8');
  const row = (path) => page.locator(`[data-path="${path}"]`);
  const opened = (name) => page.locator('.structure-heading h2', { hasText: name }).waitFor();
  return {
    ...{ site, page, byRole, yaml, row, opened, keys: page.keyboard },
    press: (name, within) => byRole('button', name, within).click(),
    pick: (name) => page.getByRole('menuitem', { name }).first().click(),
    tick: (name) => page.locator('label', { has: byRole('checkbox', name) }).click(),
    async open(path, title = path.split('.').at(-1)) {
      await row(path).click();
      await opened(title);
    },
    async save() {
      await page.keyboard.press('Control+s');
      await page.locator('.structure-save').waitFor({ state: 'detached' });
    },
    async inspect(name) {
      expect.soft(await axe(page), name).toEqual([]);
      await shot(page, `structure-${name}`);
    },
  };
}

async function lookAtDiagram({ page, byRole, press, inspect, opened }) {
  await page.locator('.diagram-label', { hasText: 'keeper / shops n:1' }).waitFor();
  await inspect('diagram');
  await press('Zoom in');
  expect(await page.locator('.diagram > svg').getAttribute('style')).toContain('scale(1.4)');
  await byRole('radio', 'List').click();
  await page.getByText('keeper / shops (many to one) leads to Keeper').waitFor();
  await inspect('list');
  await byRole('radio', 'Picture').click();
  await page.locator('.diagram-type[href$=Shop]').click();
  await opened('Shop');
}

async function makeType({ page, keys, row, press, pick, tick, opened, inspect, yaml }) {
  await press('New type');
  await keys.type('Fair');
  await tick('Visitors can see its nodes');
  await press('Create');
  await opened('Fair');
  await page.locator('a[href$="/content/Fair"]').waitFor();
  await row('Fair').click({ button: 'right' });
  await pick('Assign a shared definition');
  await keys.type('site');
  await page.getByLabel('Shared definition', { exact: true }).selectOption('address');
  await inspect('assign');
  await press('Assign');
  await opened('site');
  expect(yaml('Fair')).toMatch(/public: true\nproperties:\n {2}site:\s+(\{ )?use: address/);
}

async function pasteByKeyboard({ page, keys, row, opened, inspect, yaml }) {
  await row('Shop.motto').focus();
  await keys.press('Control+c');
  await keys.press('ArrowDown');
  await keys.press('Shift+F10');
  const item = (name) => page.getByRole('menuitem', { name, exact: true });
  await item('Paste above').and(page.locator('[aria-disabled]')).waitFor();
  expect(await item('Paste above as…').isEnabled()).toBe(true);
  await inspect('menu');
  await keys.press('Escape');
  await page.getByRole('menu').waitFor({ state: 'detached' });
  await row('Fair.site').focus();
  await keys.press('Control+Shift+ArrowDown');
  await keys.type('slogan');
  await keys.press('Enter');
  await opened('slogan');
  expect(yaml('Fair')).toMatch(/site:[\s\S]*slogan:\s+(\{ )?use: motto/);
  await row('Fair.slogan').focus();
  await keys.press('Control+x');
  await row('Fair.slogan').getByText('Cut').waitFor();
  await row('Fair.site').focus();
  await keys.press('Control+ArrowUp');
  await expect.poll(() => yaml('Fair'), { timeout: 15_000 }).toMatch(/slogan:[\s\S]*site:/);
  await row('Fair.slogan').getByText('String').waitFor();
}

async function editOptions({ page, keys, byRole, row, open, press, save, inspect, yaml }) {
  await open('Shop.seat');
  const side = byRole('region', 'Assignment');
  expect(await side.getByLabel('Multiplicity').isDisabled()).toBe(true);
  for (const [key, value] of [
    ['MULTILINE', '4'],
    ['SEARCHABLE', 'true'],
    ['MAXLENGTH', '40'],
  ]) {
    await press('Add option', side);
    await keys.type(key);
    await keys.press('Tab');
    await keys.type(value);
  }
  const marks = () => side.locator('.structure-options .badge').allInnerTexts();
  await expect.poll(marks, { timeout: 15_000 }).toEqual(['Locked', 'Invalid', 'Valid']);
  await press('Save');
  await page.getByRole('alert').getByText('The option MULTILINE is not overridable.').waitFor();
  await inspect('options');
  await row('Fair').click();
  await press('Keep editing');
  await press('Delete option 1', side);
  await press('Delete option 1', side);
  await save();
  expect(yaml('Shop')).toMatch(/seat: .*MAXLENGTH: 40/);
}

async function addMethod({ site, page, keys, byRole, open, press, pick, save, inspect, yaml }) {
  await open('Fair');
  await byRole('tab', 'Methods').click();
  await press('New method');
  await pick('With a name of your own');
  await keys.type('cheer\n');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await byRole('textbox', 'Code').click();
  await keys.press('Control+a');
  await keys.press('Backspace');
  await keys.type('uppe');
  await page
    .getByRole('option', { name: /^upper/ })
    .first()
    .waitFor();
  await keys.press('Control+a');
  await keys.press('Backspace');
  await keys.insertText('upper(this.slogn)');
  await page.locator('.cm-lintRange').waitFor();
  await page.getByText(/Did you mean "slogan"/).waitFor();
  await inspect('method');
  await keys.press('Control+a');
  await keys.press('Backspace');
  await keys.insertText('upper(this.slogan)');
  await save();
  expect(yaml('Fair')).toMatch(/cheer:[\s|-]+upper\(this.slogan\)/);
  await byRole('tab', 'YAML').click();
  await byRole('textbox', 'schema/Fair.yaml').getByText('cheer').waitFor();
  await inspect('yaml');

  const admin = site.as('admin');
  await admin.post('/api/Fair', { name: 'May', slogan: 'pots', site: { town: 'Linz' } });
  const [fair] = (await site.as().get('/api/Fair')).body.result;
  expect(fair).toMatchObject({ slogan: 'pots', site: { town: 'Linz' } });
  expect((await admin.post(`/api/Fair/${fair.id}/cheer`, {})).body.result).toBe('POTS');
}

async function setPermissionsAndViews({ site, keys, byRole, tick, save, inspect, yaml }) {
  await byRole('tab', 'General').click();
  await byRole('textbox', 'Another group').fill('Editors');
  await keys.press('Enter');
  await tick('Editors: Write');
  await tick('Signed-in users: POST');
  await inspect('general');
  await byRole('tab', 'Views').click();
  await tick('site');
  await inspect('views');
  await save();
  expect(parse(yaml('Fair'))).toMatchObject({
    grants: { Editors: ['read', 'write'] },
    api: { authenticated: ['POST'] },
  });
  expect((await site.as().get('/api/Fair')).body.result[0]).not.toHaveProperty('site');
}

async function renameWithData({ site, keys, row, press, yaml }) {
  await row('Fair.slogan').focus();
  await keys.press('F2');
  await keys.type('claim\n');
  await press('Apply');
  await row('Fair.claim').waitFor();
  expect(yaml('Fair')).toMatch(/claim:\s+(\{ )?use: motto/);
  expect((await site.as().get('/api/Fair')).body.result[0].claim).toBe('pots');
}

async function wireLink({ page, byRole, open, opened, save, inspect, yaml }) {
  await open('Shop');
  for (const tab of ['Properties', 'Inherited', 'Links']) {
    await byRole('tab', tab).click();
    await inspect(tab.toLowerCase());
  }
  await byRole('link', 'keeper').click();
  await opened('keeper');
  await page.getByLabel('Cardinality').selectOption('Many to many');
  await page.getByLabel('Rights travel').selectOption('always');
  await byRole('combobox', 'Read').selectOption('keep');
  await inspect('link');
  await save();
  expect(parse(yaml('Shop')).properties.keeper).toMatchObject({
    multiplicity: '0..N',
    propagation: { direction: 'always', read: 'keep' },
  });
}

async function removeWithLoss({ page, keys, byRole, row, press, tick, inspect, yaml }) {
  await byRole('searchbox', 'Search the structure').fill('mott');
  await row('Shop.floors').waitFor({ state: 'detached' });
  await row('Shop.motto').focus();
  await keys.press('Delete');
  await byRole('cell', 'Fired daily').waitFor();
  await page.getByRole('cell', { name: 'content/pages/index.html:1' }).waitFor();
  expect(await byRole('button', 'Apply').isDisabled()).toBe(true);
  await inspect('migration');
  await tick('I accept the loss of this data');
  await press('Apply');
  await row('Shop.motto').waitFor({ state: 'detached' });
  expect(yaml('Shop')).not.toContain('motto');
  await byRole('searchbox', 'Search the structure').fill('');
}

async function exportAndImport({ page, byRole, press, inspect, yaml }) {
  await press('Export');
  await byRole('radio', 'Script').click();
  await byRole('textbox', 'Preview of the export').getByText('astro-corbel').waitFor();
  await inspect('export');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download types.ts')]);
  const script = readFileSync(await download.path(), 'utf8');
  await page.keyboard.press('Escape');
  await press('Import');
  const buffer = Buffer.from(script.replaceAll('Fair', 'Market'));
  await page.locator('input[type=file]').setInputFiles({ name: 'types.ts', mimeType: 'text/plain', buffer });
  await page.getByText(/It has .*Market/).waitFor();
  await inspect('import');
  await press('Preview the changes');
  await page.locator('figcaption', { hasText: 'schema/Market.yaml' }).waitFor();
  await press('Apply');
  await page.getByText('Imported types.ts').waitFor();
  expect(yaml('Market')).toContain('cheer');
}

async function useOnPhone({ page, byRole, row, open, press, keys, inspect, yaml }) {
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await row('Shop').isVisible()).toBe(false);
  await byRole('link', 'Back to the tree').click();
  await open('_functions', 'Global functions');
  await press('New function');
  await keys.type('tidy\n');
  await byRole('textbox', 'Code').waitFor();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await inspect('functions');
  expect(yaml('_functions')).toContain('tidy');
}
