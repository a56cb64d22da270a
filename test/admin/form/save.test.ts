import { describe, expect, it } from 'vitest';
import { desk } from './desk.ts';
import { KINDS } from './kinds.ts';

const withKinds = () => desk(KINDS, { env: { CORBEL_SECRET: 'a secret for tests' } });
const names = (steps) => steps.map(({ name }) => name);

describe('saving a form', () => {
  it('gives back each kind of value as it was typed, but for secrets and unsafe markup', async () => {
    const site = await withKinds();
    const values = {
      name: 'Kiln',
      serial: '9007199254740993',
      share: '0.5',
      isOpen: true,
      founded: '2031-03-01',
      fair: '2031-03-01T09:30:00+09:00[Asia/Tokyo]',
      size: 'large',
      days: ['Tue', 'Mon'],
      stamp: '/wD+',
      code: 'k1',
      contact: { mail: '', phone: '0123' },
    };
    const { body } = await site.save('eve', await site.open('eve', 'new/Shop'), {
      ...values,
      opens: '2031-07-01T09:30',
      about: '<p onclick="x()">Hi<script>x()</script></p>',
      pin: 'hush-hush',
    });
    const converted = { opens: '2031-07-01T09:30:00+02:00', about: '<p>Hi</p>', pin: true, shout: 'KILN' };
    expect(body.form.values).toMatchObject({ ...values, ...converted, slug: 'kiln' });
    expect(JSON.stringify(body) + site.read('Shop/kiln.yaml')).not.toContain('hush-hush');
    expect(names(body.form.fields.filter(({ isReadOnly }) => isReadOnly))).toEqual(['code', 'shout']);

    const { copied } = await site.open('eve', `new/Shop?from=${body.form.id}`);
    expect(copied.serial).toBe(values.serial);
    expect(['slug', 'code', 'pin'].filter((key) => key in copied)).toEqual([]);
  });

  it('keeps the languages and secrets of entries with them when they move', async () => {
    const site = await withKinds();
    const linz = { town: { en: 'Vienna', de: 'Wien' }, seats: '', key: 'door' };
    const graz = { town: { en: 'Graz' }, seats: '', key: '' };
    const { form } = (await site.save('eve', await site.open('eve', 'new/Shop'), { venue: [linz, graz] }))
      .body;
    const { body } = await site.save('eve', form, { venue: form.values.venue.toReversed() });
    expect(body.form.values.venue).toEqual([graz, { ...linz, key: true }]);
  });

  it('names the place of each value that does not fit', async () => {
    const site = await withKinds();
    const form = await site.open('eve', 'new/Shop');
    const faults = async (values) =>
      (await site.save('eve', form, values)).body.errors.map(({ property, token }) => `${property} ${token}`);
    expect(
      await faults({ serial: '1.5', founded: 'T09:30', venue: [{ seats: 'x' }], tag: 'f'.repeat(32) }),
    ).toEqual([
      'serial must_be_numerical',
      'founded invalid_date_format',
      'venue[0].seats must_be_numerical',
      'tag object_not_found',
    ]);
    expect(await faults({ share: '0', venue: [{ seats: '2' }] })).toEqual([
      'share must_be_in_range',
      'venue[0].town must_not_be_empty',
    ]);
    expect((await site.save('eve', form, { serial: 5 })).body.message).toBe(
      'the body is not the changes of a form',
    );
  });

  it('leaves out what a user may not read, and refuses what they may not write', async () => {
    const site = await desk();
    const form = await site.open('ann', site.id);
    expect(JSON.stringify(form)).not.toContain('"fee"');
    expect(form.fields.find(({ name }) => name === 'verdict').isReadOnly).toBe(true);
    expect(names((await site.open('ann', 'new/Post')).fields)).not.toContain('verdict');
    const draft = { version: 'draft' };
    expect((await site.save('ann', form, { verdict: 'Good' }, draft)).status).toBe(403);
    for (const key of ['fee', 'owner', 'constructor'])
      expect(
        (await site.save('ann', { ...form, values: { [key]: '90' } }, { [key]: '1' }, draft)).body.message,
      ).toBe(`the form of this Post has no field "${key}" to write to`);
    expect((await site.save('max', form, { summary: 'Mine' })).status).toBe(403);
    expect((await site.open('max', site.id)).fields.every(({ isReadOnly }) => isReadOnly)).toBe(true);
    expect((await site.as('max').get('nodes/new/Post')).status).toBe(403);
    expect((await site.as('eve').get(`nodes/${await site.idOf('Invoice/one')}`)).status).toBe(404);
    expect((await site.as().get(`nodes/${site.id}`)).status).toBe(401);
  });

  it('takes a draft through review along the routes of each user', async () => {
    const site = await desk();
    const live = await site.open('ann', site.id);
    expect(live.standing).toMatchObject({ mayDraft: true, mayChangeLive: false, mayDelete: false });
    expect(names(live.standing.routes)).toEqual(['Review']);
    expect((await site.save('ann', live, { summary: 'Hotter' })).status).toBe(403);

    const { form } = (
      await site.save('ann', live, { summary: 'Hotter' }, { version: 'draft', step: 'Review' })
    ).body;
    expect(form).toMatchObject({ id: site.id, values: { summary: 'Hotter' }, live: { summary: 'Hot' } });
    expect(form.standing).toMatchObject({ step: { label: 'In review' }, isBesideLive: true, routes: [] });
    const publish = { version: 'draft', step: 'Live' };
    expect((await site.save('ann', form, { rating: '1' }, publish)).status).toBe(403);
    expect((await site.save('eve', form, {}, publish)).body.form.standing.step.name).toBe('Live');
    expect(site.read('Post/kiln.md')).toContain('summary: Hotter # stays\nrating: 3\ntags: [a, b]\nfee: 90');
  });

  it('discards a draft, and does not publish one that the user has not seen', async () => {
    const site = await desk();
    const form = await site.open('eve', site.id);
    await site.save('ann', form, { summary: 'Unseen' }, { version: 'draft' });
    await site.save('eve', form, { rating: '5' });
    const { body } = await site.as('eve').delete(`nodes/${site.id}/draft`);
    expect(body.form).toMatchObject({ live: null, values: { summary: 'Hot', rating: '5' } });
  });

  it('tells what links to a node and what goes with it, before deleting it', async () => {
    const site = await desk({
      'schema/Note.yaml':
        'public: true\ngrants: { Editors: [read, delete] }\nproperties:\n  tag: { to: Tag, cascadeDelete: targetToSource }',
      'content/data/Note/n.yaml': 'name: On A\ntag: a',
    });
    const tag = await site.idOf('Tag/a');
    const { body } = await site.as('eve').get(`nodes/${tag}/uses`);
    expect(body).toMatchObject({
      linking: { nodes: [{ title: 'Kiln' }] },
      deleted: { nodes: [{ title: 'On A' }] },
    });
    expect((await site.as('ann').delete(`nodes/${tag}`)).status).toBe(403);
    expect((await site.as('eve').delete(`nodes/${tag}`)).status).toBe(200);
    expect(site.read('Post/kiln.md')).toContain('tags: [b]');
  });
});
