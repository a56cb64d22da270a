import { expect, test } from 'vitest';
import { SUBJECTS } from '../../src/admin/api/subjects.ts';
import { STUDIO, studio } from './studio.ts';

async function statusesOf(client, subjects) {
  const statuses = new Set();
  for (const subject of subjects) {
    for (const { verb, path } of (await SUBJECTS.get(subject)()).endpoints)
      statuses.add(
        (await client.request(verb, path.replace(/:\w+/g, 'x'), verb === 'GET' ? undefined : {})).status,
      );
  }
  return [...statuses];
}

const CODE = ['markup', 'mail-templates', 'console'];
const ALL = [...CODE, 'outbox', 'localizations'];

test('markup, mail, localizations and the console are for admins alone', async () => {
  const { as, visitor } = await studio(STUDIO, { users: { max: [] } });
  expect(await statusesOf(visitor, ALL)).toEqual([401]);
  expect(await statusesOf(as('max'), ALL)).toEqual([403]);
});

test('in production, code is off while the outbox and localizations stay', async () => {
  const { admin } = await studio(STUDIO, { env: { NODE_ENV: 'production' } });
  expect(await statusesOf(admin, CODE)).toEqual([403]);
  expect((await admin.get('markup')).body.reason).toBe('code-off');
  expect((await admin.get('outbox')).status).toBe(200);
  expect((await admin.get('localizations')).status).toBe(200);
});

test('site.yaml switches code on in production', async () => {
  const { admin } = await studio(
    { 'content/site.yaml': 'admin: { code: true }' },
    { env: { NODE_ENV: 'production' } },
  );
  expect((await admin.get('markup')).body).toEqual([]);
});
