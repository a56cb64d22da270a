import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openTab } from '../browser.ts';
import { serveCorbel } from '../commands.ts';
import { startMailServer } from '../network.ts';
import { folderWith } from '../sites.ts';
import { CHOIRS } from './choir-export.ts';

async function submit(page, button, values = {}) {
  const form = page.locator('form', { has: page.getByRole('button', { name: button }) });
  for (const [name, value] of Object.entries(values)) await form.locator(`[name=${name}]`).fill(value);
  await Promise.all([page.waitForEvent('load'), form.getByRole('button').click()]);
}

test('two people use a Structr export through its own pages', { timeout: 120_000 }, async () => {
  const [mail, browser] = await Promise.all([startMailServer(), launchBrowser()]);
  onTestFinished(() => Promise.all([mail.stop(), browser.close()]));
  const server = await serveCorbel(folderWith(CHOIRS), [], { CORBEL_SMTP_URL: mail.url });
  onTestFinished(server.stop);

  async function newMember(name) {
    const { page, failures } = await openTab(browser);
    const account = { eMail: `${name}@example.org`, password: `${name}'s password` };
    await page.goto(server.origin);
    await submit(page, 'Register', { eMail: account.eMail });
    await page.goto(await mail.nextLink(account.eMail));
    await submit(page, 'Confirm');
    await submit(page, 'Save', { name, password: account.password });
    await submit(page, 'Sign out');
    expect(await page.innerText('h1')).toBe('Hello');
    await submit(page, 'Sign in', account);
    expect(await page.innerText('h1')).toBe(`Hello ${name}`);
    return { page, failures };
  }

  const ida = await newMember('ida');
  await ida.page.goto(`${server.origin}/found`);
  await submit(ida.page, 'Found', { name: 'Larks' });
  await submit(ida.page, 'Plan', { name: 'Dawn' });

  const max = await newMember('max');
  await max.page.getByRole('link', { name: 'Larks' }).click();
  await max.page.waitForLoadState();
  await submit(max.page, 'Join');
  expect(await max.page.locator('li').allInnerTexts()).toEqual(['Concert Dawn', 'Singer max']);
  expect(await (await fetch(max.page.url())).text()).not.toMatch(/Dawn|Singer/);
  expect([...ida.failures, ...max.failures].filter((url) => !url.endsWith('/favicon.ico'))).toEqual([]);
});
