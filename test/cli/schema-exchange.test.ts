import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corbel, installPackages, read, start } from '../commands.ts';
import { folderWith } from '../sites.ts';

const POST = 'label: "`${x}` \\"]]>\\" \\\\ ü"\npublic: true\nproperties:\n  title: String\n';
const SITES = {
  'package.json': { type: 'module' },
  'a/schema/Post.yaml': POST,
  'b/schema/Post.yaml': 'properties:\n  old: String\n',
  'b/content/data/Post/one.yaml': 'old: Mine\n',
};

describe('corbel schema export and import', () => {
  test('keep the text apart from the summary, and ask before a value is lost', async () => {
    const dir = folderWith(SITES);
    const { stdout, stderr } = await corbel(dir, 'schema', 'export', 'Post', '--format', 'xml', '--dir', 'a');
    expect(stdout).toMatch(/^<\?xml.*<\/export>\n$/s);
    expect(stderr).toMatch(/^Types: Post\n.*Post: public: true is left out/s);

    await corbel(dir, 'schema', 'export', '--out', 'types.ts', '--dir', 'a');
    const refused = await corbel(dir, 'schema', 'import', 'types.ts', '--dir', 'b');
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('--yes') });
    expect(read(dir, 'b/content/data/Post/one.yaml')).toBe('old: Mine\n');
    expect((await corbel(dir, 'schema', 'import', 'types.ts', '--dir', 'b', '--yes')).code).toBe(0);
    expect(read(dir, 'b/schema/Post.yaml')).toContain('title: String');
  }, 60_000);

  test('give a script that Node runs', async () => {
    const dir = folderWith({ ...SITES, 'c/content/site.yaml': '' });
    installPackages(dir);
    const { stdout } = await corbel(dir, 'schema', 'export', '--format', 'ts', '--dir', 'a');
    await corbel(dir, 'schema', 'export', '--out', 'types.ts', '--dir', 'a');
    expect(await start('types.ts', ['--dir', 'c'], { cwd: dir }).ended).toMatchObject({ code: 0 });
    expect((await corbel(dir, 'schema', 'export', '--format', 'ts', '--dir', 'c')).stdout).toBe(stdout);
  }, 60_000);

  test.each([
    [['export'], 'error: no format is given. Write --format xml, json or ts.\n'],
    [['export', '--out', 'x.xml', '--unicode'], 'error: --unicode is an option of a script.'],
    [['import', 'bad.xml'], 'bad.xml:2:1: error: "../x" cannot be a name.'],
  ])(
    'refuse %j',
    async (args, expected) => {
      const dir = folderWith({ 'bad.xml': '<export>\n<type name="../x"/></export>' });
      expect(await corbel(dir, 'schema', ...args)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(expected),
      });
      expect(existsSync(join(dir, 'schema'))).toBe(false);
    },
    60_000,
  );
});
