import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildSite } from '../../../src/build/build.ts';
import { formatProblem } from '../../../src/problems/problem.ts';
import { folderWith, siteWith } from '../../sites.ts';
import { ask, member, PASSWORD, peek } from '../pages/visiting.ts';

const SCHEMA = {
  'schema/Post.yaml': 'public: true\nproperties: { title: String, closed: Boolean }',
  'schema/Note.yaml': `public: true
storage: store
api: { authenticated: [POST] }
properties:
  text: { type: String, notNull: true }
  mood: String
  stars: { type: Integer, format: "[1,5]" }
  done: Boolean
  labels: String[]
  due: Date
  post: { to: Post, inverse: notes }
  photo: { to: Image }
methods:
  rate: "{ $.this.stars = $.methodParameters.stars + 1; return { next: 'a/b' }; }"
  onSave: "assert(not(equal(this.text, 'spam')), 409, 'No spam, please.')"`,
  'content/data/Post.yaml': '- { slug: a, title: A }\n- { slug: b, title: B }',
};
const TEXT = '<textarea name="text"></textarea>';
const create = (more = '', inside = TEXT) => `<form c:action="create" c:type="Note" ${more}>${inside}</form>`;
const siteOf = (page, files = {}, options = {}) =>
  siteWith({ ...SCHEMA, 'content/pages/p.html': page, ...files }, { onProblem: () => {}, ...options });
const tokensIn = (html) => Array.from(html.matchAll(/name="_form" value="([^"]*)"/g), ([, token]) => token);
const tokensAt = async (site, path, headers) => tokensIn(await (await ask(site, path, headers)).text());
const post = (site, path, token, fields = '', headers = {}) =>
  ask(site, path, headers, { method: 'POST', body: new URLSearchParams(`_form=${token}&${fields}`) });
const submit = async (site, fields, headers = {}, path = '/p') =>
  post(site, path, (await tokensAt(site, path, headers))[0], fields, headers);
const notes = (site, key = 'text') => peek(site, `join(extract(find('Note'), '${key}'), '|')`);

