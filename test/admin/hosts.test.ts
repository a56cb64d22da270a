import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { astro, eventually, serveAstro, serveBuild, serveCorbel } from '../commands.ts';
import { createProject } from '../integrations/project.ts';
import { writeFiles } from '../sites.ts';

const CONFIG = `import node from '@astrojs/node';
import corbel from 'astro-corbel';
export default {
  base: '/docs', trailingSlash: 'always', adapter: node({ mode: 'standalone' }), integrations: [corbel()],
};`;

async function serveBuilt(dir) {
  expect(await astro(dir, 'build')).toMatchObject({ code: 0 });
  return serveBuild(join(dir, 'dist/server/entry.mjs'), dir, { NODE_ENV: 'production' });
}

test.each([
  ['corbel serve', (dir) => serveCorbel(dir, ['--base', '/docs']), true],
  ['astro dev', (dir) => serveAstro(dir, 'dev'), true],
  ['@astrojs/node in production', serveBuilt, false],
])('%s prints a link that leads into the admin', { timeout: 180_000 }, async (_name, serve, mayCode) => {
  const dir = createProject();
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, { 'astro.config.mjs': CONFIG });
  const server = await serve(dir);
  onTestFinished(server.stop);
  const link = await eventually(() => /http\S+\/docs\/admin\/setup\?key=\w{64}/.exec(server.printed.all)[0]);
  const body = new URLSearchParams({ name: 'ada', password: 'correct horse' });
  const created = await fetch(link, {
    method: 'POST',
    body,
    redirect: 'manual',
    headers: { Origin: server.origin },
  });
  const headers = { Cookie: created.headers.getSetCookie()[0].split(';')[0], Accept: 'text/html' };
  const get = (path) => fetch(server.origin + path, { headers });
  const shell = await (await get(created.headers.get('Location'))).text();
  const script = await get(/<script[^>]* src="([^"]+)"/.exec(shell)[1]);
  expect(await script.text()).toContain('Third-party notices');
  expect(await (await get('/docs/admin/content/Post')).text()).toContain('id="app"');
  expect(await (await get('/docs/admin/api/session')).json()).toMatchObject({
    user: { name: 'ada' },
    mayCode,
  });
});
