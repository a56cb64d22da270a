import { expect, test } from 'vitest';
import { ADA, open, PASSWORD } from './client.ts';

const locationOf = async (response) => (await response).headers.get('Location');

test('the sign-in page keeps the typed name, never the password, and then leads back', async () => {
  const client = (await open()).browser();
  expect(await locationOf(client.get('/admin'))).toBe('/admin/sign-in');
  const refused = await client.submit('/admin/login', { name: '"><b>', password: 'my secret' });
  const html = await refused.text();
  expect(refused.status).toBe(401);
  expect(refused.headers.get('Content-Security-Policy')).toContain("default-src 'none'");
  expect(html).toContain('value="&quot;&gt;&lt;b&gt;"');
  expect(html).not.toContain('my secret');
  expect(await locationOf(client.submit('/admin/sign-in?return=/who.txt', ADA))).toBe('/who.txt');
  expect(await client.text('/admin/sign-out')).toContain('You are signed in as ada.');
  await client.submit('/admin/sign-out');
  expect(await client.who()).toBe('');
});

test('a return address never leaves the site, and has the base once', async () => {
  const client = (await open({ 'content/site.yaml': 'base: /docs' })).browser();
  const after = (back) =>
    locationOf(client.submit(`/docs/admin/sign-out?return=${encodeURIComponent(back)}`));
  for (const back of [
    '//a.example',
    '/\\a.example',
    '/.//a.example',
    '/\t/a.example',
    'https://a.example',
    'javascript:x',
  ])
    expect(await after(back)).toBe('/docs/');
  for (const back of ['/a?b#c', '/docs/a?b#c', 'a?b#c', 'http://localhost/docs/a?b#c'])
    expect(await after(back)).toBe('/docs/a?b#c');
});

test('an error stands beside its field', async () => {
  const client = (await open({ 'content/site.yaml': 'registration: true' })).browser();
  const html = await (await client.submit('/admin/register', { eMail: 'nope', password: PASSWORD })).text();
  expect(html).toMatch(/value="nope"[^>]*aria-describedby="field-eMail-error">\n<p[^>]*>Enter an address/);
});

test('the page for a forgotten password mails in its language, and the link leads back', async () => {
  const { browser, nextMail } = await open({ 'content/site.yaml': 'locales: [en, de]' });
  const client = browser();
  const sent = await locationOf(
    client.submit('/de/admin/forgot-password?return=/who.txt', { eMail: 'ada@example.org' }),
  );
  expect(await client.text(sent)).toContain('Sieh in dein Postfach');
  const { link } = await nextMail();
  expect(await client.text(link)).toContain('Neues Passwort wählen');
  expect(await locationOf(client.submit(link, { password: 'a new password' }))).toBe('/who.txt');
});

test('changing the password takes the current one, and keeps the session', async () => {
  const client = (await open()).browser();
  await client.post('/api/login', ADA);
  const change = (currentPassword) =>
    client.submit('/admin/new-password', { currentPassword, password: 'a new password' });
  expect(await (await change('a guess')).text()).toContain('That is not your current password.');
  expect(await client.text(await locationOf(change(PASSWORD)))).toContain('Your new password is saved.');
});

test('a site can restyle, reword and replace the pages', async () => {
  const { browser } = await open({
    'content/files/admin.css': ':root { --corbel-accent: red }',
    'content/localizations.yaml': 'account.signIn: { en: Come in }',
    'content/pages/admin/register.html': '<p>By invitation</p>',
  });
  const html = await browser().text('/admin/sign-in');
  expect(html).toContain('<link rel="stylesheet" href="/admin.css">');
  expect(html).toContain('<h1>Come in</h1>');
  expect(await browser().text('/admin/sign-in', { 'Accept-Language': 'fr, de-AT;q=0.8' })).toContain(
    '<h1>Anmelden</h1>',
  );
  expect(await browser().text('/admin/register')).toContain('By invitation');
});

test('a post that is too large is refused', async () => {
  const pull = (controller) => controller.enqueue(new Uint8Array(50_000));
  const init = { method: 'POST', body: new ReadableStream({ pull }), duplex: 'half' };
  expect((await (await open()).site.fetch(new Request('http://localhost/reset-password', init))).status).toBe(
    413,
  );
});
