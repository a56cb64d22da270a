import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { launchBrowser, openTab } from '../browser.ts';
import { bundle } from './bundle.ts';

const WIDE = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 800 };
/** One for all tabs of a test. */
let launching: ReturnType<typeof launchBrowser> | undefined;

/**
 * A tab at a path of the app, signed in as a user; with `as: null`, as nobody. `failures` collects errors in
 * scripts, failed requests, and what the page's policy refuses. The other options are Playwright's.
 */
export async function openAdmin(site, { as = 'admin', path = '', ...options } = {}) {
  const [browser] = await Promise.all([sharedBrowser(), bundle()]);
  const { page, failures } = await openTab(browser, { viewport: WIDE, reducedMotion: 'reduce', ...options });
  page.setDefaultTimeout(15_000);
  page.on('console', (line) => /Content Security Policy/i.test(line.text()) && failures.push(line.text()));
  if (as)
    await page.request.post(`${site.url}/structr/rest/login`, {
      data: { name: as, password: site.password },
    });
  const goto = async (to) => {
    await page.goto(`${site.url}/admin${to}`);
    await page.locator('h1').first().waitFor();
  };
  await goto(path);
  return { page, failures, goto };
}

/** The serious and critical faults that axe finds on a page, one line each. */
export async function axe(page) {
  if (!(await page.evaluate(() => 'axe' in window)))
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() =>
    window.axe.run({ iframes: false, preload: false, resultTypes: ['violations'] }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`));
}

/** If `CORBEL_SHOTS` names a folder, saves `NAME.png`, `NAME-dark.png` and `NAME-phone.png` there. */
export async function shot(page, name) {
  const dir = process.env.CORBEL_SHOTS;
  if (!dir) return;
  const viewport = page.viewportSize();
  const show = async (colorScheme, size) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  };
  for (const [ending, colorScheme, size] of [
    ['', 'light', WIDE],
    ['-dark', 'dark', WIDE],
    ['-phone', 'light', PHONE],
  ]) {
    await show(colorScheme, size);
    await page.screenshot({ path: join(dir, `${name}${ending}.png`) });
  }
  await show('light', viewport);
}

function sharedBrowser() {
  if (launching) return launching;
  const launched = launchBrowser();
  launching = launched;
  onTestFinished(async () => {
    launching = undefined;
    await (await launched).close();
  });
  return launched;
}
