import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STUDIO, studio } from '../studio.ts';

const ask = async (admin, subject, path, input = {}, query = '') =>
  (await admin.post(`markup/${subject}?path=${path}${query}`, { text: STUDIO[`content/${path}`], ...input }))
    .body;

test('an unsaved text is checked where it stands', async () => {
  const { admin } = await studio();
  const text = STUDIO['content/pages/post.html'].replace('title', 'titel');
  expect(await ask(admin, 'inspection', 'pages/post.html', { text })).toMatchObject({
    currentType: 'Post',
    problems: [
      { message: 'Post has no property "titel"', location: { file: 'content/pages/post.html', line: 5 } },
    ],
  });
});

test('the tree marks templates, repeaters, conditions and components', async () => {
  const { admin } = await studio();
  const card = { kind: 'component', label: 'Card', uses: 'components/Card.html', line: 8, column: 5 };
  const item = { label: 'li', repeats: "p in find('Post')", condition: 'if p.title', children: [card] };
  expect((await ask(admin, 'inspection', 'pages/index.html')).outline).toMatchObject([
    {
      kind: 'template',
      uses: 'templates/Layout.html',
      children: [{ label: 'h1' }, { label: 'ul.posts', children: [item] }],
    },
  ]);
});

test('settings change only their own lines, and leave defaults out', async () => {
  const { admin } = await studio();
  const matter = { title: 'Start', public: true, sitemap: false, order: '2' };
  const { text, settings } = await ask(admin, 'settings', 'pages/index.html', { matter });
  const expected = STUDIO['content/pages/index.html']
    .replace('Home', 'Start')
    .replace('Layout\n', 'Layout\nsitemap: false\norder: 2\n');
  expect(text).toBe(expected);
  expect(settings).toContainEqual(
    expect.objectContaining({ key: 'template', value: 'Layout', options: ['Layout'] }),
  );
});

test('a preview has the chosen node, locale and viewer', async () => {
  const { admin } = await studio();
  const current = (await admin.get('lists/Post?q=wheel')).body.rows[0].id;
  expect((await ask(admin, 'preview', 'pages/post.html', { current }, '&_locale=de')).text).toBe(
    '<h1>A new wheel</h1>Weiterlesen',
  );
  const refused = await ask(admin, 'preview', 'pages/post.html', { current, asVisitor: true });
  expect(refused).toMatchObject({
    text: null,
    problems: [{ message: 'this viewer may not see the chosen node' }],
  });
  expect((await ask(admin, 'preview', 'pages/index.html', { asVisitor: true })).text).not.toContain('wheel');
  expect((await ask(admin, 'preview', 'components/Card.html', { samples: 'post: Post/glaze' })).text).toBe(
    '<a href="/posts/glaze">Green glaze</a>',
  );
  expect((await ask(admin, 'preview', 'templates/Layout.html')).text).toContain('The content goes here.');
});

test('a preview keeps neither writes nor mail', async () => {
  const { admin, live, dir } = await studio();
  const text =
    "${size(merge(create('Note')))}${sendPlaintextMail('a@example.com', 'A', 'b@example.com', 'B', 'S', 'T')}";
  expect((await ask(admin, 'preview', 'pages/about.html', { text })).page).toEqual({
    html: expect.stringMatching(/^1/),
    url: '/about',
  });
  expect(await live.site.evaluate("${size(find('Note'))}", { as: 'admin' })).toBe('0');
  expect(existsSync(join(dir, '.corbel/outbox'))).toBe(false);
});

test('a widget has a field for each placeholder, and none for an index', async () => {
  const configuration = JSON.stringify({ size: { title: 'Size', options: { s: 'Small' } }, unused: {} });
  const { admin } = await studio({
    'widgets.json': JSON.stringify([
      { name: 'Box', source: '<p class="[size]">[words] ${a[i]}</p>', configuration },
    ]),
  });
  const [box, ...builtIn] = (await admin.get('markup/widgets')).body;
  expect(box.fields).toMatchObject([{ key: 'size', label: 'Size', initial: 's' }, { key: 'words' }]);
  expect(builtIn.length).toBeGreaterThan(0);
});
