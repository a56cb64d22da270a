import { expect, test } from 'vitest';
import { CORBEL, start } from '../commands.ts';
import { folderWith } from '../sites.ts';

test('JavaScript runs under --expose-gc', async () => {
  const options = { cwd: folderWith(), env: { NODE_OPTIONS: '--expose-gc' } };
  expect(await start(CORBEL, ['eval', '${{ return 1 + 1; }}'], options).ended).toMatchObject({
    code: 0,
    stdout: '2\n',
  });
});
