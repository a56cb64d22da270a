import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatProblem, loadSite } from '../../../src/core.ts';
import { folderWith, get, siteWith } from '../../sites.ts';

const PIECES =
  `<p> </p> <DIV> </div> <li> <br/> <br> <img_src=a> <a_href='x'__b="y"_c_> </a_> <i_title=""> <!--x--> <!--> <!-- <!doctype_html>
  <script> </script> <style> </style> <title> <svg> <path_/> < > & &amp; " ' / = _ text <?x?> <![CDATA[ ]]> </ <a_ $ {`
    .split(/\s+/)
    .map((piece) => piece.replaceAll('_', ' '));

test('markup without scripts comes out as it was typed, however broken', async () => {
  const markup = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 12 })
    .map((pieces) => pieces.join('').replaceAll('${', '$ {'));
  const samples = fc.sample(markup, { seed: 11, numRuns: 400 });
  const site = await siteWith(
    Object.fromEntries(samples.map((text, index) => [`content/pages/${index}x.html`, text])),
  );
  for (const [index, text] of samples.entries()) expect(await get(site, `/${index}x`)).toBe(text);
});

test.each([
  ['<p>\n <i c:if="a">', '2:5: error: no attribute "c:if". Use "c:show".'],
  [
    '<p c:each="posts"></p>',
    '1:12: error: "posts" does not name an item and a list. Write c:each="item in list".',
  ],
  ['<c:componnet src="A"/>', '1:1: error: no tag "c:componnet". Did you mean "c:component"?'],
  ['<c:component/>', '1:1: error: <c:component> does not say which one. Add src="Name".'],
  ['\n<div c:show="me">', '2:1: error: this <div> is never closed. Add </div>.'],
  ['<h${1}>', '1:1: error: a tag’s name cannot hold a script. Use one element for each case, with c:show.'],
  [
    '---\npath: /../up\n---',
    '2:7: error: "/../up" is not a path. Write it as /about or /posts/{slug}. In a list in brackets, put it in quotes.',
  ],
  ['---\npath: /{slug}\ncurrent: Usr\n---', '3:10: error: no type "Usr". Did you mean "User"?'],
  [
    '---\npath: /{slg}\ncurrent: User\n---',
    '2:7: error: no placeholder of this page’s path is a property of User. Did you mean "slug"?',
  ],
  ['---\npath: /\n---', '2:7: error: content/pages/index.html has the path / too. Change one of the two.'],
  ['<b>'.repeat(500), '1:1: error: elements are nested more than 400 deep. Look for missing end tags.'],
])('the mistake in %j is named', async (markup, expected) => {
  const site = await loadSite(folderWith({ 'content/pages/index.html': '', 'content/pages/x.html': markup }));
  expect(site.problems.map(formatProblem)).toEqual([`content/pages/x.html:${expected}`]);
});