describe('a form that works', () => {
  test('creates a node with the values of the author, and redirects to its result', async () => {
    const form = create('c:set-post="current" c:redirect="/posts/${current.slug}#n-{result.id}"');
    const site = await siteOf(`---\npath: /posts/{slug}\ncurrent: Post\n---\n${form}`, {
      'content/site.yaml': 'base: /x\nlocales: [en, de]',
    });
    const response = await submit(site, 'text=one%0D%0Atwo', await member(site, 'ada'), '/x/de/posts/b');
    expect(response.status).toBe(303);
    expect(response.headers.get('Location')).toBe(`/x/de/posts/b#n-${await notes(site, 'id')}`);
    const note = "first(find('Note'))";
    expect(await peek(site, `concat(${note}.text, ${note}.post.title, ${note}.owner.name)`)).toBe(
      'one\ntwoBada',
    );
  });

  test('reads boxes, lists, empty inputs and local times', async () => {
    const fields = `<input name="mood"><input type="checkbox" name="done" value="yes"><input name="_trap">
      <select name="labels" multiple><option>x<option>y</select><input type="datetime-local" name="due" value="\${n.due}">`;
    const site = await siteOf(
      `<form c:each="n in find('Note')" c:action="update" c:target="n">${fields}</form>`,
      {
        'content/site.yaml': 'timeZone: Europe/Vienna',
      },
    );
    const ada = await member(site, 'ada');
    await site.evaluate("${create('Note', 'text', 't', 'mood', 'glad')}", { as: 'ada' });
    const state = () =>
      peek(
        site,
        "{ const [n] = $.find('Note'); return JSON.stringify([n.mood, n.done, [...n.labels], n.due]); }",
      );
    await submit(site, 'mood=&done=yes&labels=x&labels=y&due=2031-03-01T09:30&_trap=1', ada);
    expect(await state()).toBe('[null,true,["x","y"],"2031-03-01T08:30:00.000Z"]');
    expect(await (await ask(site, '/p', ada)).text()).toContain('value="2031-03-01T09:30"');
    await submit(site, 'due=', ada);
    expect(await state()).toBe('[null,false,[],null]');
  });

  test('calls a method, and deletes with the rights of the viewer', async () => {
    const site = await siteOf(`<c:fragment c:each="n in find('Note')">
      <form c:action="method" c:method="rate" c:target="n" c:open c:redirect="?to={result.next}"><input type="number" name="stars"></form>
      <form c:action="delete" c:target="n"></form></c:fragment>`);
    const [ada, bob] = [await member(site, 'ada'), await member(site, 'bob')];
    await site.evaluate("${create('Note', 'text', 't')}", { as: 'ada' });
    const [rate, remove] = await tokensAt(site, '/p', ada);
    expect((await post(site, '/p', rate, 'stars=2', ada)).headers.get('Location')).toBe('/p?to=a%2Fb');
    expect(await notes(site, 'stars')).toBe('3');
    expect((await post(site, '/p', (await tokensAt(site, '/p', bob))[1], '', bob)).status).toBe(403);
    expect((await post(site, '/p', remove, '', ada)).status).toBe(303);
    expect(await notes(site)).toBe('');
  });

  test('links an uploaded image, and names the field of one that is none', async () => {
    const site = await siteOf(
      create('c:open', `${TEXT}<input type="file" name="photo">\${form.errors.photo}`),
    );
    const html = await (await ask(site, '/p')).text();
    expect(html).toContain('method="post" enctype="multipart/form-data"');
    const send = (file) => {
      const body = new FormData();
      for (const entry of Object.entries({ _form: tokensIn(html)[0], text: 't', photo: file }))
        body.set(...entry);
      return ask(site, '/p', {}, { method: 'POST', body });
    };
    expect(await (await send(new File(['words'], 'a.txt'))).text()).toContain('is not an image');
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"/>';
    expect((await send(new File([svg], 'dot.svg'))).status).toBe(303);
    const image = await ask(site, await peek(site, "first(find('Note')).photo.path"));
    expect([await image.text(), image.headers.get('Content-Security-Policy')]).toEqual([
      svg,
      expect.stringMatching(/^sandbox/),
    ]);
  });

  test('signs in and out, and never shows a password again', async () => {
    const site = await siteOf(`<form c:show="me" c:action="sign-out">\${me.name}</form>
      <form c:hide="me" c:action="sign-in"><input name="name"><input type="password" name="password">\${request.password}\${form.values.password}</form>`);
    await member(site, 'ada');
    const refused = await submit(site, 'name=ada&password=hunter22');
    const html = await refused.text();
    expect([refused.status, html.includes('value="ada"'), html.includes('hunter22')]).toEqual([
      401,
      true,
      false,
    ]);
    const Cookie = (await submit(site, `name=ada&password=${PASSWORD}`)).headers
      .getSetCookie()[0]
      .split(';')[0];
    expect(await (await ask(site, '/p', { Cookie })).text()).toContain('>ada</form>');
    expect((await submit(site, '', { Cookie })).status).toBe(303);
    expect(await (await ask(site, '/p', { Cookie })).text()).not.toContain('>ada</form>');
  });
});

describe('a refused form', () => {
  test('comes back with its errors and all that was typed, while its neighbours stay empty', async () => {
    const fields = `<textarea name="text">old</textarea><input name="stars"><input type="checkbox" name="done" checked>
      <select name="mood"><option selected>sad</option><option value="g">glad</option></select>[\${form.errors.stars}|\${form.values.mood}]`;
    const site = await siteOf(create(`c:each="p in find('Post')" c:set-post="p" c:open`, fields));
    const response = await post(
      site,
      '/p',
      (await tokensAt(site, '/p'))[1],
      'text=%0A</textarea>&stars=9&mood=g',
    );
    const [first, second] = (await response.text()).split('</form>');
    expect(response.status).toBe(422);
    expect(first).toMatch(/>old<.*checked.*\[\|\]/s);
    expect(second).toContain('<textarea name="text">\n\n&lt;/textarea&gt;</textarea>');
    expect(second).toContain(
      '<input name="stars" aria-invalid="true" value="9"><input type="checkbox" name="done">',
    );
    expect(second).toMatch(/<option>sad<\/option><option value="g" selected>glad.*\[stars must .*\|g\]/);
  });

  test('has the status and message of an assert', async () => {
    const site = await siteOf(
      `\${form.message}<form c:each="n in find('Note')" c:action="update" c:target="n">${TEXT}</form>`,
    );
    const ada = await member(site, 'ada');
    await site.evaluate("${create('Note', 'text', 't')}", { as: 'ada' });
    const response = await submit(site, 'text=spam', ada);
    expect([response.status, await response.text()]).toEqual([
      409,
      expect.stringMatching(/^No spam, please\./),
    ]);
  });

  test('keeps the text when the session has ended, to be sent again after signing in', async () => {
    const site = await siteOf(create('c:show="me" c:set-mood="me.name"'));
    const ada = await member(site, 'ada');
    const response = await post(site, '/p', (await tokensAt(site, '/p', ada))[0], 'text=my+<essay>');
    const html = await response.text();
    expect(response.status).toBe(401);
    expect(html).toMatch(/\/admin\/sign-in\?return=%2Fp.*my &lt;essay&gt;/s);
    expect((await post(site, '/p', tokensIn(html)[0], 'text=again', ada)).status).toBe(303);
  });
});

