import { expect, test } from 'vitest';
import { get, siteWith } from '../sites.ts';
import { BLOG } from './pages.ts';

const PARTS = {
  'content/templates/Layout.html': '<main title="${title}">${render(children)}</main>',
  'content/templates/Box.hbs': '<div>{{> @partial-block}}</div>',
  'content/components/Title.hbs': '[{{title}}{{mark}}]',
  'content/components/Slug.html': '(${data.slug})',
};

test.each([
  ['keywords as the context', '{{page.name}} {{locale}}', 'index en_US'],
  [
    'functions as helpers',
    '{{#each (find "Post")}}{{@index}}:{{upper title}} {{date}} {{rating}};{{/each}}',
    '0:FIRST 2031-03-01 3;1:A &lt; B 2031-04-01 ;',
  ],
  [
    'links and block parameters',
    '{{#with (first (find "Post")) as |p|}}{{#each p.tags}}{{name}}/{{../slug}} {{/each}}{{/with}}',
    'Kilns/first Glaze/first ',
  ],
  ['an empty list as false', '{{#each (find "Post")}}{{#if tags}}y{{else}}n{{/if}}{{/each}}', 'yn'],
  ['a function as a block', '{{#eq 1 2}}y{{else}}n{{/eq}}', 'n'],
  ['a property that is named like a function', '{{#with (fromJson \'{"size": 4}\')}}{{size}}{{/with}}', '4'],
  ['three braces as raw', '{{{request.q}}} {{request.q}}', 'javascript:<b> javascript:&lt;b&gt;'],
  [
    'each branch of a URL as its start',
    '<a href="{{#if me}}/me?{{else}}{{request.q}}{{/if}}">',
    '<a href="about:invalid">',
  ],
  [
    'a URL in an attribute inside a block',
    '<a {{#if page}}href="{{request.q}}"{{/if}}>',
    '<a href="about:invalid">',
  ],
  [
    'components as partials',
    '{{#each (find "Post")}}{{> Title mark="!"}}{{> Slug}}{{/each}}',
    '[First!](first)[A &lt; B!](second)',
  ],
  [
    'templates as partial blocks',
    '{{#> Layout title="t"}}{{#> Box}}{{page.name}}{{/Box}}{{/Layout}}',
    '<main title="t"><div>index</div></main>',
  ],
  ['inline partials', '{{#*inline "x"}}<{{locale}}{{/inline}}{{> x}}', '<en_US'],
  ['a template in the front matter', '---\ntemplate: Box\n---\n{{add 1 2}}', '<div>3</div>'],
])('Handlebars takes %s', async (_name, template, expected) => {
  const site = await siteWith({ ...BLOG, ...PARTS, 'content/pages/index.hbs': template });
  expect(await get(site, '/?q=javascript:<b>')).toBe(expected);
});

test.each([
  ['\n {{uper "a"}}', 'no function "uper"', 2],
  ['\n\n{{> Nope}}', 'no component or template "Nope"', 3],
  ['---\ntitle: x\n---\n{{#if a}}{{/each}}', "if doesn't match each", 4],
])('a mistake in %j is located', async (template, message, line) => {
  const problems = [];
  const site = await siteWith(
    { 'content/pages/index.hbs': template },
    { onProblem: (each) => problems.push(each) },
  );
  await get(site, '/');
  expect(problems[0]).toMatchObject({
    message: expect.stringContaining(message),
    location: { file: 'content/pages/index.hbs', line },
  });
});
