import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ASTRO_NODE, packageJson, planAstro, projectFiles, runsAstro } from '../../src/cli/init-files.ts';
import { sourceOf } from '../../src/cli/init-source.ts';
import { corbel, REPOSITORY, read } from '../commands.ts';
import { folderWith } from '../sites.ts';

test('writes a project and says what to do next', async () => {
  const dir = folderWith();
  const result = await corbel(dir, 'init', 'My Site', '--no-astro');
  expect(result.stdout).toContain('Next:\n  cd "My Site"\n  npm install\n');
  expect(readdirSync(join(dir, 'My Site')).sort()).toEqual([
    '.gitignore',
    '.vscode',
    'README.md',
    'content',
    'package.json',
    'schema',
  ]);
  expect(JSON.parse(read(dir, 'My Site/package.json')).name).toBe('my-site');
});

test('keeps files that are already there', async () => {
  const own = '{ "scripts": { "build": "make" } }';
  const dir = folderWith({ 'package.json': own, 'README.md': 'Mine' });
  const result = await corbel(dir, 'init');
  expect(result.stdout).toMatch(
    /Kept your own package\.json, README\.md\..*npm install "?astro-corbel@file:/s,
  );
  expect([read(dir, 'package.json'), read(dir, 'README.md')]).toEqual([own, 'Mine']);
});

test('completes a package.json that only npm has written', async () => {
  const own = {
    type: 'commonjs',
    scripts: { test: 'exit 1' },
    devDependencies: { 'astro-corbel': 'file:a.tgz' },
  };
  const dir = folderWith({ 'package.json': own });
  expect((await corbel(dir, 'init', '--no-astro')).stdout).toContain('Added scripts and dependencies');
  const completed = JSON.parse(read(dir, 'package.json'));
  expect(completed).toMatchObject({ ...own, scripts: { test: 'exit 1', build: 'corbel build' } });
  expect(completed.dependencies).toEqual({});
});

test.each([
  ['a tarball', 'node_modules', 'file:../packed/corbel.tgz', 'file:../../packed/corbel.tgz'],
  ['a tarball, by a bare path', 'node_modules', '../packed/corbel.tgz', 'file:../../packed/corbel.tgz'],
  ['git', 'node_modules', 'git+file:///srv/corbel#v1', 'git+file:///srv/corbel#v1'],
  ['a registry, by pnpm', 'node_modules/.pnpm/astro-corbel@0.1.0/node_modules', '^0.1.0', '^0.1.0'],
  ['a tarball that is gone', 'node_modules', 'file:gone.tgz', 'file:../../owner/node_modules/astro-corbel'],
  ['nowhere that is known', 'node_modules', undefined, 'file:../../owner/node_modules/astro-corbel'],
])('names its own source when it was installed from %s', (_name, folder, spec, expected) => {
  const dir = folderWith({
    'owner/package.json': { dependencies: { 'astro-corbel': spec } },
    'packed/corbel.tgz': '',
  });
  const installed = join(dir, 'owner', folder, 'astro-corbel');
  expect(sourceOf('astro-corbel', installed, join(dir, 'sites/mine'))).toBe(expected);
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
  const [plain, hosted] = [false, true].map((withAstro) =>
    JSON.parse(projectFiles({ folderName: 'a', withAstro, source: '^1.0.0' }).get('package.json')),
  );
  expect([plain.scripts.build, ...Object.keys(plain.dependencies)]).toEqual(['corbel build', 'astro-corbel']);
  expect([hosted.scripts.build, ...Object.keys(hosted.dependencies)]).toEqual([
    'astro build',
    '@astrojs/node',
    'astro',
    'astro-corbel',
  ]);
});

test.each([
  [undefined, '20.19.0', false, undefined],
  [true, '20.19.0', true, '^24'],
  [true, '24.0.0', true, undefined],
  [false, '24.0.0', false, undefined],
])(
  'a project has a Node of its own only if Astro needs one (--astro %s on %s)',
  (wish, version, astro, node) => {
    const written = JSON.parse(
      packageJson({ folderName: 'a', source: '^1.0.0', ...planAstro(wish, version) }),
    );
    expect(['astro' in written.dependencies, written.devDependencies?.node]).toEqual([astro, node]);
    expect(written.allowScripts).toEqual(node && { node: true });
  },
);
