import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { exportApplication, importApplication, openSite } from '../../../src/core.ts';
import { formatLoss } from '../../../src/structure/exchange/loss.ts';
import { folderWith } from '../../sites.ts';

export const PASSWORD = 'a long password';

/** Opens a folder with a store of its own. */
export async function open(dir, state = join(dir, '.corbel')) {
  const site = await openSite(dir, { state, log: () => {}, onProblem: () => {} });
  onTestFinished(() => site.close());
  return site;
}

/** Imports an export, which has to leave no error, and opens it as it was and as it is now. */
export async function imported(files) {
  const [source, dir] = [folderWith(files), folderWith()];
  const result = await importApplication(source, dir, { state: '.corbel' });
  expect(result.problems).toEqual([]);
  return {
    ...result,
    before: await open(source, folderWith()),
    after: await open(dir),
    losses: result.losses.map(formatLoss),
    read: (path) => readFileSync(join(dir, path), 'utf8'),
  };
}

/** Exports a site, and opens the export. */
export async function exported(site, options = {}) {
  const dir = folderWith();
  const result = await exportApplication(site, dir, options);
  return {
    ...result,
    after: await open(dir, folderWith()),
    losses: result.losses.map(formatLoss),
    read: (path) => readFileSync(join(dir, path), 'utf8'),
  };
}

/** The status and text of a page, with each run of white space as one blank, and none around blocks. */
export async function shown(site, path, user) {
  const headers = user ? { 'X-User': user, 'X-Password': PASSWORD } : {};
  const response = await site.fetch(new Request(`http://localhost${path}`, { headers }));
  const text = (await response.text()).replace(/\s+/g, ' ');
  return `${response.status} ${text.replace(/ ?(<\/?(html|head|body|div|p|ul|h1|main)\b[^>]*>) ?/g, '$1').trim()}`;
}

/** Expects two sites to answer alike, and gives the answers. */
export async function expectSame({ before, after }, paths, users = [undefined]) {
  const answers = [];
  for (const user of users) {
    for (const path of paths) {
      answers.push(await shown(before, path, user));
      expect(await shown(after, path, user), `${path} as ${user}`).toBe(answers.at(-1));
    }
  }
  return answers;
}
