import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verifyPassword } from '../../src/formats/password-hash.ts';
import { addUser, read } from '../commands.ts';
import { folderWith } from '../sites.ts';

test('the bundled command hashes passwords at the full cost', async () => {
  const dir = folderWith({ 'content/site.yaml': 'title: Mine' });
  const headers = await addUser(dir, 'ada');
  const names = readdirSync(join(dir, '.corbel')).filter((name) => name.startsWith('store.'));
  const [hash] = /\$scrypt\$[^"]+/.exec(names.map((name) => read(dir, `.corbel/${name}`)).join());
  expect(hash).toMatch(/^\$scrypt\$ln=15,r=8,p=3\$/);
  expect(await verifyPassword(headers['X-Password'], hash)).toBe(true);
});
