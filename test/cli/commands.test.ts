import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CORBEL, corbel, eventually, PLAIN_NODE, REPOSITORY, read, start } from '../commands.ts';
import { folderWith, writeFiles } from '../sites.ts';

const SITE = {
  'schema/Post.yaml': 'public: true\nproperties:\n  title: String\n',
  'content/data/Post/one.yaml': 'title: One\n',
  'content/data/Post/two.yaml': 'title: Two\ndraft: true\n',
  'content/pages/index.html': `<a c:each="post in find('Post')" href="/">\${post.title}</a>`,
};
const MISSPELT = { 'content/pages/index.html': `<p c:each="post in find('Post')">\n\${post.titel}</p>` };
const BROKEN = { 'content/pages/index.html': '<p>${uper("a")}</p>' };

describe('corbel', () => {
  test('prints its version, and help with examples', async () => {
    const { version } = JSON.parse(read(REPOSITORY, 'package.json'));
    expect((await corbel(REPOSITORY, '--version')).stdout).toBe(`${version}\n`);
    expect((await corbel(REPOSITORY, 'build', '--help')).stdout).toMatch(
      /--state.*Examples:\n {2}corbel build/s,
    );
  });

  test('suggests the command that was meant', async () => {
    const result = await corbel(REPOSITORY, 'biuld');
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('Did you mean build?') });
  });

  test('names a folder that is not there, without a stack trace', async () => {
    expect(await corbel(folderWith(), 'check', 'nowhere')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: "nowhere" is not a folder\. [^\n]+\n$/),
    });
  });

  test('takes options from corbel.config.mjs', async () => {
    const dir = folderWith({
      'corbel.config.mjs': "export default { content: 'site', base: '/docs' };",
      'site/pages/index.html': '<a href="/">Home</a>',
    });
    await corbel(dir, 'build');
    expect(read(dir, 'dist/index.html')).toContain('href="/docs/"');
  });

  test.each([
    ["export default { contnet: 'x' };", 'there is no option "contnet". Did you mean "content"?'],
    ['export default { state: 3 };', 'the option "state" must be of type string, but is of type number'],
    ['export default {', 'the file cannot be loaded'],
    ['<<<<<<< HEAD', 'the file holds an unresolved merge conflict'],
    [
      Buffer.from('\uFEFFexport default {};', 'utf16le'),
      'the file cannot be loaded: Node does not read UTF-16',
    ],
  ])('refuses a bad config (%#)', async (config, message) => {
    const result = await corbel(folderWith({ 'corbel.config.mjs': config }), 'check');
    expect(result.stderr).toContain(`corbel.config.mjs:1:1: error: ${message}`);
    expect(result.code).toBe(1);
  });
});

describe('corbel check', () => {
  test('passes a sound site', async () => {
    const result = await corbel(folderWith(SITE), 'check');
    expect(result).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringContaining('Found no problems'),
    });
  });

  test('prints a mistake with its place and the fix', async () => {
    const result = await corbel(folderWith({ ...SITE, ...MISSPELT }), 'check');
    expect(result.stderr).toMatch(
      /^content\/pages\/index.html:2:\d+: error: .*"titel".*Did you mean "title"\?/,
    );
    expect(result).toMatchObject({ code: 1, stdout: expect.stringContaining('Found 1 error in') });
  });

  test('prints only JSON with --json', async () => {
    const result = await corbel(folderWith({ ...SITE, ...BROKEN }), 'check', '--json');
    expect(JSON.parse(result.stdout)).toMatchObject({
      ok: false,
      errors: 1,
      problems: [{ level: 'error', location: { file: 'content/pages/index.html', line: 1 } }],
    });
    expect(result.code).toBe(1);
  });
});

describe('corbel build', () => {
  test('writes to --out under --base, and leaves the project as it was', async () => {
    const [dir, cwd] = [folderWith(SITE), folderWith()];
    const result = await corbel(cwd, 'build', dir, '--out', 'public', '--base', '/x', '--static-api');
    expect(result.stdout).toMatch(/^Wrote 1 page, .* to public in .*, with no problems\.\n$/);
    expect(read(cwd, 'public/index.html')).toContain('<a href="/x/">One</a>');
    expect(existsSync(join(cwd, 'public/api'))).toBe(true);
    expect(readdirSync(dir)).toEqual(['content', 'schema']);
  });

  test('keeps the previous output when it fails', async () => {
    const dir = folderWith(SITE);
    await corbel(dir, 'build');
    writeFiles(dir, BROKEN);
    const result = await corbel(dir, 'build');
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('The build failed with 1 error'),
    });
    expect(read(dir, 'dist/index.html')).toContain('One');
  });

  test('refuses to replace the folder that it reads', async () => {
    const dir = folderWith(SITE);
    expect((await corbel(dir, 'build', '--out', '.')).code).toBe(1);
    expect(read(dir, 'content/data/Post/one.yaml')).toBe('title: One\n');
  });

  test('follows edits with --watch, and keeps the last good output', async () => {
    const dir = folderWith(SITE);
    const watch = start(CORBEL, ['build', '--watch'], { cwd: dir, node: PLAIN_NODE });
    onTestFinished(watch.stop);
    await eventually(() => expect(watch.printed.stdout).toContain('Watching for changes'));

    writeFiles(dir, BROKEN);
    await eventually(() => expect(watch.printed.stderr).toContain('The build failed'));
    expect(read(dir, 'dist/index.html')).toContain('One');

    writeFiles(dir, { ...SITE, 'content/data/Post/one.yaml': 'title: Edited\n' });
    await eventually(() => expect(read(dir, 'dist/index.html')).toContain('Edited'));
  });
});

describe('corbel eval', () => {
  test('runs as an anonymous visitor unless --as names a user', async () => {
    const dir = folderWith(SITE);
    const count = '${size(find("Post"))}';
    expect(await corbel(dir, 'eval', count)).toMatchObject({ code: 0, stdout: '1\n', stderr: '' });
    expect((await corbel(folderWith(), 'eval', count, '--dir', dir, '--as', 'superadmin')).stdout).toBe(
      '2\n',
    );
  });

  test('keeps the log out of the result', async () => {
    const result = await corbel(folderWith(), 'eval', '${log("noted")}done');
    expect(result).toMatchObject({ stdout: 'done\n', stderr: expect.stringContaining('noted') });
  });

  test.each([
    [['${uper("a")}'], 'Did you mean "upper"?'],
    [['${upper("a"}'], 'error:'],
    [['${{ throw new Error("no luck") }}'], 'no luck'],
    [['a', '--as', 'nobody'], '"nobody"'],
  ])('fails for %j', async (args, message) => {
    const result = await corbel(folderWith(), 'eval', ...args);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });
});
