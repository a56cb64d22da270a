import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test } from 'vitest';
import { mailerOf } from '../../../src/script/outside/mailer.ts';
import { siteWith } from '../../sites.ts';

const SEND = "$.sendPlaintextMail('shop@example.com', 'Shop', 'ada@example.com', 'Ada', 'Hi', 'Hello')";

async function open(env = {}) {
  const problems = [];
  const site = await siteWith(
    { 'content/files/note.txt': 'hello' },
    { env, onProblem: (problem) => problems.push(problem) },
  );
  const folder = join(site.engine.stateDir, 'outbox');
  async function outbox() {
    await site.close();
    return existsSync(folder)
      ? readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))
      : [];
  }
  return { site, problems, outbox, run: (code) => site.evaluate(`\${{ ${code} }}`) };
}

async function smtpServer() {
  const mails = [];
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    onRcptTo: ({ address }, _session, done) =>
      done(address.startsWith('nobody') ? new Error('No such user') : undefined),
    async onData(stream, { envelope }, done) {
      const text = Buffer.concat(await stream.toArray()).toString();
      mails.push({
        from: envelope.mailFrom.address,
        to: envelope.rcptTo.map(({ address }) => address),
        text,
      });
      done();
    },
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return { mails, env: { CORBEL_SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}` } };
}

test('without a server, a mail is written to the outbox under the id that the script got', async () => {
  const { run, outbox } = await open();
  const id = await run(SEND);
  const [mail, ...others] = await outbox();
  expect(others).toEqual([]);
  for (const part of [
    'From: Shop <shop@example.com>',
    'To: Ada <ada@example.com>',
    'Subject: Hi',
    id,
    '\r\n\r\nHello',
  ])
    expect(mail).toContain(part);
});

test('a draft reaches the SMTP server as it was when it was sent', async () => {
  const { mails, env } = await smtpServer();
  const { run, outbox } = await open(env);
  await run(`
    $.mailBegin('shop@example.com', 'Shop', 'Old', '<b>Hello</b>', 'Hello');
    $.mailSetSubject('Order');
    $.mailAddTo('wrong@example.com'); $.mailClearTo(); $.mailAddTo('ada@example.com');
    $.mailAddCc('bo@example.com'); $.mailAddBcc('cy@example.com'); $.mailAddReplyTo('help@example.com');
    $.mailAddHeader('X-Order', '7'); $.mailAddHeader('X-Gone', '1'); $.mailRemoveHeader('x-gone');
    $.mailSetBounceAddress('bounce@example.com'); $.mailSetInReplyTo('<1@example.com>');
    $.mailAddAttachment($.find('File')[0], 'terms.txt'); $.mailAddMimePart('BEGIN:VCALENDAR', 'text/calendar');
    $.mailSend();
    $.mailAddTo('late@example.com');`);
  expect(await outbox()).toEqual([]);
  expect(mails).toMatchObject([
    { from: 'bounce@example.com', to: ['ada@example.com', 'bo@example.com', 'cy@example.com'] },
  ]);
  const parts = [
    'Subject: Order',
    'X-Order: 7',
    'Reply-To: help@',
    'In-Reply-To: <1@',
    '<b>Hello</b>',
    'terms.txt',
    'text/calendar',
  ];
  for (const part of parts) expect(mails[0].text).toContain(part);
  expect(mails[0].text).not.toMatch(/cy@|X-Gone/);
});

test("a user's text adds no header and no recipient", async () => {
  const { mails, env } = await smtpServer();
  const { site, run } = await open(env);
  await run(`const text = 'a" <eve@example.com>, "b\\r\\nBcc: eve@example.com';
    $.sendHtmlMail('shop@example.com', text, 'ada@example.com', text, text, '<p>', 'p')`);
  for (const address of ['a@example.com, b@example.com', 'a@example.com\\nBcc: b', 'A <a@example.com>', 'a'])
    await expect(run(`$.mailAddTo('${address}')`)).rejects.toThrow('is not an e-mail address');
  await expect(run("$.mailAddHeader('X-A', 'a\\nBcc: b')")).rejects.toThrow('cannot hold a line break');
  await expect(run("$.mailAddHeader('bcc', 'b@example.com')")).rejects.toThrow('cannot be set directly');
  await site.close();
  expect(mails).toMatchObject([{ to: ['ada@example.com'] }]);
  expect(mails[0].text).not.toMatch(/^Bcc/im);
});

test('nothing is sent if the transaction fails', async () => {
  const { run, outbox } = await open();
  await expect(run(`${SEND}; throw new Error('stop')`)).rejects.toThrow('stop');
  expect(await outbox()).toEqual([]);
});

test('a build sends nothing, and says so', async () => {
  const { site, problems, outbox } = await open();
  const send = site.engine.library.findFunction('sendPlaintextMail');
  send.run(site.scope({ purpose: 'build' }), 'a@example.com', '', 'b@example.com', '', 'Hi', 'Hello');
  expect(await outbox()).toEqual([]);
  expect(problems).toMatchObject([{ level: 'warning', message: 'no mail is sent while the site is built' }]);
});

test('an incomplete draft is refused, and the reason is kept', async () => {
  const { run } = await open();
  const result = await run(
    "$.mailBegin('a@example.com'); [$.mailSend(), $.mailHasError(), $.mailGetError()].join()",
  );
  expect(result).toBe(',true,the mail has no recipient');
});

test('a refusal by the server is reported at the script, and rejects a direct send', async () => {
  const { env } = await smtpServer();
  const { site, run, problems } = await open(env);
  await run(SEND.replace('ada@', 'nobody@'));
  const message = {
    from: { address: 'a@example.com' },
    to: [{ address: 'nobody@example.com' }],
    subject: 'Hi',
  };
  await expect(mailerOf(site.engine).send(message)).rejects.toMatchObject({ status: 503 });
  await site.close();
  expect(problems).toMatchObject([
    {
      message: expect.stringMatching(/^the mail "Hi" could not be sent: .*No such user/),
      location: { line: 1 },
    },
  ]);
});
