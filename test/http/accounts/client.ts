import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { hashPassword } from '../../../src/formats/password-hash.ts';
import { inTransaction } from '../../../src/script/transaction.ts';
import { siteWith } from '../../sites.ts';

export const PASSWORD = 'correct horse';
export const ADA = { name: 'ada', password: PASSWORD };
const HASH = hashPassword(PASSWORD);

/** A site with the user ada, a page that names the viewer, and ways to act on it. */
export async function open(files = {}, options = {}) {
  const problems = [];
  const site = await siteWith(
    { 'content/pages/who.txt': '---\nprerender: false\n---\n${me.eMail}', ...files },
    { env: {}, onProblem: (problem) => problems.push(problem), ...options },
  );
  const asAdmin = (script) => site.evaluate(`\${${script}}`, { as: 'superadmin' });
  const addUser = async (name, eMail, values = { password: HASH }) => {
    const user = site.engine.graph.get(
      await asAdmin(`create('User', 'name', '${name}', 'eMail', '${eMail}')`),
    );
    inTransaction(site.scope({ as: 'superadmin' }), () => {
      for (const entry of Object.entries(values)) site.engine.graph.set(user, ...entry);
    });
    return user;
  };
  const ada = await addUser('ada', 'ada@example.org');
  const setAda = (key, value) => asAdmin(`set(find('User', '${ada.id}'), '${key}', ${value})`);
  return {
    site,
    problems,
    asAdmin,
    addUser,
    ada,
    setAda,
    browser: (from) => browserOf(site, from),
    nextMail: inboxOf(site),
  };
}

/** A client that keeps cookies. An object is sent as JSON. */
export function browserOf(site, remoteAddress = '127.0.0.1') {
  const cookies = new Map();
  const send = async (method, path, body, headers = {}) => {
    const jar = cookies.size > 0 ? { Cookie: [...cookies].map((pair) => pair.join('=')).join('; ') } : {};
    const init = {
      method,
      headers: { ...jar, ...headers },
      body: body?.constructor === Object ? JSON.stringify(body) : body,
    };
    const response = await site.fetch(new Request(new URL(path, 'http://localhost'), init), {
      remoteAddress,
    });
    for (const cookie of response.headers.getSetCookie()) {
      const [name, value] = cookie.split(';')[0].split('=');
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return response;
  };
  const get = (path, headers) => send('GET', path, undefined, headers);
  return {
    cookies,
    send,
    get,
    text: async (path, headers) => (await get(path, headers)).text(),
    post: (path, body, headers) => send('POST', path, body, headers),
    submit: (path, fields = {}, headers = {}) => send('POST', path, new URLSearchParams(fields), headers),
    /** The viewer's address, or the status of a refusal. */
    async who(headers) {
      const response = await get('/who.txt', headers);
      return response.ok ? (await response.text()).trim() : response.status;
    },
  };
}

/** A mail's text without its quoted-printable encoding, and the first link in it. */
export function readMail(raw) {
  const bytes = raw
    .replaceAll('=\r\n', '')
    .replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const text = Buffer.from(bytes, 'latin1').toString();
  const link = /https?:\/\/[^\s"<]+/.exec(text)?.[0];
  return { text, link, key: link && new URL(link).searchParams.get('key') };
}

/** Moves the clock forward for the rest of the test. */
export function wait(minutes) {
  vi.setSystemTime(Date.now() + minutes * 60_000);
  onTestFinished(() => vi.useRealTimers());
}

/** The names of the mails in the outbox. */
export function outboxOf(site) {
  const dir = join(site.engine.stateDir, 'outbox');
  return existsSync(dir)
    ? readdirSync(dir)
        .filter((name) => name.endsWith('.eml'))
        .map((name) => join(dir, name))
    : [];
}

/** A function that waits for the next mail in the outbox. */
export function inboxOf(site) {
  const seen = new Set();
  return () =>
    vi.waitFor(
      () => {
        const path = outboxOf(site).find((each) => !seen.has(each));
        if (!path) throw new Error('no mail came');
        seen.add(path);
        return readMail(readFileSync(path, 'latin1'));
      },
      { timeout: 20_000, interval: 10 },
    );
}
