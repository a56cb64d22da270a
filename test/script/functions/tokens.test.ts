import { expect, onTestFinished, test, vi } from 'vitest';
import { verifyToken } from '../../../src/script/outside/jwt.ts';
import { siteWith } from '../../sites.ts';

async function open(env: object = { CORBEL_SECRET: 'a long secret for the tests' }) {
  const site = await siteWith({}, { env });
  const asAdmin = (template) => site.evaluate(template, { as: 'superadmin' });
  await asAdmin(
    "${create('User', 'name', 'ada', 'visibleToAuthenticatedUsers', true)}${create('User', 'name', 'bo')}",
  );
  const token = () => site.evaluate('${createAccessToken(me, 5)}', { as: 'ada' });
  return {
    site,
    asAdmin,
    token,
    nameIn: (text, kind?) => verifyToken(site.engine, text, kind)?.user.stored('name'),
  };
}

test('a token stands for its user until it expires', async () => {
  const { token, nameIn } = await open();
  const text = await token();
  expect(JSON.parse(Buffer.from(text.split('.')[0], 'base64url').toString())).toEqual({
    alg: 'HS256',
    typ: 'JWT',
  });
  expect(nameIn(text)).toBe('ada');
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime(Date.now() + 5 * 60_000 + 1000);
  expect(nameIn(text)).toBeUndefined();
});

test('a refresh token is no access token', async () => {
  const { site, nameIn } = await open();
  const script =
    '${{ const pair = $.createAccessAndRefreshToken($.me); [pair.accessToken, pair.refreshToken].join() }}';
  const [access, refresh] = (await site.evaluate(script, { as: 'bo' })).split(',');
  expect([nameIn(access), nameIn(refresh, 'refresh')]).toEqual(['bo', 'bo']);
  expect([nameIn(refresh), nameIn(access, 'refresh')]).toEqual([undefined, undefined]);
});

test('a token that was changed, or signed with another secret, is refused', async () => {
  const { site, token, nameIn } = await open();
  const text = await token();
  const [header, payload, signature] = text.split('.');
  const none = Buffer.from('{"alg":"none"}').toString('base64url');
  for (const changed of ['', 'ä', `${none}.${payload}.`, `${header}.${payload}A.${signature}`, `${text}.`])
    expect(nameIn(changed)).toBeUndefined();
  expect(verifyToken({ ...site.engine, secret: () => 'another' }, text)).toBeUndefined();
});

test.each(["set(data, 'blocked', true)", "set(data, 'password', 'a new password')", 'delete(data)'])(
  '%s ends the tokens of a user',
  async (change) => {
    const { asAdmin, token, nameIn } = await open();
    const text = await token();
    await asAdmin(`\${each(find('User', 'name', 'ada'), ${change})}`);
    expect(nameIn(text)).toBeUndefined();
  },
);

test('only an admin makes a token for another user', async () => {
  const { site, asAdmin, nameIn } = await open();
  const script = "${createAccessToken(first(find('User', 'name', 'ada')))}";
  await expect(site.evaluate(script, { as: 'bo' })).rejects.toMatchObject({ status: 403 });
  expect(nameIn(await asAdmin(script))).toBe('ada');
});

test("without CORBEL_SECRET, tokens are signed with the store's own secret", async () => {
  const { token, nameIn } = await open({});
  expect(nameIn(await token())).toBe('ada');
});
