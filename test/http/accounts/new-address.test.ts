import { expect, test } from 'vitest';
import { ADA, open, outboxOf } from './client.ts';

async function signedIn(files) {
  const opened = await open(files);
  const ada = opened.browser();
  await ada.post('/api/login', ADA);
  return { ...opened, ada, ask: (eMail, more) => ada.send('PUT', '/api/me', { eMail, ...more }) };
}

test("one's own new address takes effect through its link, once, and signs nobody in", async () => {
  const { ada, ask, nextMail, browser } = await signedIn();
  expect((await ask('New@example.org')).status).toBe(200);
  const { text, link, key } = await nextMail();
  expect(text).toContain('To: new@example.org');
  const reader = browser();
  expect(await reader.text(link)).toContain('The account ada will have the address new@example.org.');
  expect(await ada.who()).toBe('ada@example.org');
  expect((await reader.submit(link, { key })).status).toBe(200);
  expect([await ada.who(), await reader.who()]).toEqual(['new@example.org', '']);
  expect((await reader.submit(link, { key })).status).toBe(400);
});

test('a taken address is answered like a free one, and stays with its owner', async () => {
  const { ada, ask, nextMail, addUser } = await signedIn();
  await addUser('bo', 'bo@example.org');
  const response = await ask('bo@example.org');
  expect([response.status, (await response.json()).result]).toEqual([200, []]);
  const { key } = await nextMail();
  expect((await ada.post('/admin/new-address', { key })).status).toBe(422);
  expect(await ada.who()).toBe('ada@example.org');
});

test('a later request or a new password ends a link', async () => {
  const { ada, ask, nextMail } = await signedIn();
  const use = async ({ key }) => (await ada.post('/admin/new-address', { key })).status;
  await ask('one@example.org');
  const first = await nextMail();
  await ask('two@example.org');
  const second = await nextMail();
  expect(await use(first)).toBe(400);
  await ada.send('PUT', '/api/me', { password: 'another password' });
  expect(await use(second)).toBe(400);
});

test('a refused write, a bad address and the present one send no mail', async () => {
  const { site, ask } = await signedIn();
  const responses = [
    await ask('new@example.org', { isAdmin: true }),
    await ask('x'),
    await ask('ADA@example.org'),
  ];
  expect(responses.map(({ status }) => status)).toEqual([403, 422, 200]);
  await site.engine.settled();
  expect(outboxOf(site)).toEqual([]);
});

test('an admin changes an address at once', async () => {
  const { ada, ask, setAda } = await signedIn();
  await setAda('isAdmin', true);
  await ask('new@example.org');
  expect(await ada.who()).toBe('new@example.org');
});