describe('what a visitor cannot do', () => {
  test('create without the right, unless the form is open', async () => {
    const site = await siteOf(create() + create('c:open'));
    const [closed, open] = await tokensAt(site, '/p');
    expect((await post(site, '/p', closed, 'text=1')).status).toBe(401);
    expect((await post(site, '/p', open, 'text=2')).status).toBe(303);
    expect(await notes(site)).toBe('2');
  });

  test('add a field, change the token, or use it on another page or as another user', async () => {
    const page = create('c:open', `${TEXT}<input name="mood" disabled>`);
    const site = await siteOf(page, { 'content/pages/q.html': page });
    const [ada, bob] = [await member(site, 'ada'), await member(site, 'bob')];
    const [token] = await tokensAt(site, '/p', ada);
    const [text, signature] = token.split('.');
    const changed = Buffer.from(
      Buffer.from(text, 'base64url').toString().replace('"text"', '"mood"'),
    ).toString('base64url');
    const statuses = [
      await post(site, '/p', token, 'text=t&owner=x', ada),
      await post(site, '/p', token, 'text=t&mood=x', ada),
      await post(site, '/p', changed, 'mood=x', ada),
      await post(site, '/p', 'nonsense', 'text=t', ada),
      await post(site, '/p', `${changed}.${signature}`, 'mood=x', ada),
      await post(site, '/q', token, 'text=t', ada),
      await post(site, '/p', token, 'text=t', bob),
    ].map(({ status }) => status);
    expect(statuses).toEqual([400, 400, 400, 400, 403, 403, 403]);
    expect(await notes(site)).toBe('');
  });

  test('use a form that the page no longer shows', async () => {
    const site = await siteOf(create(`c:open c:hide="find('Note')"`));
    const [token] = await tokensAt(site, '/p');
    await post(site, '/p', token, 'text=first');
    const late = await post(site, '/p', token, 'text=too+late');
    expect([late.status, await notes(site)]).toEqual([403, 'first']);
    expect(await late.text()).toContain('too late');
  });
});

test('a page with a form is the same for each visitor, and in each build', async () => {
  const page = create('c:each="n in split(\'x,y\')" c:open c:set-mood="n"');
  const site = await siteOf(page);
  expect(await tokensAt(site, '/p')).toEqual(await tokensAt(site, '/p'));
  const build = async () => {
    const out = join(folderWith(), 'dist');
    const { problems } = await buildSite(await siteOf(page), { out });
    return [problems.map(formatProblem), readFileSync(join(out, 'p/index.html'), 'utf8')];
  };
  const [problems, html] = await build();
  expect(problems).toEqual([expect.stringContaining('p.html:1:1: warning: this form needs a server')]);
  expect((await build())[1]).toBe(html);
  await post(site, '/p', tokensIn(html)[1], 'text=t');
  expect(await notes(site, 'mood')).toBe('y');
});

test.each([
  ['<form c:action="craete"></form>', 'no action "craete". Did you mean "create"?'],
  ['<form c:action="update"></form>', 'the action "update" needs c:target'],
  ['<form c:action="sign-up" c:set-isAdmin="true"></form>', 'the action "sign-up" takes no c:set-isAdmin'],
  ['<div c:action="create"></div>', 'c:action belongs on a <form>'],
  [create('action="/other"'), 'posts to its own page'],
  ['<form c:action="create" c:type="Ntoe"></form>', 'no type "Ntoe". Did you mean "Note"?'],
  [create('', '<input name="txet">'), 'Note has no property "txet". Did you mean "text"?'],
  [create('c:set-psot="me"'), 'Note has no property "psot"'],
  [create('', '<input type="file" name="mood">'), 'Note.mood is no link to a File or Image'],
  ['<form c:action="method" c:type="Note" c:method="rate"></form>', 'the method Note.rate is not static'],
  ['<form c:action="method" c:method="rate"></form>', 'no global function "rate"'],
])('the check finds the mistake in %s', async (page, message) => {
  const problems = await siteOf(page).then(
    (site) => site.check(),
    (error) => error.problems,
  );
  expect(problems.map(formatProblem)).toEqual([expect.stringContaining(message)]);
});
