import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { writeCompletions } from '../../src/cli/schema-completions.ts';
import { REPOSITORY, read } from '../commands.ts';
import { folderWith } from '../sites.ts';

const SETTINGS = '.vscode/settings.json';

async function complete(dir) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await writeCompletions({ dir, state: join(dir, '.corbel') });
  return JSON.parse(read(dir, SETTINGS));
}

function fits(dir, name, yaml) {
  const schema = JSON.parse(read(dir, `.vscode/corbel/${name}.json`));
  return new Ajv({ allowUnionTypes: true }).validate(schema, parse(yaml));
}

test("the starter's data fits the schemas of its types", async () => {
  const dir = folderWith();
  for (const name of ['schema', 'content'])
    cpSync(join(REPOSITORY, name), join(dir, name), { recursive: true });
  const files = (await complete(dir))['yaml.schemas'];
  expect(files['./.vscode/corbel/Tag.list.json']).toContain('content/data/Tag.yaml');
  expect(files['./.vscode/corbel/Author.node.json']).toContain('content/data/Author/*.yaml');
  expect(fits(dir, 'Tag.list', read(dir, 'content/data/Tag.yaml'))).toBe(true);
  expect(fits(dir, 'Author.node', read(dir, 'content/data/Author/field-desk.yaml'))).toBe(true);
  expect(fits(dir, 'Post.node', read(dir, 'content/data/Post/low-tide.md').split('---\n')[1])).toBe(true);
});

test('a schema offers the keys that a file can give, with hints and choices', async () => {
  const dir = folderWith({
    'content/site.yaml': '',
    'schema/Shop.yaml': `properties:
  size: { type: Enum, values: [small, large], hint: By floor area }
  open: Boolean
  shout: { type: Function, read: upper(this.name) }
  venue: { type: "Group[]", properties: { town: String } }`,
  });
  await complete(dir);
  const { properties } = JSON.parse(read(dir, '.vscode/corbel/Shop.node.json'));
  expect(properties.size).toMatchObject({ description: 'By floor area\nEnum', examples: ['small', 'large'] });
  expect(properties).not.toHaveProperty('shout');
  const files = ['{ open: yes, venue: [{ town: Graz }] }', 'open: perhaps', 'venue: [{ town: [a] }]'];
  expect(files.map((yaml) => fits(dir, 'Shop.node', yaml))).toEqual([true, false, false]);
});

test('other settings stay, and the schemas of a type that is gone go', async () => {
  const dir = folderWith({
    'content/site.yaml': '',
    'schema/Shop.yaml': '',
    '.vscode/corbel/Gone.node.json': {},
    [SETTINGS]: {
      'editor.tabSize': 2,
      'yaml.schemas': { mine: 'a.yaml', './.vscode/corbel/Gone.node.json': [] },
    },
  });
  const settings = await complete(dir);
  expect(settings).toMatchObject({ 'editor.tabSize': 2, 'yaml.schemas': { mine: 'a.yaml' } });
  expect(JSON.stringify(settings)).not.toContain('Gone');
  expect(readdirSync(join(dir, '.vscode/corbel'))).toEqual(['Shop.list.json', 'Shop.node.json']);
});

test('settings with comments are left as they are', async () => {
  const dir = folderWith({ 'content/site.yaml': '', [SETTINGS]: '// Mine\n{}' });
  await expect(complete(dir)).rejects.toMatchObject({
    message: expect.stringContaining('is not plain JSON, so it was left as it is'),
    hint: expect.stringContaining('"yaml.schemas": {'),
  });
  expect(read(dir, SETTINGS)).toBe('// Mine\n{}');
});
