import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, it, onTestFinished, vi } from 'vitest';
import { addSchemaCommand } from '../../src/cli/schema.ts';
import { folderWith } from '../sites.ts';

function project(files = {}) {
  const dir = folderWith({
    'schema/Shop.yaml': 'properties:\n  zip: String\n',
    'content/data/Shop/a.yaml': 'zip: "8010"\n',
    ...files,
  });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const schema = async (...args) => {
    const program = new Command().option('--state <dir>');
    addSchemaCommand(program);
    await program.parseAsync(['schema', ...args, '--dir', dir, '--state', join(dir, '.corbel')], {
      from: 'user',
    });
    return log.mock.lastCall[0];
  };
  return { dir, schema, read: (path) => readFileSync(join(dir, path), 'utf8') };
}

it('builds a structure step by step, and shows it', async () => {
  const { schema, read } = project();
  await schema('add', 'Shop.venue', 'Group');
  await schema('move', 'Shop.zip', '--into', 'Shop.venue');
  await schema('set', 'Shop.venue.zip', 'type=Integer', 'hint=Four digits: no more');
  await schema('copy', 'Shop.venue', '--below', 'Shop.venue', '--as', 'billing');
  await schema('add', 'Shop:methods.one', '{ return 1; }');
  expect(await schema('show')).toMatch(
    /^Shop \(1 instance\)\n {2}venue: Group 0..1, uses venue\n {4}zip: Integer 0..1\n {2}billing: /,
  );
  expect(await schema('show', 'Shop:methods.one')).toBe('{ return 1; }');
  expect(JSON.parse(await schema('show', 'Shop.billing.zip', '--json')).hint).toBe('Four digits: no more');
  expect(read('content/data/Shop/a.yaml')).toMatch(/^venue: \{ zip: "?8010"? \}\n$/);
});

it('prints diffs in a dry run, and needs the token or --yes to lose a value', async () => {
  const { schema, read } = project();
  const text = await schema('remove', 'Shop.zip', '--dry-run');
  expect(text).toContain('-zip: "8010"');
  expect(text).toContain('Lost:\n  Shop "a" zip: "8010"');
  await expect(schema('remove', 'Shop.zip')).rejects.toMatchObject({
    message: 'this would lose 1 value',
    hint: expect.stringContaining('--yes'),
  });
  expect(await schema('remove', 'Shop.zip', '--confirm', /token (\w+)/.exec(text)[1])).toContain(
    'Changed 2 files and 0 stored rows.',
  );
  expect(read('content/data/Shop/a.yaml')).toBe('');
});

it('applies a file of operations, and refuses bad arguments', async () => {
  const { dir, schema, read } = project({
    'steps.json': [{ op: 'rename', path: 'Shop.zip', to: 'code' }],
    'bad.json': '[{',
  });
  expect(JSON.parse(await schema('apply', join(dir, 'steps.json'), '--json')).files).toHaveLength(2);
  expect(read('content/data/Shop/a.yaml')).toBe('code: "8010"\n');
  await expect(schema('apply', join(dir, 'bad.json'))).rejects.toThrow('this is not JSON');
  await expect(schema('move', 'Shop.code')).rejects.toThrow('give one of --into, --above and --below');
  await expect(schema('set', 'Shop.code', 'unique')).rejects.toThrow('"unique" is not key=value');
});
