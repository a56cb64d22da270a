import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ASTRO_NODE, projectFiles, runsAstro } from '../../src/cli/init-files.ts';
import { corbel, REPOSITORY, read } from '../commands.ts';
import { folderWith } from '../sites.ts';

test('writes a project and says what to do next', async () => {
  const dir = folderWith();
  const result = await corbel(dir, 'init', 'My Site');
  expect(result.stdout).toContain('Next:\n  cd "My Site"\n  npm install\n');
  expect(readdirSync(join(dir, 'My Site')).sort()).toEqual([
    '.gitignore',
    'README.md',
    'astro.config.mjs',
    'content',
    'package.json',
    'schema',
  ]);
  expect(JSON.parse(read(dir, 'My Site/package.json')).name).toBe('my-site');
});

test('keeps files that are already there', async () => {
  const dir = folderWith({ 'package.json': '{}', 'README.md': 'Mine' });
  const result = await corbel(dir, 'init');
  expect(result.stdout).toMatch(/Kept your own package\.json, README\.md\..*npm install astro-corbel/s);
  expect([read(dir, 'package.json'), read(dir, 'README.md')]).toEqual(['{}', 'Mine']);
});

test('writes nothing into a folder that has content', async () => {
  const dir = folderWith({ 'content/site.yaml': 'title: Mine' });
  const result = await corbel(dir, 'init');
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('"content" already exists') });
  expect(readdirSync(dir, { recursive: true })).toEqual(['content', 'content/site.yaml']);
});

test('depends on Astro only where Node can run it', () => {
  expect(JSON.parse(read(REPOSITORY, 'node_modules/astro/package.json')).engines.node).toBe(
    `>=${ASTRO_NODE}`,
  );
  expect(['20.19.0', '22.9.0', ASTRO_NODE, '24.0.0'].map(runsAstro)).toEqual([false, false, true, true]);
  const [plain, hosted] = [false, true].map((flag) =>
    JSON.parse(projectFiles('a', flag).get('package.json')),
  );
  expect([plain.scripts.build, ...Object.keys(plain.dependencies)]).toEqual(['corbel build', 'astro-corbel']);
  expect([hosted.scripts.build, ...Object.keys(hosted.dependencies)]).toEqual([
    'astro build',
    '@astrojs/node',
    'astro',
    'astro-corbel',
  ]);
});
