import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runExport, runImport } from '../../src/cli/transfer.ts';
import { folderWith } from '../sites.ts';
import { CLUB } from '../structure/application/club.ts';

test('import and export say what they wrote, and what they left out', async () => {
  const lines = [];
  for (const stream of ['log', 'error'])
    vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  onTestFinished(() => vi.restoreAllMocks());
  const dir = join(folderWith(), 'new');
  const state = join(dir, '.corbel');
  await runImport(folderWith(CLUB), dir, { state });
  expect(lines.splice(0).join('\n')).toMatch(
    /no "Footer" to include[\s\S]*Wrote \d+ files[\s\S]*Users, rights and stored data/,
  );
  await runExport(join(dir, 'out.zip'), dir, { state, data: true });
  expect(lines.at(-1)).toBe('Users and secrets are left out; --users adds them.');
});
