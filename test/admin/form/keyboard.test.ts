import { expect, it } from 'vitest';
import { axe, openAdmin, shot } from '../harness.ts';
import { desk } from './desk.ts';
import { KINDS } from './kinds.ts';

it('fills in each kind of field by keyboard alone, at the width of a phone', {
  timeout: 240_000,
}, async () => {
  const site = await desk(KINDS, { env: { CORBEL_SECRET: 'a secret for tests' } });
  const viewport = { width: 390, height: 800 };
  const { page, failures } = await openAdmin(site, {
    as: 'eve',
    path: '/content/Shop/new',
    viewport,
    locale: 'en-US',
  });
  const { keyboard } = page;
  const focused = () =>
    page.evaluate(() => {
      const element = document.activeElement;
      return (element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent).trim();
    });
  const tabTo = async (name, key = 'Tab') => {
    for (let presses = 0; (await focused()) !== name; presses++) {
      if (presses > 70) throw new Error(`${key} does not reach ${name}`);
      await keyboard.press(key);
    }
  };
  const type = async (name, text) => tabTo(name).then(() => keyboard.type(text));
  const press = async (name, key = 'Enter') => tabTo(name).then(() => keyboard.press(key));
  const expectFocus = (name) => expect.poll(focused, { timeout: 15_000 }).toBe(name);

  await page.getByRole('toolbar', { name: 'Formatting of About' }).waitFor();
  await type('Shop name', 'Kiln');
  await type('Motto', 'Hot\nclay');
  await press('About', 'ControlOrMeta+b');
  await keyboard.type('Hi');
  await type('Serial', '9007199254740993');
  await type('Share', '2');
  await press('Is open', 'Space');
  await type('Opens', '07012031');
  await press('Add time to Opens');
  await expectFocus('Opens: time');
  await keyboard.type('0930A');
  await type('Fair', '03012031');
  await type('Size', 'l');
  await press('Tue', 'Space');
  await type('Pin', 'hush-hush');
  await type('Tag', 'B');
  for (const town of ['Linz', 'Graz']) {
    await press('Add to Venue');
    await expectFocus('Town (English)');
    await keyboard.type(town);
  }
  await press('Move Venue 2 up');
  await expectFocus('Move Venue 1 up');
  await press('Mail', 'ArrowRight');
  await keyboard.press('Space');
  await keyboard.press('Tab');
  await keyboard.type('0123');

  const copy = await page.evaluate(() => JSON.stringify(localStorage));
  expect([copy.includes('Linz'), copy.includes('hush')]).toEqual([true, false]);
  await keyboard.press('ControlOrMeta+s');
  await expectFocus('Share');
  await keyboard.press('ControlOrMeta+a');
  await keyboard.type('0.5');
  expect(await page.getByRole('radio', { name: 'German 2 not translated' }).count()).toBe(1);
  expect(await axe(page)).toEqual([]);
  const overflow = await page.locator('.editor-form').evaluate((form) => form.scrollWidth - form.clientWidth);
  expect(overflow).toBe(0);
  await keyboard.press('ControlOrMeta+s');
  await page.getByText('Draft saved').waitFor();
  await expectFocus('Share');

  expect((await site.open('eve', await site.idOf('Shop/kiln'))).values).toMatchObject({
    motto: 'Hot\nclay',
    about: '<p><b>Hi</b></p>',
    serial: '9007199254740993',
    isOpen: true,
    opens: '2031-07-01T09:30:00+02:00',
    fair: '2031-03-01T00:00:00+01:00[Europe/Vienna]',
    size: 'large',
    days: ['Tue'],
    pin: true,
    tag: await site.idOf('Tag/b'),
    venue: [{ town: { en: 'Graz' } }, { town: { en: 'Linz' } }],
    contact: { mail: '', phone: '0123' },
  });
  expect(await page.getByText('Unsaved', { exact: true }).count()).toBe(0);
  await shot(page, 'editor-kinds');
  expect(failures).toEqual([`${site.url}/admin/api/nodes/new/Shop`]);
});
