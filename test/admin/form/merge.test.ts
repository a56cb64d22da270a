import { describe, expect, it } from 'vitest';
import { writeFiles } from '../../sites.ts';
import { changesOf, desk } from './desk.ts';

/** Saves as a browser does, which follows a redirect. */
async function saveAndFollow(site, form, values, version) {
  const body = { version, changes: changesOf(form, values) };
  let answer = await site.as('eve').post(`nodes/${form.id}`, body);
  while (answer.status === 307) answer = await site.as('eve').post(answer.headers.get('Location'), body);
  return answer;
}

function pull(site, before, after) {
  writeFiles(site.dir, { 'content/data/Post/kiln.md': site.read('Post/kiln.md').replace(before, after) });
}

describe('two changes of one node', () => {
  it('merge by field, by language, and as sets of links', async () => {
    const site = await desk();
    const [a, b, c, d] = await Promise.all([...'abcd'].map((slug) => site.idOf(`Tag/${slug}`)));
    const form = await site.open('eve', site.id);
    await site.save('admin', form, { rating: '5', title: { en: 'Kiln', de: 'Brennofen' }, tags: [a, b, c] });
    const { body } = await site.save('eve', form, {
      summary: 'Warm',
      title: { en: 'Oven', de: 'Ofen' },
      tags: [b, d],
    });
    expect(body.form.values).toMatchObject({
      rating: '5',
      summary: 'Warm',
      title: { en: 'Oven', de: 'Brennofen' },
      tags: [b, c, d],
    });
  });

  it('clash only where they differ in the same value, and then save nothing', async () => {
    const site = await desk();
    const form = await site.open('eve', site.id);
    await site.save('admin', form, { rating: '5', title: { en: 'Oven', de: 'Brennofen' } });
    const file = site.read('Post/kiln.md');
    const { status, body } = await site.save('eve', form, {
      rating: '5',
      summary: 'Warm',
      title: { en: 'Kiln' },
    });
    expect([status, body.reason]).toEqual([409, 'clash']);
    expect(body.clashes).toEqual([{ path: ['title', 'de'], mine: null, theirs: 'Brennofen' }]);
    expect(site.read('Post/kiln.md')).toBe(file);
    const settled = await site.save('eve', body.form, body.merged);
    expect(settled.body.form.values.title).toEqual({ en: 'Oven' });
  });

  it.each(['live', 'draft'])('merge into the %s version when one came from the disk', async (version) => {
    const site = await desk();
    const form = await site.open('eve', site.id);
    pull(site, 'rating: 3', 'rating: 1');
    const { body } = await saveAndFollow(site, form, { summary: 'Warm' }, version);
    expect(body.form.values).toMatchObject({ rating: '1', summary: 'Warm' });
    expect(site.problems).toEqual([]);
  });

  it('clash when the disk has another value', async () => {
    const site = await desk();
    const form = await site.open('eve', site.id);
    pull(site, 'Hot', 'Cold');
    const { body } = await saveAndFollow(site, form, { summary: 'Warm' }, 'live');
    expect(body.clashes).toEqual([{ path: ['summary'], mine: 'Warm', theirs: 'Cold' }]);
  });

  it('leave a file alone that a pull has broken, and say so', async () => {
    const site = await desk();
    const form = await site.open('eve', site.id);
    pull(site, 'rating: 3', 'rating: many');
    const { status, body } = await saveAndFollow(site, form, { summary: 'Warm' }, 'live');
    expect([status, body.message]).toEqual([
      409,
      'its file was changed on disk and the site could not read it again, so nothing was saved',
    ]);
    expect(site.read('Post/kiln.md')).toContain('summary: Hot');
  });
});
