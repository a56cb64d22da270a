import { expect, test } from 'vitest';
import { announceAdmin } from '../../src/host/server.ts';
import { addUser, adminSite, PASSWORD } from './harness.ts';

async function freshSite() {
  const site = await adminSite(
    { 'content/site.yaml': 'registration: true' },
    { admin: false, base: '/shop' },
  );
  const [link] = /http\S+/.exec(announceAdmin(site.live.site));
  const path = link.slice(site.url.length);
  const submit = (fields, to = path) =>
    site.as().post(to, new URLSearchParams({ password: PASSWORD, ...fields }));
  const admins = () =>
    site.live.site.evaluate("${join(extract(find('User', 'isAdmin', true), 'name'), ' ')}", {
      as: 'superadmin',
    });
  return { site, path, submit, admins };
}

test('the printed link outlasts a look, a mistake and a reload, and then signs the first admin in, once', async () => {
  const { site, path, submit, admins } = await freshSite();
  expect(path).toMatch(/^\/admin\/setup\?key=[\da-f]{64}$/);
  expect((await site.as().get(path)).body).toContain('Create the first admin');
  expect((await submit({ name: 'ada', password: 'short' })).status).toBe(422);
  await site.live.reload();
  const answers = await Promise.all([submit({ name: 'ada' }), submit({ name: 'ada' })]);
  expect(answers.map(({ status }) => status).sort()).toEqual([303, 410]);
  const { headers } = answers.find(({ status }) => status === 303);
  expect(headers.get('Location')).toBe('/shop/admin');
  const session = await site
    .as()
    .get('session', undefined, { Cookie: headers.getSetCookie()[0].split(';')[0] });
  expect(session.body.user).toMatchObject({ name: 'ada', isAdmin: true });
  expect(await admins()).toBe('ada');
  expect(announceAdmin(site.live.site)).toBe('The admin is at /shop/admin.');
});

test('another key creates nobody', async () => {
  const { submit, admins } = await freshSite();
  for (const key of ['', 'f'.repeat(64)]) {
    const { status, body } = await submit({ name: 'ada' }, `/admin/setup?key=${key}`);
    expect([status, body]).toEqual([410, expect.stringContaining('This link no longer works')]);
  }
  expect(await admins()).toBe('');
});

test('a visitor who registers first is no admin, and leaves the link working', async () => {
  const { site, submit, admins } = await freshSite();
  expect((await site.as().post('/api/registration', { eMail: 'max@example.com' })).status).toBe(201);
  addUser(site.live.site, 'ada', [], false);
  expect(await admins()).toBe('');
  expect((await submit({ name: 'ada' })).status).toBe(303);
  expect((await site.as('ada').get('session')).body.user.isAdmin).toBe(true);
});

test('the link dies when an admin comes from elsewhere, and stays dead without them', async () => {
  const { site, submit, admins } = await freshSite();
  addUser(site.live.site, 'root', [], true);
  await site.as('root').get('/');
  await site.live.site.evaluate("${delete(find('User'))}", { as: 'superadmin' });
  expect((await submit({ name: 'ada' })).status).toBe(410);
  expect(await admins()).toBe('');
});
