import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openTab } from '../../browser.ts';
import { member, PASSWORD, peek } from '../pages/visiting.ts';
import { shelf } from './shelf.ts';

async function serve(site) {
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const body = method === 'POST' ? incoming : undefined;
    const response = await site.fetch(
      new Request(`http://${headers.host}${url}`, { method, headers, body, duplex: 'half' }),
    );
    outgoing.writeHead(response.status, [...response.headers].flat());
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test('the event script signs in, writes, refreshes and pages under a base', { timeout: 90_000 }, async () => {
  const site = await shelf({ 'site.yaml': 'base: /app' });
  await member(site, 'ada');
  const [origin, browser] = [await serve(site), await launchBrowser()];
  onTestFinished(() => browser.close());
  const { page, failures } = await openTab(browser);
  const questions = [];
  page.on('dialog', (dialog) =>
    questions.push(dialog.message()) === 1 ? dialog.dismiss() : dialog.accept(),
  );
  await page.goto(`${origin}/app/shelf`);
  await page.waitForSelector('#lazy >> text=3 books');

  await page.fill('#who', 'ada');
  await page.fill('#secret', PASSWORD);
  await page.click('#enter');
  await page.waitForSelector('h1 >> text=ada');

  await page.fill('#title', 'Dune');
  await page.click('#add');
  const row = page.locator('li', { hasText: 'Dune' });
  await row.locator('input').fill('1965');
  await row.locator('input').blur();
  await row.locator('.structr-notification.success').waitFor();
  expect(await peek(site, "first(find('Book', 'name', 'Dune')).year")).toBe('1965');

  await page.click('#add');
  expect(await page.textContent('#add + .structr-notification.failure')).toContain('has the name');

  await row.locator('.remove').click();
  await row.locator('.remove').click();
  await row.waitFor({ state: 'detached' });
  expect(questions).toEqual(['Remove Dune?', 'Remove Dune?']);

  await page.click('#next');
  await page.waitForSelector('#pager >> text=page 2');
  expect([await page.inputValue('#title'), page.url()]).toEqual(['Dune', `${origin}/app/shelf?p=2`]);

  await page.click('li >> text=Shout');
  await page.waitForURL(/\/app\/book\/a+12\?said=ASH$/);
  expect(failures.filter((url) => !url.endsWith('favicon.ico'))).toEqual([
    expect.stringMatching(/a+25\/event$/),
  ]);
});
