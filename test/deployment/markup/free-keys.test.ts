import { expect, test } from 'vitest';
import { checkSite, formatProblem } from '../../../src/core.ts';
import { get, siteWith } from '../../sites.ts';

const page = (matter, body = '') => `---\n${matter}\n---\n${body}`;

test('a page’s own keys are read as YAML types them, also in its template, and draw no problem', async () => {
  const site = await siteWith({
    'content/templates/Layout.html': '${page.mood}<b c:show="page.wide">wide</b>${render(children)}',
    'content/pages/a.html': page(
      'template: Layout\nmood: <glad>\nwide: false\nhero: { zip: 01067 }\nsteps: [a, b]',
      ` \${page.hero.zip} \${{ $.page.steps.length }} \${get(page, 'mood')}`,
    ),
    'content/pages/b.html': page('template: Layout'),
  });
  expect(await get(site, '/a')).toBe('&lt;glad&gt; 01067 2 &lt;glad&gt;');
  expect(await get(site, '/b')).toBe('');
  expect(await checkSite(site)).toEqual([]);
});

test('pages sort by a free key', async () => {
  const site = await siteWith({
    'content/pages/a.html': page('order: 10', `\${extract(sort(find('Page'), 'order'), 'name')}`),
    'content/pages/b.html': page('order: 9'),
  });
  expect(await get(site, '/a')).toBe('[b, a]');
  expect(await checkSite(site)).toEqual([]);
});

test('a translation gives its own value, or falls back to the original’s', async () => {
  const site = await siteWith({
    'content/site.yaml': 'locales: [en, de]',
    'content/pages/a.html': page('mood: glad\nicon: sun', '${page.mood} ${page.icon} ${page.note}'),
    'content/pages/a.de.html': page('mood: froh\nnote: neu', '${page.mood} ${page.icon} ${page.note}'),
  });
  expect([await get(site, '/a'), await get(site, '/de/a')]).toEqual(['glad sun ', 'froh sun neu']);
});

test('a misspelt "draft", and a key that no page has, are still reported', async () => {
  const site = await siteWith({ 'content/pages/a.html': page('darft: true', '${page.mood}') });
  expect((await checkSite(site)).map(formatProblem)).toEqual([
    expect.stringContaining('a.html:2:1: warning: Page has no property "darft". Did you mean "draft"?'),
    expect.stringContaining('a.html:4:8: error: Page has no property "mood"'),
  ]);
});
