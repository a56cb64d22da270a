import { expect, test } from 'vitest';
import { fileSnippet } from '../../../src/problems/snippet.ts';
import { compileTemplate } from '../../../src/script/compile.ts';
import { siteWith } from '../../sites.ts';

async function open(headers = {}) {
  const site = await siteWith();
  const url = new URL('http://localhost/');
  const request = {
    url,
    params: url.searchParams,
    headers: new Headers(headers),
    session: { attributes: new Map() },
  };
  const scope = site.scope({ request });
  const run = (text) => compileTemplate(site.engine, fileSnippet('page', text), { strict: true })(scope);
  return { site, run, response: scope.run.response };
}

test('headers and cookies of the request can be read', async () => {
  const { site, run } = await open({ 'X-Mode': 'dark', cookie: 'ab=1; a=b%20c; bad=%zz' });
  expect(run("${getRequestHeader('x-mode')}|${getCookie('a')}|${getCookie('bad')}|${getCookie('b')}")).toBe(
    'dark|b c|%zz|',
  );
  expect(run("${{ JSON.stringify([$.getRequestHeader('none'), $.getCookie('none')]) }}")).toBe('[null,null]');
  expect(await site.evaluate("${{ $.getRequestHeader('a') === '' }}")).toBe('true');
});

test('headers of the response are added, replaced and removed', async () => {
  const { run, response } = await open();
  run(`\${{ $.setResponseHeader('A', '1'); $.setResponseHeader('A', '2'); $.setResponseHeader('B', '1');
    $.setResponseHeader('b', '€', true); $.setResponseHeader('C', '1'); $.removeResponseHeader('c'); $.setResponseCode(410) }}`);
  expect(response).toEqual({
    status: 410,
    headers: [
      ['A', '1'],
      ['A', '2'],
      ['b', '%E2%82%AC'],
    ],
  });
});

test('no value can add a header or an attribute of a cookie', async () => {
  const { run, response } = await open();
  expect(() => run("${{ $.setResponseHeader('A', 'a\\r\\nB: b') }}")).toThrow(
    'the header A cannot hold a line break',
  );
  expect(() => run("${setResponseHeader('A: a', 'b')}")).toThrow('"A: a" cannot be the name of a header');
  expect(() => run("${setCookie('a', 'b', false, false, 1, null, '/; Secure')}")).toThrow(
    'cannot be the path of a cookie',
  );
  expect(() => run('${setResponseCode(99)}')).toThrow('from 200 to 599');
  run("${{ $.setCookie('a', 'b; Domain=c\\n', true, true, 60) }}");
  expect(response.headers).toEqual([
    ['Set-Cookie', 'a=b%3B%20Domain=c%0A; Max-Age=60; Path=/; Secure; HttpOnly; SameSite=Lax'],
  ]);
});

test('the session keeps attributes, and without one nothing is kept', async () => {
  const { site, run } = await open();
  const keep = "${setSessionAttribute('a', 'b')}${getSessionAttribute('a')}";
  expect(run(`${keep}|\${removeSessionAttribute('a')}\${getSessionAttribute('a')}`)).toBe('b|');
  expect(await site.evaluate(keep)).toBe('');
});
