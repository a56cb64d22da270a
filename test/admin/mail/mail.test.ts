import { expect, test } from 'vitest';
import { EXPORT, studio } from '../studio.ts';

const RESET = 'mail-templates/RESET_PASSWORD_HTML_BODY?locale=de';

test('a built-in mail is customised, sent, read in the outbox and deleted', async () => {
  const { admin, visitor, read } = await studio();
  const { body } = await admin.get(RESET);
  expect(body).toMatchObject({
    isBuiltIn: true,
    text: expect.stringContaining('<a href="${link}">Neues Passwort'),
  });
  await admin.put(RESET, { text: '<p>Grüße, ${me.name}</p>', version: null });
  expect(read('content/mail-templates/RESET_PASSWORD_HTML_BODY.de.html')).toContain('Grüße');
  await visitor.post('/api/reset-password', { eMail: 'admin@example.com' });
  await expect.poll(async () => (await admin.get('outbox')).body.total, { timeout: 10_000 }).toBe(1);
  const [{ id, to }] = (await admin.get('outbox')).body.mails;
  expect(to).toBe('admin@example.com');
  expect((await admin.get(`outbox/${id}`)).body.text).toContain('/reset-password?key=');
  const html = await admin.get(`outbox/${id}/html`);
  expect(html.body.trim()).toBe('<p>Grüße, admin</p>');
  expect(html.headers.get('Content-Security-Policy')).toMatch(/^sandbox; default-src 'none'/);
  expect((await admin.get(`outbox/..%2Foutbox%2F${id}`)).status).toBe(404);
  await admin.delete(`outbox/${id}`);
  expect((await admin.get('outbox')).body.mails).toEqual([]);
});

test('a preview escapes its sample values, and locates a mistake', async () => {
  const { admin } = await studio();
  const preview = async (text) =>
    (await admin.post('mail-templates/WELCOME/preview', { text, samples: 'name: A & B' })).body;
  expect((await preview('<p>${name} {{name}} ${this.name}</p>')).text).toBe(
    '<p>A &amp; B A &amp; B A &amp; B</p>',
  );
  expect(await preview('Dear ${name}')).toMatchObject({ text: 'Dear A & B', frame: null });
  expect((await preview('a\n${uper(name)}')).problems).toMatchObject([
    { location: { file: 'WELCOME', line: 2 } },
  ]);
});

test('a mail template is not saved over a change, nor outside its folder', async () => {
  const { admin, write } = await studio();
  const { version } = (await admin.get('mail-templates/WELCOME')).body;
  write('content/mail-templates/WELCOME.html', 'theirs');
  expect((await admin.put('mail-templates/WELCOME', { text: 'mine', version })).status).toBe(409);
  for (const path of ['..%2Fa', 'A?locale=../../a', '.A'])
    expect((await admin.put(`mail-templates/${path}`, { text: 'x' })).status, path).toBe(400);
});

test('an export’s template stands in for the built-in one, and takes its entry with it', async () => {
  const { admin, read } = await studio(EXPORT);
  expect((await admin.get('mail-templates')).body[0]).toEqual({
    name: 'SUBJECT',
    purpose: 'Registration: subject',
    locales: ['en'],
  });
  const path = 'mail-templates/SUBJECT?locale=en';
  await admin.delete(path, (await admin.get(path)).body);
  expect(JSON.parse(read('mail-templates.json'))).toEqual([]);
});
