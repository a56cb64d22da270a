import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { derivedId } from '../../src/graph/ids.ts';
import { BLOG, USERS } from './blog.ts';
import { adminSite, PASSWORD } from './harness.ts';

const POST = derivedId('Post', 'firing');

async function open() {
  const site = await adminSite(
    { ...BLOG, 'content/security/acls.yaml': 'Staff: { Editors: [read] }' },
    { users: USERS },
  );
  const admin = site.as('admin');
  const ids = Object.fromEntries((await admin.get('access')).body.map(({ name, id }) => [name, id]));
  return { site, admin, ids, eve: site.as('eve'), max: site.as('max') };
}

describe('the access of a node', () => {
  test('is changed in one go, and each right is explained', async () => {
    const { site, admin, ids, max } = await open();
    const why = async (user = '') => (await admin.get(`access/${POST}/why?user=${user}`)).body;
    expect((await why())[0]).toEqual({
      permission: 'read',
      allowed: true,
      reason: 'It is visible to everyone.',
    });
    const hidden = { visibleToPublicUsers: false, visibleToAuthenticatedUsers: false };
    await admin.patch(`access/${POST}`, {
      ...hidden,
      acls: ['Staff'],
      owner: ids.admin,
      grants: [{ id: ids.max, allowed: ['read'] }],
    });
    expect((await admin.get(`access/${POST}`)).body).toMatchObject({
      ...hidden,
      acls: ['Staff'],
      owner: { name: 'admin' },
      grants: [{ principal: { name: 'max' }, allowed: ['read'] }],
    });
    expect((await site.as().get(`/api/Post/${POST}`)).status).toBe(404);
    expect((await max.get(`/api/Post/${POST}`)).status).toBe(200);
    expect((await why(ids.max)).slice(0, 2).map(({ reason }) => reason)).toEqual([
      'They were granted this right.',
      'Their grant on it lacks this right.',
    ]);
    expect((await why(ids.eve))[1].reason).toBe(
      'They have this right on all items of the type through the group “Editors”.',
    );
    await admin.patch(`people/${ids.max}`, { blocked: true });
    expect((await why(ids.max))[0]).toMatchObject({
      allowed: false,
      reason: expect.stringContaining('cannot sign in'),
    });
  });

  test('lets an editor set dates, but neither share nor learn about other users', async () => {
    const { site, admin, eve, max, ids } = await open();
    await admin.patch(`access/${POST}`, { owner: ids.admin, grants: [{ id: ids.max, allowed: ['read'] }] });
    expect((await eve.get(`access/${POST}`)).body).toMatchObject({
      owner: null,
      hasHiddenOwner: true,
      grants: [],
      may: { share: false, setDates: true },
    });
    expect((await eve.get('access')).body.map(({ name }) => name)).toEqual(['Editors', 'eve']);
    const grants = [{ id: ids.eve, allowed: ['accessControl'] }];
    for (const change of [
      { visibleToPublicUsers: false },
      { owner: ids.eve },
      { acls: ['Staff'] },
      { grants },
    ])
      expect((await eve.patch(`access/${POST}`, { publicUntil: '2001-01-01', ...change })).status).toBe(403);
    expect((await eve.get(`access/${POST}/why?user=${ids.max}`)).status).toBe(403);
    expect((await max.get(`access/${POST}`)).status).toBe(403);
    expect((await eve.patch(`access/${POST}`, { title: 'x' })).body.message).toBe(
      '"title" is no access setting',
    );
    await eve.patch(`access/${POST}`, { publicFrom: '2999-01-02' });
    expect((await eve.get(`access/${POST}`)).body).toMatchObject({
      publicFrom: '2999-01-02',
      publicUntil: null,
    });
    expect((await eve.get(`access/${POST}/why`)).body[0].reason).toBe('Its public dates have not begun.');
    expect(readFileSync(join(site.dir, 'content/data/Post/firing.md'), 'utf8')).toContain(
      'publicFrom: 2999-01-02',
    );
    await eve.patch(`access/${POST}`, { publicFrom: '2999-01-02T08:30' });
    expect((await eve.get(`access/${POST}`)).body.publicFrom).toBe('2999-01-02T08:30');
  });
});

describe('users and groups', () => {
  test('are for admins only', async () => {
    const { eve, ids } = await open();
    const answers = [
      eve.get('people'),
      eve.post('people/users', { name: 'x' }),
      eve.patch(`people/${ids.eve}`, { isAdmin: true }),
      eve.put(`people/${ids.Editors}/members/${ids.max}`),
      eve.delete(`people/${ids.max}`),
    ];
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual(Array(5).fill(403));
  });

  test('are made, nested, searched, blocked and deleted', async () => {
    const { site, admin, ids } = await open();
    const juniors = (await admin.post('people/groups', { name: 'Juniors', groups: [ids.Editors] })).body;
    const zoe = (
      await admin.post('people/users', { name: 'zoe', eMail: 'Z@example.com', password: PASSWORD })
    ).body;
    await admin.put(`people/${juniors.id}/members/${zoe.id}`);
    const edit = async () => (await site.as('zoe').put(`/api/Post/${POST}`, { rating: 1 })).status;
    expect(await edit()).toBe(200);
    const names = async (query) => (await admin.get(`people?${query}`)).body.rows.map(({ name }) => name);
    expect([await names('q=z@ex'), await names(`in=${ids.Editors}`)]).toEqual([['zoe'], ['eve', 'Juniors']]);
    expect((await admin.put(`people/${juniors.id}/members/${ids.Editors}`)).body.message).toBe(
      'a group cannot be inside itself',
    );
    expect((await admin.patch(`people/${zoe.id}`, { password: 'short' })).body.errors[0].property).toBe(
      'password',
    );
    expect((await admin.post('people/users', {})).body.message).toBe('type a name');
    await admin.patch(`people/${zoe.id}`, { password: 'another long one' });
    expect(await edit()).toBe(401);
    await admin.patch(`people/${ids.eve}`, { blocked: true });
    expect((await admin.get(`people/${ids.eve}`)).body.blocked).toBe(true);
    await admin.delete(`people/${zoe.id}`);
    expect(await names('')).toEqual(['admin', 'eve', 'max']);
  });

  test('never lose their last admin, whichever way that would come about', async () => {
    const { admin, ids } = await open();
    const self = `people/${ids.admin}`;
    const expectRefused = async (answer) =>
      expect((await answer).body).toMatchObject({
        code: 422,
        message: 'this would leave no admin who can sign in',
      });
    await admin.post('people/users', { name: 'no password', isAdmin: true });
    for (const change of [{ isAdmin: false }, { blocked: true }, { password: null }])
      await expectRefused(admin.patch(self, change));
    await expectRefused(admin.delete(self));
    const { id } = (await admin.post('people/groups', { name: 'Owners', isAdmin: true })).body;
    expect((await admin.patch(self, { isAdmin: false, groups: [id] })).status).toBe(200);
    await expectRefused(admin.delete(`people/${id}/members/${ids.admin}`));
    await expectRefused(admin.patch(`people/${id}`, { isAdmin: false }));
    await expectRefused(admin.delete(`people/${id}`));
    await admin.patch(`people/${ids.eve}`, { isAdmin: true });
    expect((await admin.delete(self)).status).toBe(200);
  });
});
