import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { built } from '../../build/built.ts';
import { get, siteWith, writeFiles } from '../../sites.ts';
import { ENCODINGS, messagesOf, observe, SAMPLE } from './sample.ts';

const STRAYS = [
  ...[
    '.DS_Store',
    'Thumbs.db',
    'desktop.ini',
    '~$a.md',
    'a.md~',
    '.a.md.swp',
    '.a.md.swn',
    '#a.md#',
    '.#a.md',
  ],
  ...[
    '._a.md',
    '__MACOSX/a.md',
    'a.md.orig',
    'a.md.bak',
    'a.md.rej',
    'a.TMP',
    'a_BASE_4711.md',
    '.idea/a.xml',
  ],
];
const FOLDERS = [
  '',
  ...'pages components templates data data/Post files mail-templates security scripts'.split(' '),
];

test('stray files are neither loaded nor published, in any folder', async () => {
  const folders = ['schema', ...FOLDERS.map((folder) => join('content', folder))];
  const strays = folders.flatMap((folder) => STRAYS.map((name) => [`${folder}/${name}`, '\0{']));
  expect(await observe({ ...SAMPLE, ...Object.fromEntries(strays) })).toEqual(await observe(SAMPLE));
});

const PHOTO = await sharp({ create: { width: 400, height: 300, channels: 3, background: 'red' } })
  .jpeg()
  .toBuffer();

/** A site in which `stored` names the files, and `written` is how texts refer to them. */
const namedSite = (stored, written) => ({
  'schema/Post.yaml':
    'public: true\nproperties: { body: Markdown, cover: { to: Image }, next: { to: Post } }',
  [`content/files/${stored}/${stored}.JPG`]: PHOTO,
  'content/files.yaml': `/${written}/${written}.JPG: { alt: Red }`,
  [`content/data/Post/${stored}.MD`]: `---\ncover: /${written}/${written}.JPG\n---\n![a](</${written}/${written}.JPG>)`,
  'content/data/Post/b.md': `---\nnext: ${written}\n---\n[a](</posts/${written}>) [b](</${written}-page>)`,
  [`content/components/${stored}.HTML`]: 'Part',
  [`content/templates/${stored}-frame.html`]: '<main>${render(children)}</main>',
  [`content/pages/${stored}-page.md`]: `---\ntemplate: ${written.normalize()}-frame\n---\nText`,
  'content/pages/post.html':
    `---\npath: /posts/{slug}\ncurrent: Post\n---\n<c:component src="${written.normalize()}"></c:component>\${current.body}` +
    `\${include('${written.normalize()}')}<img c:show="current.cover" src="\${current.cover.tnSmall.path}" alt="\${current.cover.alt}">` +
    '<a c:show="current.next" href="${urlOf(current.next)}">next</a>',
});

test.each(['Crème brûlée', 'Йога 한글 が'])('the name %s works in either Unicode form', async (name) => {
  const decomposed = name.normalize('NFD');
  const { output, messages } = await built(namedSite(name, name));
  expect(messages).toEqual([]);
  expect(Object.keys(output)).toEqual(
    expect.arrayContaining([`${name}/${name}.JPG`, `${name}-page/index.html`]),
  );
  expect(output[`posts/${name}/index.html`]).toMatch(/^Part.*width="400".*Part<img src="\/_.*alt="Red"/s);
  expect(output['posts/b/index.html']).toContain(`href="/posts/${encodeURI(name)}"`);
  const onMac = await built(namedSite(decomposed, name));
  expect([onMac.messages, onMac.output]).toEqual([[], output]);
  const typedOnMac = await built(namedSite(name, decomposed));
  expect([typedOnMac.messages, typedOnMac.output]).toEqual([[], output]);

  const site = await siteWith(namedSite(decomposed, name));
  for (const form of [name, decomposed]) {
    expect(JSON.parse(await get(site, `/api/Post/${form}`)).result?.slug).toBe(name);
    expect(await get(site, `/posts/${form}`)).toContain('Part');
    const { headers } = await site.fetch(new Request(`http://localhost/${form}/${form}.JPG`));
    expect(headers.get('Content-Type')).toBe('image/jpeg');
  }
});

/** macOS and Windows cannot hold the files that these tests need. */
const onLinux = test.runIf(process.platform === 'linux');

onLinux.each([
  ['schema/POST.yaml', 'schema/Post.yaml'],
  ['content/data/Post/A.md', 'content/data/Post/a.md'],
  ['content/data/Post/e\u0301.md', 'content/data/Post/\u00E9.md'],
  ['content/data/Post/Old/a.md', 'content/data/Post/old/b.md'],
  ['content/data/Post/old/a.md', 'content/data/Post/old./b.md'],
  ['content/pages/a.HTML', 'content/pages/a.html'],
  ['content/components/Card.html', 'content/components/card.html'],
  ['content/templates/ΟΔΟΣ.html', 'content/templates/οδοσ.html'],
  ['content/mail-templates/Hi.txt', 'content/mail-templates/hi.txt'],
  ['content/scripts/A.js', 'content/scripts/a.js'],
  ['content/files/a.png', 'content/files/a.png '],
  ['content/pages/a.html', 'content/Pages/b.html'],
])('%s and %s collide', async (first, second) => {
  const messages = await messagesOf({ 'schema/Post.yaml': '', [first]: '', [second]: '' });
  expect(
    messages.filter((message) => /error: this name and .* are the same on macOS/.test(message)),
  ).toHaveLength(1);
});

onLinux.each([
  ['data/Post/CON.md', 'error: Windows keeps the name "CON.md" for a device'],
  ['files/aux/a.png', 'error: Windows keeps the name "aux" for a device'],
  ['pages/why?.html', 'warning: Windows cannot store the name "why?.html"'],
  ['data/Post/.a.md.icloud', 'error: "a.md" is in iCloud, and not on this disk'],
  ['Pages/a.html', 'error: "Pages" must be spelled "pages"'],
  ['Site.yaml', 'error: "Site.yaml" must be spelled "site.yaml"'],
  ['security/ACLs.yml', 'error: "ACLs.yml" must be spelled "acls.yml"'],
])('the name %s is reported', async (path, message) => {
  const messages = await messagesOf({ 'schema/Post.yaml': '', [`content/${path}`]: '' });
  expect(messages).toEqual([expect.stringContaining(message)]);
});

test('a watched file is read again in place, whatever its name and encoding', async () => {
  const path = 'content/data/Post/Cre\u0300me 2.MD';
  const site = await siteWith({ 'schema/Post.yaml': 'public: true', [path]: '---\nname: a\n---\n' });
  writeFiles(site.projectDir, { [path]: ENCODINGS['UTF-16 with CRLF']('---\nname: für\n---\n') });
  expect(site.reread([join(site.projectDir, path)])).toHaveLength(1);
  expect(await get(site, '/api/Post/Crème 2')).toContain('für');
});

test("a page named Index in any case has its folder's URL", async () => {
  const { output } = await built({
    'content/pages/Index.HTM': 'Home',
    'content/pages/docs/INDEX.html': 'Docs',
  });
  expect([output['index.html'], output['docs/index.html']]).toEqual(['Home', 'Docs']);
});
