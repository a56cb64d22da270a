import { expect, test } from 'vitest';
import { exportWith, id, PUBLIC, pages, release } from '../../deployment/structr/exports.ts';
import { browserOf, inboxOf, open, PASSWORD } from '../accounts/client.ts';

const EVE = { eMail: 'eve@example.org', password: PASSWORD };

/** Registers and resets by `send`, and follows both mails. */
async function expectBothFlows(site, send) {
  const nextMail = inboxOf(site);
  const signIn = async (password) => (await browserOf(site).post('/api/login', { ...EVE, password })).status;
  await send('sign-up', EVE);
  const { link } = await nextMail();
  expect(await signIn(PASSWORD)).toBe(401);
  await browserOf(site).submit(link);
  expect(await signIn(PASSWORD)).toBe(200);
  await send('reset-password', { eMail: EVE.eMail });
  await browserOf(site).submit((await nextMail()).link, { password: 'second password' });
  expect([await signIn(PASSWORD), await signIn('second password')]).toEqual([401, 200]);
}

test('forms sign up and reset a password', async () => {
  const { site, browser } = await open({
    'content/site.yaml': 'registration: true',
    'content/pages/sign-up.html':
      '<form c:action="sign-up"><input name="eMail"><input name="password"></form>',
    'content/pages/forgot.html': '<form c:action="reset-password"><input name="eMail"></form>',
  });
  await expectBothFlows(site, async (action, fields) => {
    const [client, path] = [browser(), action === 'sign-up' ? '/sign-up' : '/forgot'];
    const [, _form] = /name="_form" value="([^"]*)"/.exec(await client.text(path));
    expect((await client.submit(path, { _form, ...fields })).status).toBe(303);
  });
});

test('events sign up and reset a password', async () => {
  const triggers = { 'sign-up': id(1), 'reset-password': id(2) };
  const inputs = { eMail: id(3), password: id(4) };
  const tags = (tag, ids) =>
    Object.values(ids).map((each) => `<${tag} data-structr-meta-id="${each}"></${tag}>`);
  const site = await exportWith({
    ...release('6.3'),
    ...pages({ door: `<div>${[...tags('button', triggers), ...tags('textarea', inputs)].join('')}</div>` }),
    'security/grants.json': ['_login', '_registration', '_resetPassword'].map((signature, at) => ({
      ...{ id: id(60 + at), signature, flags: 64 },
      ...PUBLIC,
    })),
    'events/action-mapping.json': Object.entries(triggers).map(([action, trigger], at) => ({
      ...{ id: id(70 + at), event: 'click', action, triggerElements: [trigger] },
      parameterMappings: at === 0 ? [id(80), id(81)] : [id(82)],
    })),
    'events/parameter-mapping.json': ['eMail', 'password', 'eMail'].map((parameterName, at) => ({
      ...{ id: id(80 + at), parameterName, parameterType: 'user-input' },
      inputElement: inputs[parameterName],
    })),
  });
  await expectBothFlows(site, async (action, fields) => {
    const response = await browserOf(site).post(`/structr/rest/DOMElement/${triggers[action]}/event`, fields);
    expect(response.status).toBe(200);
  });
});
