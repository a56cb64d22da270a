import { text as streamText } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { noteListening } from '../../../src/accounts/origin.ts';
import { recordsOf } from '../../../src/store/records.ts';
import { ADA, open, outboxOf, readMail, wait } from './client.ts';

const OPEN = { 'content/site.yaml': 'registration: true' };
const BO = { eMail: 'bo@example.org', password: 'a good password' };
const FORGOT = { eMail: 'ada@example.org' };
const replyOf = async (response) => [response.status, (await response.json()).result];

async function smtpServer() {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      received.push({
        to: envelope.rcptTo.map(({ address }) => address),
        ...readMail(await streamText(stream)),
      });
      done();
    },
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return { received, url: `smtp://127.0.0.1:${server.server.address().port}` };
}

test('a visitor registers, gets a mail by SMTP, and is signed in by the button behind its link', async () => {
  const { received, url } = await smtpServer();
  const { site, browser } = await open(OPEN, { env: { CORBEL_SMTP_URL: url } });
  const client = browser();
  expect((await client.post('/api/registration', { ...BO, name: 'Buy pills' })).status).toBe(201);
  await vi.waitFor(() => expect(received).toHaveLength(1), { timeout: 20_000 });
  const [{ to, text, link, key }] = received;
  expect(to).toEqual([BO.eMail]);
  expect(text).not.toContain('pills');
  expect(link).toBe(
    `http://localhost/confirm_registration?key=${key}&target=register_thanks&onerror=register_error`,
  );
  expect(JSON.stringify(recordsOf(site.engine, 'confirmation-keys').entries())).not.toContain(key);
  const page = await client.get(link);
  expect(Object.fromEntries(page.headers)).toMatchObject({
    'referrer-policy': 'strict-origin',
    'cache-control': 'private, no-store',
  });
  expect((await client.post('/api/login', BO)).status).toBe(401);
  expect((await client.post('/reset-password', { key })).status).toBe(400);
  expect((await client.submit(link)).headers.get('Location')).toBe('/admin?done=confirmed');
  expect(await client.who()).toBe(BO.eMail);
  expect((await browser().submit(link)).status).toBe(400);
  expect((await browser().post('/api/login', BO)).status).toBe(200);
});

test('registration is off unless the site turns it on', async () => {
  const response = await (await open()).browser().post('/api/registration', BO);
  expect(await response.json()).toMatchObject({
    code: 401,
    message: 'this site does not offer registration',
  });
});

test('a known address gets the same replies, and only its owner hears of it', async () => {
  const { browser, nextMail, ada } = await open(OPEN);
  const before = new Map(ada.values);
  const known = await replyOf(await browser().post('/api/registration', { ...BO, ...FORGOT, name: 'Eve' }));
  expect((await nextMail()).text).toContain('Subject: You already have an account');
  expect(ada.values).toEqual(before);
  expect(await replyOf(await browser().post('/api/registration', BO))).toEqual(known);
  expect(await replyOf(await browser().post('/api/reset-password', { eMail: 'nobody@example.org' }))).toEqual(
    await replyOf(await browser().post('/api/reset-password', FORGOT)),
  );
});

test('of two registrations for one address, only the confirmed one counts', async () => {
  const { browser, nextMail, asAdmin } = await open(OPEN);
  const stranger = { ...BO, name: 'Eve', password: 'the wrong person' };
  await browser().post('/api/registration', stranger);
  const first = await nextMail();
  await browser().post('/api/registration', BO);
  const second = await nextMail();
  expect(await browser().text(first.link)).toContain('registered with different passwords');
  expect((await browser().post('/confirm_registration', { key: second.key })).status).toBe(200);
  expect((await browser().post('/confirm_registration', { key: first.key })).status).toBe(400);
  const logins = await Promise.all([BO, stranger].map((each) => browser().post('/api/login', each)));
  expect(logins.map(({ status }) => status)).toEqual([200, 401]);
  expect(await asAdmin("size(find('User', 'name', 'Eve'))")).toBe('0');
});

test('a new user gets the type, the groups and only the listed keys, and a password at the link', async () => {
  const { browser, nextMail, site } = await open({
    'schema/Member.yaml': 'traits: [User]\nproperties: { age: Integer, rank: String }',
    'content/security/groups.yaml': 'Members: {}',
    'content/site.yaml': 'registration: { groups: [Members], attributes: [age], autologin: false }',
  });
  const client = browser();
  for (const eMail of [BO.eMail, FORGOT.eMail])
    expect((await client.post('/api/registration', { eMail, age: 'old' })).status).toBe(422);
  await client.post('/api/registration', { eMail: BO.eMail, age: 30, rank: 'boss', isAdmin: true });
  const { link } = await nextMail();
  expect(await (await client.submit(link)).text()).toContain('Please fill this in.');
  expect((await client.submit(link, BO)).headers.get('Location')).toBe('/admin/sign-in?done=confirmed');
  const facts = '${me.type}|${me.age}|${me.rank}|${me.isAdmin}|${first(me.groups).name}';
  expect(await site.evaluate(facts, { as: BO.eMail })).toBe('Member|30||false|Members');
});

