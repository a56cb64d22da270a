import { expect, test } from 'vitest';
import { get, siteWith } from '../sites.ts';

const rendered = async (page, path = '/p') =>
  get(await siteWith({ 'content/pages/p.html': page }, { onProblem: () => {} }), path);

test('strict: false gives scripts Structr’s rules, and still escapes their values', async () => {
  const page = '---\nstrict: false\n---\n<p c:show="null">${add(1, 2)}${nothing()}${request.q}</p>';
  expect(await rendered(page, '/p?q=<b>')).toBe('<p>3.0&lt;b&gt;</p>');
});

test('c:join stands between the items that are shown', async () => {
  const page = `<b c:each="x in merge('a', 'b', 'c')" c:join=", " c:hide="eq(x, 'a')">\${x}</b>`;
  expect(await rendered(page)).toBe('<b>b</b>, <b>c</b>');
});

test('c:audience keeps a part from those whom it does not name', async () => {
  expect(await rendered('<b c:audience="visitors">a</b><b c:audience="users">b</b>')).toBe('<b>a</b>');
});

test('lines, sanitize and markdown format text without letting it run', async () => {
  const page = '${lines(request.q)}|${sanitize(request.q)}|${markdown(request.q)}';
  const [lines, ...others] = (await rendered(page, '/p?q=<i onclick=x>a</i>%0A*b*')).split('|');
  expect(lines).toBe('&lt;i onclick=x&gt;a&lt;/i&gt;<br>*b*');
  expect(others).toEqual(['<i>a</i>\n*b*', expect.stringMatching(/^<p><i>a<\/i><br>\s*<em>b<\/em>/)]);
});

test.each([
  ['<b c:join=",">a</b>', 'c:join has no items to join'],
  ['---\npath: /p/{num}\nparameters: { nun: {} }\n---\n', 'no path has the placeholder "nun"'],
  ['---\npath: /p/{num}\nparameters: { num: { type: Int } }\n---\n', 'no parameter type "Int"'],
])('%j is a mistake', async (page, message) => {
  await expect(rendered(page)).rejects.toThrow(message);
});
