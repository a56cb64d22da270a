import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';

const PACKED = fileURLToPath(new URL('../node_modules/@sparticuz/chromium/bin', import.meta.url));
const CACHE = fileURLToPath(new URL('../node_modules/.cache', import.meta.url));

/** Starts a headless Chromium that reaches only this machine. `CORBEL_TEST_BROWSER` names another binary. */
export function launchBrowser() {
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-domain-reliability',
    '--disable-gpu',
    '--no-pings',
    '--no-proxy-server',
    '--no-zygote',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  ];
  if (process.env.CORBEL_TEST_BROWSER) {
    return chromium.launch({ executablePath: process.env.CORBEL_TEST_BROWSER, args });
  }
  const dir = unpackedBrowser();
  const env = { ...process.env, LD_LIBRARY_PATH: join(dir, 'lib'), FONTCONFIG_FILE: join(dir, 'own.conf') };
  return chromium.launch({ executablePath: join(dir, 'chromium'), args, env });
}

/** A new tab, and the list of what goes wrong in it: failed requests and errors in scripts. */
export async function openTab(browser, options = {}) {
  const page = await browser.newPage(options);
  const failures = [];
  page.on('pageerror', (error) => failures.push(error.message));
  page.on('response', (response) => response.status() >= 400 && failures.push(response.url()));
  page.on('request', (request) => {
    if (!['localhost', '127.0.0.1'].includes(new URL(request.url()).hostname)) failures.push(request.url());
  });
  return { page, failures };
}

/**
 * Unpacks the browser with the libraries and the font that a bare system lacks. The package's own unpacking
 * does that only on AWS Lambda, and into one place that users and parallel tests would fight over.
 */
function unpackedBrowser() {
  const dir = join(CACHE, `corbel-chromium-${statSync(join(PACKED, 'chromium.br')).size}`);
  if (existsSync(dir)) return dir;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${dir}-`);
  const inflate = (name) => brotliDecompressSync(readFileSync(join(PACKED, `${name}.br`)));
  writeFileSync(join(draft, 'chromium'), inflate('chromium'), { mode: 0o755 });
  for (const archive of ['al2023.tar', 'fonts.tar', 'swiftshader.tar']) {
    execFileSync('tar', ['-xf', '-', '-C', draft], { input: inflate(archive) });
  }
  const system = '<include ignore_missing="yes">/etc/fonts/fonts.conf</include>';
  const own = `<dir>${dir}/fonts</dir><cachedir>${dir}/font-cache</cachedir>`;
  writeFileSync(join(draft, 'own.conf'), `<fontconfig>${system}${own}</fontconfig>`);
  try {
    renameSync(draft, dir);
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(dir)) throw error;
  }
  return dir;
}
