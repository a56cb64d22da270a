import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DESK, desk } from '../form/desk.ts';

const page = (html) => ({
  'content/pages/post.html': `---\npath: /posts/{slug}\ncurrent: Post\n---\n${html}`,
});

describe('a preview', () => {
  it('shows unsaved and invalid values in the chosen language, each marked with its field', async () => {
    const site = await desk();
    const form = await site.open('ann', site.id);
    const values = { title: { de: '<Neu>' }, summary: 'Warm', rating: 'x', slug: 'a/b' };
    const { body } = await site.preview('ann', form, values, '?_locale=de');
    expect(body.html).toBe(
      '<h1 title="Warm"><!--value:title-->&lt;Neu&gt;<!--/value--></h1><!--value:body--><p>Text.</p><!--/value-->',
    );
    expect((await site.as('ann').get('/posts/kiln')).body).toBe('<h1 title="Hot">Kiln</h1><p>Text.</p>');
    expect((await site.open('ann', site.id)).standing.isBesideLive).toBe(false);
  });

  it('shows a visitor a new node and a draft as they will be, and says when they will not see it', async () => {
    const site = await desk({ 'content/data/Post/club.md': '---\ntitle: Club\npublic: false\n---\n' });
    const asVisitor = async (id, values) =>
      (await site.preview('ann', await site.open('ann', id), values, '?as=visitor')).body;
    expect(await asVisitor('new/Post', { title: { en: 'Ash Glaze' } })).toMatchObject({
      url: '/posts/ash-glaze',
      notes: [],
    });
    await site.save('ann', await site.open('ann', site.id), { summary: 'Drafted' }, { version: 'draft' });
    expect((await asVisitor(site.id)).html).toContain('Drafted');
    expect(await asVisitor(site.id, { publicFrom: '2999-01-01' })).toMatchObject({
      html: expect.stringContaining('Drafted'),
      notes: ['Visitors will not see this before its “Public from” date.'],
    });
    expect(await asVisitor(await site.idOf('Post/club'))).toMatchObject({
      html: null,
      notes: ['Visitors will not see this, even once it is published: it is not public.'],
    });
    const tag = await site.preview('eve', await site.open('eve', await site.idOf('Tag/a')));
    expect(tag.body.notes).toEqual(['This has no page of its own.']);
  });

  it('keeps, caches, mails and sends nothing', async () => {
    let calls = 0;
    const other = createServer((_request, response) => response.end(String(++calls)));
    await once(other.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void other.close());
    const site = await desk({
      'schema/Post.yaml': `${DESK['schema/Post.yaml']}\nmethods:\n  onSave: "set(this, 'summary', 'By onSave')"`,
      ...page(`\${{ $.doInNewTransaction(() => { $.create('Tag', 'name', 'Made'); }); }}
        \${cache('title', 60, current.title)} \${applicationStorePut('seen', current.title)} \${current.summary}
        \${sendPlaintextMail('a@example.com', 'A', 'b@example.com', 'B', 'Hi', 'There')}
        \${GET('http://127.0.0.1:${other.address().port}/')} End`),
    });
    const { body } = await site.preview('admin', await site.open('admin', site.id), {
      title: { en: 'Unsaved' },
    });
    expect(body.html).toMatch(/Unsaved.*By onSave.*End/s);
    expect(body.notes).toEqual([
      expect.stringMatching(/^content\/pages\/post.html:8: .*a preview calls no other server$/),
    ]);
    await site.live.site.engine.settled();
    const kept = "${hasCacheValue('title')} ${applicationStoreHas('seen')} ${size(find('Tag'))}";
    expect(await site.live.site.evaluate(kept)).toBe('false false 4');
    expect([calls, existsSync(join(site.dir, '.corbel/outbox'))]).toEqual([0, false]);
    expect(readdirSync(join(site.dir, 'content/data/Post'))).toEqual(['kiln.md']);
    expect(site.read('Post/kiln.md')).toBe(DESK['content/data/Post/kiln.md']);
  });

  it('gives nobody more than they may read and write', async () => {
    const site = await desk(page('${current.summary} [${current.fee}]'));
    const form = await site.open('ann', site.id);
    await site.save('ann', form, { summary: 'Drafted' }, { version: 'draft' });
    expect((await site.preview('ann', form)).body.html).toContain('[]');
    expect((await site.preview('max', form)).body.html).not.toContain('Drafted');
    expect((await site.preview('max', form, { summary: 'Mine' })).status).toBe(403);
    expect((await site.preview('max', { ...form, id: null })).status).toBe(403);
    expect((await site.preview('eve', { id: await site.idOf('Invoice/one') })).status).toBe(404);
    expect((await site.preview(undefined, form)).status).toBe(401);
    expect((await site.as('ann').get('preview')).headers.get('Content-Security-Policy')).toMatch(
      /^sandbox allow-scripts;/,
    );
  });

  it('opens to its frame the private files that it shows, and no other file or page', async () => {
    const site = await desk({
      ...page('<link href="/style.css" rel="stylesheet"><img src="/club/shown.txt">'),
      'content/files/style.css': '@font-face { src: url(/font.woff2) }',
      'content/files/font.woff2': 'font',
      'content/files/club/shown.txt': 'shown',
      'content/files/club/other.txt': 'other',
      'content/files.yaml': '/club: { public: false, authenticated: true }',
    });
    const { html } = (await site.preview('eve', await site.open('eve', site.id))).body;
    const [ticket] = /\/admin\/preview\/[\w-]+/.exec(html);
    const frame = site.as();
    expect((await frame.get(`${ticket}/club/shown.txt`)).body).toBe('shown');
    expect((await frame.get(`${ticket}/style.css`)).body).toContain(`url(${ticket}/font.woff2)`);
    expect((await frame.get(`${ticket}/font.woff2`)).headers.get('Access-Control-Allow-Origin')).toBe('*');
    for (const path of [`${ticket}/club/other.txt`, `${ticket}/posts/kiln`, '/admin/preview/none/style.css'])
      expect((await site.as('eve').get(path)).status).toBe(404);
  });
});
