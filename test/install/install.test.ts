import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { launchBrowser } from '../browser.ts';
import { REPOSITORY, read } from '../commands.ts';
import { typeErrorsIn } from './consumer.ts';
import { emptyFolder, NEW_NODE, oldestNode } from './shell.ts';
import { addAdmin, expectBuiltSite, expectWorkingServer, hasPackage } from './visit.ts';

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const dependenciesOf = (dir) => JSON.parse(read(dir, 'package.json')).dependencies;
let [browser, oldNode] = [];

beforeAll(async () => {
  [browser, oldNode] = await Promise.all([launchBrowser(), oldestNode()]);
  expect(await oldNode.run(emptyFolder(), 'npx -c "node -v"')).toMatch(/^v20\./);
});
afterAll(() => browser?.close());

describe('from the tarball, through npx', () => {
  let [tarball, plain, hosted] = [];

  beforeAll(async () => {
    const packed = emptyFolder();
    await NEW_NODE.run(REPOSITORY, `npm pack --pack-destination "${packed}"`);
    tarball = join(packed, readdirSync(packed)[0]);
    [plain, hosted] = [emptyFolder(), emptyFolder()];
    await oldNode.run(plain, `npx --yes --package "${tarball}" corbel init && npm install`);
    await NEW_NODE.run(hosted, `npx --yes --package "${tarball}" corbel init && npm install`);
  });

  test('a project depends on that tarball', () => {
    for (const dir of [plain, hosted])
      expect(join(dir, dependenciesOf(dir)['astro-corbel'].replace(/^file:/, ''))).toBe(tarball);
  });

  test('on Node 20 it builds and serves without Astro', async () => {
    expect(hasPackage(plain, 'astro')).toBe(false);
    await oldNode.run(plain, 'npm run build');
    expectBuiltSite(join(plain, 'dist'));
    await addAdmin(oldNode, plain);
    await expectWorkingServer(browser, oldNode, plain, 'npm start -- --port 0');
  });

  test('on Node 20 it says how to get Astro, which then comes with a newer Node', async () => {
    const dir = emptyFolder();
    const init = (flags) => oldNode.run(plain, `node_modules/.bin/corbel init ${dir}/${flags}`);
    expect(await init('without')).toContain('run init with --astro');
    expect(await init('with --astro')).toContain('the project installs Node 24 for its scripts');
    expect(dependenciesOf(join(dir, 'with'))).toHaveProperty('astro');
  });

  test('on Node 24 it builds and serves with Astro, and in its dev server', async () => {
    await addAdmin(NEW_NODE, hosted);
    await expectWorkingServer(browser, NEW_NODE, hosted, 'npm start');
    expectBuiltSite(join(hosted, 'dist/client'));
    await expectWorkingServer(browser, NEW_NODE, hosted, 'npm run dev -- --host 127.0.0.1 --port 0');
  });

  test('the types of the core need nothing more', () => {
    expect(typeErrorsIn(plain, 'core')).toEqual([]);
  });

  test('the types of the other entry points need only Astro', () => {
    expect(typeErrorsIn(hosted, 'astro')).toEqual([]);
  });

  test('editors find the JSON Schemas, and the project finds the manual', () => {
    const schemas = Object.keys(JSON.parse(read(plain, '.vscode/settings.json'))['yaml.schemas']);
    expect(schemas.map((path) => JSON.parse(read(plain, path)).title)).toContain('A Corbel type');
    expect(existsSync(join(plain, 'node_modules/astro-corbel/docs/cli.md'))).toBe(true);
  });
});

describe('from a git URL, installed first', () => {
  let [url, dir] = [];

  beforeAll(async () => {
    // A commit of the files as they are, since the checkout may have edits or no history.
    const repository = emptyFolder();
    const git = `git -c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false --work-tree "${REPOSITORY}"`;
    await NEW_NODE.run(repository, `git init -q && ${git} add -A && ${git} commit -qnm Snapshot`);
    [url, dir] = [`git+${pathToFileURL(repository)}`, emptyFolder()];
    await oldNode.run(dir, `npm install "${url}"`);
    await NEW_NODE.run(dir, 'npx corbel init');
    await addAdmin(oldNode, dir);
  });

  test('the project keeps that URL, and hands it on to the next', async () => {
    await oldNode.run(dir, 'npx corbel init next');
    for (const each of [dir, join(dir, 'next')]) expect(dependenciesOf(each)['astro-corbel']).toBe(url);
  });

  test('it builds and serves without Astro', async () => {
    expect(hasPackage(dir, 'astro')).toBe(false);
    await oldNode.run(dir, 'npm run static');
    expectBuiltSite(join(dir, 'dist'));
    await expectWorkingServer(browser, NEW_NODE, dir, 'npm run serve -- --port 0');
  });

  test('it builds and serves with Astro', async () => {
    await NEW_NODE.run(dir, 'npm install');
    await expectWorkingServer(browser, NEW_NODE, dir, 'npm start');
    expectBuiltSite(join(dir, 'dist/client'));
  });
});
