import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Writes files below a folder. Text and bytes are written as they are, anything else as JSON. */
export function writeFiles(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(dir, path), isRaw ? content : JSON.stringify(content, null, 2));
  }
}

/** A folder with these files that is removed after the test. */
export function folderWith(files = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'corbel-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, files);
  return dir;
}

/** Opens a site made of these files, such as `schema/Post.yaml` and `content/pages/index.html`. */
export async function siteWith(files = {}, options = {}) {
  const { openSite } = await import('../src/core.ts');
  const dir = folderWith(files);
  const site = await openSite(dir, { state: join(dir, '.corbel'), log: () => {}, ...options });
  onTestFinished(() => site.close());
  return site;
}

/** The body of the response to a GET. */
export async function get(site, path, init = {}) {
  return (await site.fetch(new Request(`http://localhost${path}`, init))).text();
}
