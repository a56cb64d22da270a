import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildSite } from '../../../src/build/build.ts';
import { folderWith } from '../../sites.ts';
import { exportWith, HTML, id, LIBRARY, listed, PUBLIC, pages, release, textsOf } from './exports.ts';

const FRAME = `Page Frame-${id(1)}`;
const OWNED = '@structr:owner(admin), @structr:grant(admin,arwd)';
const framed = (inside) => `${HTML}<structr:template src="${FRAME}">\n\t${inside}\n</structr:template>\n`;

const APPLICATION = {
  ...LIBRARY,
  ...listed('templates', { [FRAME]: '<title>${capitalize(page.name)}</title>${render(children)}' }),
  ...listed('components', { [FRAME]: framed('') }),
  ...pages({
    start: [
      framed(`<!-- ${OWNED} --><a data-structr-meta-data-key="b" data-structr-meta-rest-query="Book?sort=name" href="/book/\${b}">\${b.name}</a>
\t<!-- @structr:protected, ${OWNED} --><button>Add a book</button>`),
      { position: 0 },
    ],
    book: framed('<h1>${current.name}</h1>'),
    account: [framed('<p>Yours</p>'), { visibleToPublicUsers: false }],
    lost: [framed('<p>Gone</p>'), { showOnErrorCodes: '404' }],
  }),
  'files.json': { '/a.css': { type: 'File', ...PUBLIC }, '/private.txt': { type: 'File' } },
  'files/a.css': 'p {}',
  'files/private.txt': 'secret',
};

test.each([
  ['3.4', {}],
  ['6.3', release('6.3')],
])('an export of %s builds what an anonymous visitor sees', async (_version, configuration) => {
  const site = await exportWith({ ...APPLICATION, ...configuration });
  const out = join(folderWith(), 'dist');
  expect((await buildSite(site, { out })).ok).toBe(true);
  const textOf = (path) => textsOf(readFileSync(join(out, path), 'utf8'));
  expect(textOf('index.html')).toBe('Start|Ash|Clay');
  expect(textOf(`book/${id(11)}/index.html`)).toBe('Book|Clay');
  expect(textOf('404.html')).toBe('Lost|Gone');
  const written = readdirSync(out);
  expect(['a.css', 'account', 'private.txt'].filter((name) => written.includes(name))).toEqual(['a.css']);
  expect(site.problems.map(({ code }) => code)).toEqual(['unknown-principal']);
});