test('a reset link sets the password once, ends other sessions, and stays on the site', async () => {
  const { browser, nextMail } = await open();
  const [old, client] = [browser(), browser()];
  await client.post('/api/reset-password', FORGOT);
  const { key } = await nextMail();
  expect((await old.post('/api/login', ADA)).status).toBe(200);
  const link = `/reset-password?key=${key}&target=//other.example`;
  expect(await (await client.submit(link, { password: 'short' })).text()).toContain(
    'This password is too short.',
  );
  const both = await Promise.all([client.submit(link, BO), client.submit(link, BO)]);
  expect(both.map(({ headers }) => headers.get('Location')).filter(Boolean)).toEqual([
    '/admin?done=passwordSaved',
  ]);
  expect([await client.who(), await old.who()]).toEqual(['ada@example.org', '']);
});

test('a reset link ends with its time, and with a change of address', async () => {
  const { browser, nextMail, setAda } = await open();
  for (const change of [() => wait(31), () => setAda('eMail', "'new@example.org'")]) {
    await browser().post('/api/reset-password', FORGOT);
    const { link } = await nextMail();
    expect((await browser().get(link)).status).toBe(200);
    await change();
    expect(await browser().text(link)).toContain('This link no longer works');
  }
});

test("with a reset page of the site's own, the link signs in and leads there", async () => {
  const { browser, nextMail } = await open({ 'content/pages/reset-password.html': '<p>Ours</p>' });
  const client = browser();
  await client.post('/api/reset-password', FORGOT);
  const { link } = await nextMail();
  expect(await client.text(link)).not.toContain('type="password"');
  expect(await client.text((await client.submit(link)).headers.get('Location'))).toContain('Ours');
  expect((await client.send('PUT', '/api/me', { password: BO.password })).status).toBe(200);
});

test("a key of the site's own making confirms its user", async () => {
  const { browser, asAdmin, setAda } = await open();
  const key = await asAdmin('confirmationKey()');
  await setAda('confirmationKey', `'${key}'`);
  const client = browser();
  await client.submit('/confirm_registration', { key });
  expect(await client.who()).toBe('ada@example.org');
});

test('templates are chosen by locale, also by their old names, and posted values stay text', async () => {
  const { browser, nextMail } = await open({
    ...OPEN,
    'content/mail-templates/SUBJECT.html': 'Welcome',
    'content/mail-templates/SUBJECT.de.html': 'Willkommen\n',
    'content/mail-templates/SENDER_ADDRESS.txt': 'desk@example.org',
    'content/mail-templates/CONFIRM_KEY_KEY.txt': 'code',
    'content/mail-templates/CONFIRM_REGISTRATION_TEXT_BODY.txt':
      '${link} text ${note} ${me.eMail} [${password}]',
    'content/mail-templates/CONFIRM_REGISTRATION_HTML_BODY.hbs':
      '<p>{{#if note}}{{note}}{{/if}} ${note} {{me.eMail}}</p>',
  });
  const note = '<b>${me.id}{{link}}';
  await browser().post('/api/registration', {
    ...BO,
    note,
    locale: 'de-AT',
    link: 'http://other.example',
    me: 'x',
  });
  const { text, link } = await nextMail();
  const escaped = '&lt;b&gt;${me.id}{{link}}';
  for (const part of [
    'Subject: Willkommen\r\n',
    '<desk@example.org>',
    `text ${note} bo@example.org []`,
    `<p>${escaped} ${escaped} bo@example.org</p>`,
  ])
    expect(text).toContain(part);
  expect(link).toContain('http://localhost/confirm_registration?code=');
  expect(await browser().text(link)).toContain('bo@example.org');
});

test.each([
  [{ CORBEL_URL: 'https://env.example' }, 'http://127.0.0.1:81', 'https://env.example/'],
  [{}, 'http://127.0.0.1:81', 'http://127.0.0.1:81/'],
  [{}, 'http://0.0.0.0:81', 'https://yaml.example/'],
])('with %j and a server on %s, links start with %s', async (env, bound, start) => {
  const { site, browser, nextMail } = await open(
    { 'content/site.yaml': 'url: https://yaml.example' },
    { env },
  );
  noteListening(site.engine, bound);
  await browser().post('http://other.example/api/reset-password', FORGOT);
  expect((await nextMail()).link).toContain(`${start}reset-password?key=`);
});

test('a link never takes its host from the request', async () => {
  const { site, browser, problems } = await open();
  expect((await browser().post('http://other.example/api/reset-password', FORGOT)).status).toBe(200);
  await site.close();
  expect(outboxOf(site)).toEqual([]);
  expect(problems).toMatchObject([
    { hint: 'Set the environment variable CORBEL_URL, or "url" in site.yaml.' },
  ]);
});

test('an address is one address, and gets only so many mails', async () => {
  const { browser } = await open({ 'content/site.yaml': 'accounts: { limits: { mailByRecipient: 1/1h } }' });
  const statuses = [];
  for (const eMail of ['a@example.org\r\nBcc: b@example.org', '', 'a@example.org', 'A@example.org'])
    statuses.push((await browser().post('/api/reset-password', { eMail })).status);
  expect(statuses).toEqual([422, 422, 200, 429]);
});
