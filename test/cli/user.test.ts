import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addUser } from '../../src/cli/user-add.ts';
import { openSite } from '../../src/core.ts';
import { folderWith } from '../sites.ts';

function project(password = 'correct horse') {
  const dir = folderWith({ 'content/security/groups.yaml': 'Editors: {}' });
  const state = join(dir, '.corbel');
  vi.stubEnv('CORBEL_PASSWORD', password);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    vi.unstubAllEnvs();
    log.mockRestore();
  });
  return { dir, state, add: (name, flags = {}) => addUser(name, { dir, state, ...flags }) };
}

test('an added user is kept with their groups, and can sign in', async () => {
  const { dir, state, add } = project();
  await add('ada', { email: 'ada@example.org', admin: true, group: ['Editors'] });
  await expect(add('ada')).rejects.toThrow('a user named "ada" already exists');
  await expect(add('bo', { email: 'Ada@example.org' })).rejects.toThrow(
    'with the address "Ada@example.org" already exists',
  );
  const site = await openSite(dir, { state });
  onTestFinished(() => site.close());
  expect(await site.evaluate('${me.isAdmin} ${first(me.groups).name}', { as: 'ada' })).toBe('true Editors');
  const headers = { 'X-User': 'ada', 'X-Password': 'correct horse' };
  expect((await site.fetch(new Request('http://localhost/admin', { headers }))).status).toBe(200);
});

test('an unknown group, a short password and a missing one are refused', async () => {
  await expect(project().add('ada', { group: ['Editor'] })).rejects.toMatchObject({
    hint: 'Did you mean "Editors"?',
  });
  await expect(project('short').add('ada')).rejects.toThrow('at least 8 characters');
  await expect(project('').add('ada')).rejects.toMatchObject({
    hint: 'Set the environment variable CORBEL_PASSWORD.',
  });
});
