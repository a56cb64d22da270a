import { describe, expect, test } from 'vitest';
import { loadSite } from '../../src/core.ts';
import { tokenize } from '../../src/deployment/markup/tokens.ts';
import { parseYaml } from '../../src/deployment/yaml.ts';
import { compileJavaRegex } from '../../src/formats/java-regex.ts';
import { parseJson } from '../../src/formats/json.ts';
import { parseXml } from '../../src/formats/xml.ts';
import { sanitizeHtml } from '../../src/media/sanitize.ts';
import { Problems } from '../../src/problems/problems.ts';
import { fileSnippet } from '../../src/problems/snippet.ts';
import { mapCssLinks, mapLinks } from '../../src/render/urls/scan-links.ts';
import { folderWith, get, siteWith } from '../sites.ts';

const nest = (open, middle, close) => (count) => open.repeat(count) + middle + close.repeat(count);

function yaml(text) {
  const problems = new Problems();
  parseYaml(fileSnippet('a.yaml', text), problems);
  if (problems.hasErrors) throw new Error(problems.list()[0].message);
}

const page = (ending) => async (text) => {
  const problems = [];
  const dir = folderWith({ [`content/pages/index.${ending}`]: text });
  const site = await loadSite(dir, { state: `${dir}/state`, onProblem: (problem) => problems.push(problem) });
  if (site.problems.length === 0) await get(site, '/');
  await site.close();
  const [problem] = [...site.problems, ...problems];
  if (problem) throw new Error(problem.location ? problem.message : 'no location');
};
const html = page('html');
const aliased = (count) => `a: &a ${nest('[', '', ']')(200)}\nb: ${nest('[', '*a', ']')(count - 201)}`;

test.each([
  ['JSON', 256, nest('[', '', ']'), parseJson, 'nested more than 256 levels'],
  ['a JSON file', 256, nest('[', '1', ']'), yaml, 'nested more than 256 levels'],
  ['YAML in brackets', 256, nest('{a: ', 'b', '}'), yaml, 'nested more than 256 levels'],
  ['YAML in blocks', 256, (count) => `${'- '.repeat(count)}a\n- b`, yaml, 'nested more than 256 levels'],
  ['YAML by aliases', 256, aliased, yaml, 'nested more than 256 levels'],
  ['XML', 100, nest('<a>', '', '</a>'), parseXml, 'nested more than 100 levels'],
  ['a regular expression', 100, nest('(', '', ')'), compileJavaRegex, /100 levels|at most 10000 characters/],
  ['markup', 400, nest('<div>', '', '</div>'), html, 'nested more than 400 deep'],
  ['Handlebars', 100, nest('{{#if now}}', 'a', '{{/if}}'), page('hbs'), 'nested more than 100 levels'],
  ['Markdown', 200, nest('> ', 'a', ''), page('md'), 'more than 200 levels deep, and is shown as plain text'],
  ['StructrScript', 200, (count) => `\${${nest('not(', '1', ')')(count - 1)}}`, html, 'more than 200 levels'],
  ['JavaScript', 500, (count) => `\${{ 1${'+1'.repeat(count - 2)} }}`, html, 'more than 500 levels'],
])('%s nests %i levels deep, and no deeper', async (_name, limit, make, read, refusal) => {
  await read(make(limit));
  for (const count of [limit + 1, 6000]) await expect(async () => read(make(count))).rejects.toThrow(refusal);
});

test.each(['{{#if now now}}a{{/if}}', '{{#each}}a{{/each}}', '{{with now}}', '{{lookup now}}'])(
  '%s is named as a mistake',
  (text) => expect(page('hbs')(text)).rejects.toThrow(/^this is not how "\w+" is used/),
);

test('a component that includes itself is stopped', async () => {
  const problems = [];
  const loop = '<c:component src="Loop"></c:component>';
  const files = {
    'content/components/Loop.html': nest('<div>', loop, '</div>')(390),
    'content/pages/index.html': loop,
  };
  await get(await siteWith(files, { onProblem: (problem) => problems.push(problem) }), '/');
  expect(problems[0]).toMatchObject({ code: 'recursion-limit', location: { line: 1 } });
});

describe('Markdown and HTML from strangers', () => {
  const table = (columns, rows) => `${'|a'.repeat(columns)}\n${'|-'.repeat(columns)}\n${rows}`;
  const render = async (source) => {
    const [site, messages] = [await siteWith(), []];
    const report = (_code, message) => messages.push(message);
    return {
      html: site.engine.markdown(source, { trusted: false, handle: site.scope().data, report }),
      messages,
    };
  };

  test.each([
    ['nests quotes and lists', `${'- '.repeat(100_000)}a`],
    ['footnote marks', `${'[^a]'.repeat(100_000)}\n\n[^a]: b`],
    ['leave out more than 100000 cells', table(20_000, 'a\n'.repeat(20_000))],
    ['nested too deeply', '<div>'.repeat(100_000)],
    ['nested too deeply', nest('*a ', 'b', ' a*')(20_000)],
    [
      'leaves too much open',
      `${Array.from({ length: 300 }, (_, id) => `<b id=${id}>`).join('')}${'a\n\n'.repeat(9000)}`,
    ],
    ['more than 2000000 characters', 'a'.repeat(2_000_001)],
  ])('are shown as text, with a warning that says "%s"', async (reason, source) => {
    const { html, messages } = await render(source);
    expect(messages).toEqual([expect.stringContaining(reason)]);
    expect(html).not.toContain('<');
  });

  test('may be a long document', async () => {
    const part = 'Text[^a] with `List<String>` and <b>HTML</b><br>\n\n- a\n  - b\n\n';
    const { html, messages } = await render(
      `${part.repeat(500)}${table(20, `${'|a'.repeat(20)}\n`.repeat(200))}\n[^a]: b`,
    );
    expect(messages).toEqual([]);
    expect(html).toContain('</table>');
  });

  test('nest 400 elements deep, with 1,000 attributes each', () => {
    const attributes = (count) => `<p${Array.from({ length: count }, (_, id) => ` a${id}="b c"`).join('')}>`;
    expect([400, 401].map((count) => sanitizeHtml('<div>'.repeat(count))[0])).toEqual(['<', '&']);
    expect([1000, 1001].map((count) => sanitizeHtml(attributes(count))[0])).toEqual(['<', '&']);
  });
});

test('long runs of one thing take no quadratic time', () => {
  const comments = '<!-- '.repeat(200_000);
  expect(tokenize(fileSnippet('a', comments), 'html')).toEqual([]);
  expect(mapLinks(comments, () => '')).toBe(comments);
  for (const open of ['<b', '<b '])
    expect(mapLinks(open.repeat(300_000), () => '')).toBe(open.repeat(300_000));
  expect(mapCssLinks('/* '.repeat(400_000), () => '')).toHaveLength(1_200_000);
  expect(() => yaml(`a: [b${' '.repeat(1_000_000)}c]`)).not.toThrow();
  expect(() => yaml(`a:${' '.repeat(1_000_000)}`)).not.toThrow();
});
