import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { loadSite } from '../../../src/core.ts';
import { formatProblem } from '../../../src/problems/problem.ts';
import { newDatabase } from '../../postgres.ts';
import { folderWith } from '../../sites.ts';

/** A deployment on one database. Each `open` is another server, with its own copy of the files and its own state. */
export async function deploymentWith(files, url = undefined) {
  const source = folderWith({ 'content/.gitkeep': '', ...files });
  const database = url ?? (await newDatabase());
  const checkout = () => {
    const dir = folderWith();
    cpSync(source, dir, { recursive: true });
    return dir;
  };
  const open = async ({ dir = checkout(), url = database, ...options } = {}) => {
    const heard = [];
    const site = await loadSite(dir, {
      state: join(dir, '.corbel'),
      env: { CORBEL_DATABASE_URL: url },
      log: () => {},
      onProblem: (problem) => heard.push(problem),
      timeLimit: 60_000,
      ...options,
    });
    onTestFinished(() => site.close());
    const run = async (code, as = 'superadmin') =>
      JSON.parse(await site.evaluate(`\${{ JSON.stringify((() => {\n${code}\n})() ?? null) }}`, { as }));
    const names = (type) => run(`return $.find('${type}').map((node) => node.name)`);
    const send = (method, path, { body, ...headers } = {}) =>
      site.fetch(
        new Request(`http://localhost${path}`, {
          method,
          headers: { 'Content-Type': 'application/json', ...headers },
          body: body && JSON.stringify(body),
        }),
        { remoteAddress: '127.0.0.1' },
      );
    const text = async (path, headers = {}) => (await send('GET', path, headers)).text();
    return Object.assign(site, { run, names, send, text, heard, messages: site.problems.map(formatProblem) });
  };
  return { url: database, source, checkout, open };
}
