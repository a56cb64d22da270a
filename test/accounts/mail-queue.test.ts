import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { retryMail, waitingMail } from '../../src/accounts/mail-queue.ts';
import { openSite } from '../../src/core.ts';
import { formatProblem } from '../../src/problems/problem.ts';
import { backendOf } from '../../src/store/records.ts';
import { eventually } from '../commands.ts';
import { newDatabase } from '../postgres.ts';
import { folderWith } from '../sites.ts';
import { filesIn } from '../store/projects.ts';

const [SECOND, HOUR] = [1000, 3_600_000];
const refusal = (responseCode) => responseCode && Object.assign(new Error('Not now'), { responseCode });

/** An SMTP server that hangs up while `isDead`, and answers the recipients in `codes` with their code. */
async function smtpServer() {
  const smtp = { isDead: false, codes: new Map(), mails: [], calls: 0 };
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _session, done) => done(refusal(smtp.codes.get(address))),
    async onData(stream, { envelope }, done) {
      smtp.mails.push({ to: envelope.rcptTo.map(({ address }) => address), source: await text(stream) });
      done();
    },
  });
  server.on('error', () => {});
  server.server.prependListener('connection', (socket) => {
    smtp.calls++;
    if (smtp.isDead) socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return Object.assign(smtp, { url: `smtp://127.0.0.1:${server.server.address().port}` });
}

async function setUp() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const smtp = await smtpServer();
  const dir = folderWith({
    'content/site.yaml': 'url: https://example.org\nregistration: true\n',
    'content/files/terms.txt': 'Größe',
  });
  const told = [];
  const open = async ({ env, ...options } = {}) => {
    const site = await openSite(dir, {
      state: join(dir, '.corbel'),
      env: { CORBEL_SMTP_URL: smtp.url, CORBEL_SECRET: 'a key for tests', ...env },
      onProblem: (problem) => told.push(formatProblem(problem)),
      ...options,
    });
    onTestFinished(() => site.close());
    return site;
  };
  return { smtp, told, open, state: join(dir, '.corbel') };
}

async function send(site, ...addresses) {
  const id = await site.evaluate(`\${{
    $.mailBegin('shop@example.com', 'Shop', 'Order', null, 'Thank you', $.find('File'));
    for (const address of ${JSON.stringify(addresses)}) $.mailAddTo(address);
    $.mailSend() }}`);
  await site.engine.settled();
  return id;
}

async function after(milliseconds, site) {
  await retryMail(site.engine);
  vi.setSystemTime(Date.now() + milliseconds);
  await retryMail(site.engine);
}

async function register(site) {
  const body = '{"eMail":"ida@example.org"}';
  await site.fetch(new Request('https://example.org/api/registration', { method: 'POST', body }));
  await site.engine.settled();
}

test('mail for a dead server waits ever longer, outlasts a restart, and then leaves once by itself', async () => {
  const { smtp, told, open } = await setUp();
  smtp.isDead = true;
  const first = await open();
  const id = await send(first, 'ada@example.com');
  expect(told).toEqual([
    expect.stringMatching(
      /^warning: the mail "Order" could not be sent: .* It is queued, and is tried again in 5 s\.$/,
    ),
  ]);
  await after(4 * SECOND, first);
  expect(smtp.calls).toBe(1);
  await after(SECOND, first);
  expect(told[1]).toContain('again in 10 s');
  await first.close();

  smtp.isDead = false;
  vi.setSystemTime(Date.now() + 10 * SECOND);
  const second = await open();
  await eventually(() => expect(waitingMail(second.engine)).toBe(0));
  await after(HOUR, second);
  expect(smtp.mails).toEqual([{ to: ['ada@example.com'], source: expect.stringContaining(id) }]);
  expect(smtp.mails[0].source).toContain(Buffer.from('Größe').toString('base64'));
  expect(second.store.records('mail-letters').entries()).toEqual([]);
});

