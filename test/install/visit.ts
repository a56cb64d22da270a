import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { openTab } from '../browser.ts';
import { read } from '../commands.ts';

const ADMIN = { name: 'ada', password: 'correct horse' };
const POST = 'content/data/Post/low-tide.md';

/** Adds the admin that `expectWorkingServer` signs in as. */
export function addAdmin(shell, dir) {
  return shell.run(dir, `npx corbel user add ${ADMIN.name} --admin`, { CORBEL_PASSWORD: ADMIN.password });
}

/** Expects the starter's pages and scaled images in a folder. */
export function expectBuiltSite(dir) {
  const html = read(dir, 'posts/lighthouse/index.html');
  expect(html).toContain('Count the whole cycle');
  const [, image] = /<img[^>]* src="\/([^"]+)"/.exec(html);
  expect(readdirSync(dir, { recursive: true })).toContain(image);
}

/** Starts a server with a command line, reads a page of the starter, and changes a post in the admin. */
export async function expectWorkingServer(browser, shell, dir, line) {
  const server = shell.start(dir, line, { HOST: '127.0.0.1', PORT: '0' });
  try {
    const address = () => /http:\/\/127\.0\.0\.1:\d+/.exec(server.printed.all)?.[0];
    await vi.waitFor(() => expect(address(), server.printed.all).toBeDefined(), 180_000);
    expect(await (await fetch(`${address()}/posts/lighthouse`)).text()).toContain('Count the whole cycle');
    await retitleInAdmin(browser, address(), dir);
  } finally {
    await server.stop();
  }
}

async function retitleInAdmin(browser, origin, dir) {
  const { page, failures } = await openTab(browser, { reducedMotion: 'reduce' });
  const title = `Edited at ${new URL(origin).port}`;
  page.setDefaultTimeout(90_000);
  await page.request.post(`${origin}/api/login`, { data: ADMIN });
  const { result } = await (await page.request.get(`${origin}/api/Post?slug=low-tide`)).json();
  await page.goto(`${origin}/admin/content/Post/${result[0].id}`);
  await page.getByRole('textbox', { name: /^Title/ }).fill(title);
  await page.getByRole('button', { name: /^Publish( changes)?$/ }).click();
  await vi.waitFor(() => expect(read(dir, POST)).toContain(title), 60_000);
  expect(failures).toEqual([]);
  await page.close();
}

/** Whether a package is installed in a project. */
export function hasPackage(dir, name) {
  return readdirSync(join(dir, 'node_modules')).includes(name);
}
