import { expect, test } from 'vitest';
import { get, siteWith } from '../sites.ts';
import { scriptsOf } from './scripts.ts';

test('site, lang and baseUrl come from the settings', async () => {
  const { strict } = await scriptsOf({
    'content/site.yaml': 'title: Ferns\nurl: https://ferns.example\nlocales: [de_AT]\n',
  });
  expect(strict('${site.title} ${site.url} ${base_url} ${locale} ${lang} [${request.q}${me}]')).toBe(
    'Ferns https://ferns.example https://ferns.example de_AT de-AT []',
  );
});

test("now is text in Structr's StructrScript, and a date elsewhere", async () => {
  const { lenient, field } = await scriptsOf();
  expect(field('now')).toBeInstanceOf(Date);
  expect(field('now', { strict: false })).toMatch(/^\d{4}-.*\+0000$/);
  expect(lenient("${{ $.now instanceof Date && $.get('now') instanceof Date }}")).toBe('true');
});

test('the request keywords describe the URL', async () => {
  const site = await siteWith({
    'content/pages/echo.txt':
      '${request.a} ${request.b} ${{ $.request.b[1] }} ${parameterMap.a} ${host}:${port}${pathInfo}',
  });
  expect(await get(site, '/echo.txt?a=1&b=2&b=3')).toBe('1 [2, 3] 3 [1] localhost:80/echo.txt');
});