test('each recipient is dealt with by the answer: 5xx is final, and 4xx is tried again', async () => {
  const { smtp, told, open } = await setUp();
  smtp.codes.set('gone@example.com', 550).set('busy@example.com', 451);
  const site = await open();
  await send(site, 'ada@example.com', 'gone@example.com', 'busy@example.com');
  expect(told).toEqual([
    expect.stringMatching(/^warning: .*451 Not now \(to busy@example.com\)\. It is queued/),
    expect.stringMatching(/error: .*550 Not now \(to gone@example.com\)\. It is not tried again\.$/),
  ]);
  smtp.codes.clear();
  await after(HOUR, site);
  await after(HOUR, site);
  expect(smtp.mails.map(({ to }) => to)).toEqual([['ada@example.com'], ['busy@example.com']]);
});

test('a server that wants a password is no reason to drop a mail, but three days are', async () => {
  const { smtp, told, open } = await setUp();
  smtp.codes.set('ada@example.com', 530);
  const site = await open();
  await send(site, 'ada@example.com');
  await after(71 * HOUR, site);
  expect(waitingMail(site.engine)).toBe(1);
  await after(HOUR, site);
  expect(told.at(-1)).toMatch(/^error: the mail "Order" could not be sent: its time ran out after 2 tries/);
  expect(waitingMail(site.engine)).toBe(0);
});

test('a queued key is not in the store as clear text, and waits for its own secret', async () => {
  const { smtp, told, open, state } = await setUp();
  smtp.isDead = true;
  const first = await open();
  await register(first);
  const stored = Object.values(filesIn(state)).join();
  await first.close();
  smtp.isDead = false;
  const other = await open({ env: { CORBEL_SECRET: 'another key' } });
  await after(5 * SECOND, other);
  expect(told.at(-1)).toContain('it was queued under another CORBEL_SECRET');
  await other.close();

  await after(10 * SECOND, await open());
  const [, key] = smtp.mails[0].source.replaceAll('=\r\n', '').match(/key=3D(\w{64})/);
  expect(stored + told.join()).not.toContain(key);
});

test('a link is not sent once it has expired', async () => {
  const { smtp, told, open } = await setUp();
  smtp.isDead = true;
  const site = await open();
  site.engine.settings.accounts.lifetimes = {
    ...site.engine.settings.accounts.lifetimes,
    confirmationLink: HOUR,
  };
  await register(site);
  smtp.isDead = false;
  await after(HOUR, site);
  expect([smtp.mails, told.at(-1)]).toEqual([[], expect.stringContaining('its time ran out after 1 try')]);
});

test('two servers on one database send each mail once', async () => {
  const { smtp, open } = await setUp();
  smtp.isDead = true;
  const env = { CORBEL_DATABASE_URL: await newDatabase() };
  const first = await open({ env });
  const addresses = ['a', 'b', 'c'].map((name) => `${name}@example.com`);
  for (const address of addresses) await send(first, address);
  const second = await open({ env });
  smtp.isDead = false;
  vi.setSystemTime(Date.now() + HOUR);
  await Promise.all([retryMail(first.engine), retryMail(second.engine)]);
  expect(smtp.mails.flatMap(({ to }) => to).sort()).toEqual(addresses);
});

test('while the store takes no writes, a mail is still tried, and none is sent twice', async () => {
  const { smtp, told, open } = await setUp();
  const site = await open();
  const sending = send(site, 'ada@example.com');
  const commit = vi.spyOn(backendOf(site.engine), 'commit').mockImplementation(() => {
    throw new Error('the disk is full');
  });
  await sending;
  await send(site, 'bo@example.com');
  await after(HOUR, site);
  commit.mockRestore();
  await after(HOUR, site);
  expect(smtp.mails.map(({ to }) => to)).toEqual([['ada@example.com'], ['bo@example.com']]);
  expect(told).toEqual(['error: the mail queue cannot be updated: the disk is full.']);
  expect(site.store.records('mail-queue').entries()).toEqual([]);
});
