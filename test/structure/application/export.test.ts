import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { checkSite, exportApplication } from '../../../src/core.ts';
import { id, LIBRARY, pages } from '../../deployment/structr/exports.ts';
import { folderWith, siteWith } from '../../sites.ts';
import { CLUB, PATHS, VIEWERS } from './club.ts';
import { expectSame, exported, imported, open, shown } from './transfers.ts';

const BLOG = {
  'schema/Post.yaml':
    'public: true\nproperties: { title: String, labels: "String[]", link: String, body: Markdown }\nmethods: { shout: upper(this.title) }',
  'content/site.yaml': 'title: Kiln',
  'content/security/groups.yaml': "Staff: {}\nEd's: { groups: [Staff] }",
  'content/data/Post/one.md':
    '---\ntitle: A <b> & B\nlabels: [x, y]\nlink: "javascript:go()"\n---\nSome *text*',
  'content/data/Post/two.md': '---\ntitle: Unfinished\ndraft: true\n---\n',
  'content/templates/Layout.html': '<main title="${title}">${site.title}${render(children)}</main>',
  'content/components/Card.html': '<a href="${urlOf(post)}">${post.title}${note}</a>',
  'content/components/Foot.html': '<p>Bye \\${x}</p>',
  'content/pages/index.html': `<c:component src="Card" c:each="p in find('Post')" post="\${p}" /><c:component src="Foot" />`,
  'content/pages/docs/about.md': '---\ntemplate: Layout\n---\nAbout *us*',
  'content/pages/post.html': `---\npath: /posts/{slug}\ncurrent: Post\n---\n<c:template src="Layout" title="\${current.title}">
    <h1 c:show="current.title">\${current.shout} \${add(1, 2)}</h1><div>\${current.body}</div><a href="\${current.link}">l</a>
    <b c:each="label in current.labels">\${label}</b><p c:audience="users">Members</p></c:template>`,
};

test('an unmodified export reopens with the same pages and data', async () => {
  const before = await open(folderWith(CLUB), folderWith());
  const { after, read } = await exported(before, { users: true });
  await expectSame({ before, after }, PATHS, VIEWERS);
  const dump = (site) =>
    site.evaluate("${toJson(merge(find('Book'), find('Note'), find('Group')), 'all', 1)}", {
      as: 'superadmin',
    });
  expect(await dump(after)).toBe(await dump(before));
  expect(read('schema/Note/methods/shout')).toBe('upper(this.text)');
});

test('markup of an older release keeps its rules, and what Structr 6 lacks is listed', async () => {
  const markup = '<p data-structr-meta-data-key="b" data-structr-meta-rest-query="Book">${b.name}</p>';
  const before = await open(folderWith({ ...LIBRARY, ...pages({ p: markup }) }), folderWith());
  const { after, losses, read } = await exported(before, { data: true });
  expect(await expectSame({ before, after }, ['/p'])).toEqual(['200 <p>Clay</p><p>Ash</p>']);
  expect(read('deployment.conf')).toBe('structr-version = 6.3\nmarkup-version = 3.4\n');
  expect(losses).toContain('pages/p.html:1: Structr 6 does not run REST queries; write this one with find()');
});

test('data needs a flag, and users and secrets another', async () => {
  const { after: site } = await imported(CLUB);
  expect((await exported(site)).files.filter((path) => path.startsWith('data/'))).toEqual([]);
  const { files, read, losses } = await exported(site, { data: true });
  expect(read('data/nodes/Vote.json')).toContain(id(32));
  expect(files.map(read).join()).not.toMatch(new RegExp(`"password"|"bo"|${id(20)}`));
  expect(losses).toContain('the store: users are left out, and so are the links to them');
});

test('hand-written pages render alike, with their values escaped', async () => {
  const before = await siteWith(BLOG);
  const { after, losses, read } = await exported(before, { data: true });
  const answers = await expectSame({ before, after }, ['/', '/posts/one', '/docs/about']);
  expect(answers[1]).toContain('<h1>A &lt;B&gt; &amp; B 3</h1>');
  expect(await shown(after, '/posts/two')).toMatch(/^404/);
  expect(
    await after.evaluate(`\${first(find('Group', 'name', "Ed's")).groups[0].name}`, { as: 'superadmin' }),
  ).toBe('Staff');
  expect(JSON.parse(read('security/grants.json'))).toContainEqual(
    expect.objectContaining({ signature: 'Post', flags: 17 }),
  );
  expect(losses).toContainEqual(expect.stringMatching(/two.md:1: Structr has no drafts.*private/));
});

test('values stay values in scripts, and what cannot be translated is listed with its line', async () => {
  const site = await siteWith({
    'content/pages/index.html':
      '<script>f(${request.q}, \'${request.q}\', ${empty(me)})</script>\n<form c:action="sign-out"></form>',
    'content/pages/old.hbs': '{{page.name}}',
  });
  const { after, losses } = await exported(site);
  expect(await shown(after, "/?q=</script>'")).toContain(`f("\\u003c/script>'", '<\\/script>\\'', true)`);
  expect(losses).toEqual([
    'content/pages/index.html:2: the c:action of this form is left out; give it an event mapping',
    'content/pages/old.hbs:1: Structr has no Handlebars, so this is left out',
  ]);
});

test('the starter’s export has no errors, and shows its posts', async () => {
  const starter = await open(fileURLToPath(new URL('../../..', import.meta.url)), folderWith());
  const { after } = await exported(starter, { data: true });
  expect((await checkSite(after)).filter(({ level }) => level === 'error')).toEqual([]);
  const [slug, title] = (
    await starter.evaluate("${first(find('Post')).slug}|${first(find('Post')).title}")
  ).split('|');
  expect(await shown(after, `/posts/${slug}`)).toContain(`<h1>${title}</h1>`);
});

test('a target that is not empty is refused', async () => {
  const dir = folderWith({ 'keep.txt': '' });
  await expect(exportApplication(await siteWith(), dir)).rejects.toThrow(`"${dir}" is not empty`);
  expect(readdirSync(dir)).toEqual(['keep.txt']);
});

test('an unset placeholder that is named like a function stays unset', async () => {
  const before = await siteWith({
    'content/files/a.txt': 'a',
    'content/pages/index.html': `---\npath: [/, "/page/{num}"]\n---\n<p>\${empty(num)} \${int(num!1)} \${urlOf(first(find('File')))}</p>`,
  });
  const { after } = await exported(before);
  expect(await expectSame({ before, after }, ['/', '/page/2'])).toEqual([
    '200 <p>true 1 /a.txt</p>',
    '200 <p>false 2 /a.txt</p>',
  ]);
});
