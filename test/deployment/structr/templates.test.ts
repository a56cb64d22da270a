import { describe, expect, test } from 'vitest';
import { get } from '../../sites.ts';
import {
  exportWith,
  HTML,
  id,
  LIBRARY,
  listed,
  PUBLIC,
  pages,
  problemsOf,
  rendered,
  textsOf,
} from './exports.ts';

const SHELL = `Main Shell-${id(1)}`;
const use = (src, inside = '', more = '') =>
  `${HTML}<structr:template src="${src}"${more}>${inside}</structr:template>`;
const component = (src, more = '', inside = '') =>
  `<structr:component src="${src}"${more}>${inside}</structr:component>`;
const shell = (text, children = '', others = {}) => ({
  ...listed('templates', { [SHELL]: text }),
  ...listed('components', { [SHELL]: use(SHELL, children), ...others }),
});

describe('templates', () => {
  test.each([SHELL, id(1), `Renamed-${id(1)}`, 'Main Shell'])(
    '"%s" names the shared template',
    async (src) => {
      expect(await rendered(use(src, '<p>a</p>'), shell('<main>&amp;${render(children)}'))).toBe(
        '<main>&amp;<p>a</p>',
      );
    },
  );

  test("an instance renders only its own children, and include gives the master's", async () => {
    const files = shell('[${render(children)}]', '<i>master</i>');
    expect(await rendered(`${use(SHELL)}\${include('Main Shell')}`, files)).toBe('[][<i>master</i>]');
  });

  test('children render only where the text asks for them', async () => {
    const children = '<i data-structr-meta-name="a">1</i><!-- @structr:name(b) -->2<i>3</i>';
    const text = "${includeChild('b')}${include_child('a')}${includeChild('c')}${render(first(children))}";
    expect(await rendered(use(SHELL, children), shell(text))).toBe('2<i>1</i><i>1</i>');
  });

  test('the keywords come from the tree', async () => {
    const child = '<p data-structr-meta-name="P">${parent.name} ${template.name} ${page.name}</p>';
    expect(textsOf(await rendered(use(SHELL, child), shell('${render(children)}')))).toBe('P Main Shell p');
  });

  test('a template that is not shared is placed itself, and can be included', async () => {
    const files = listed('templates', { [`Local-${id(2)}`]: ['(${render(children)})', { shared: 'false' }] });
    expect(await rendered(`${use(id(2), 'a')}\${include('Local')}`, files)).toBe('(a)(a)');
  });

  test('a tag can define a template', async () => {
    const markup = `${use('Later')}${use('New', '<b>new</b>')}<structr:shared-template name="Later"><i>later</i></structr:shared-template>`;
    expect(await rendered(markup)).toBe('<i>later</i><b>new</b>');
  });

  test('an unknown id places nothing, with a warning', async () => {
    const site = await exportWith(pages({ p: `a${use(id(9), 'b')}` }));
    expect(await get(site, '/p')).toBe('a');
    expect(problemsOf(site)).toEqual([
      `pages/p.html:1:61: warning: there is no template "${id(9)}", so nothing is placed here.`,
    ]);
  });

  test('include falls back to a file', async () => {
    const files = {
      'files.json': { '/a.css': { type: 'File', contentType: 'text/css', ...PUBLIC } },
      'files/a.css': '',
    };
    expect(await rendered("${include('a.css')}${include('none')}", files)).toBe(
      '<link href="/a.css" rel="stylesheet">',
    );
  });
});

describe('shared components', () => {
  const CARD = `<p class="card" data-a="master" data-structr-meta-data-key="b" data-structr-meta-rest-query="Book?name=Ash">\${b.name}</p>`;
  const files = { ...LIBRARY, ...listed('components', { [`Card-${id(3)}`]: CARD }) };

  test("an instance has the master's tag and children, and its own settings", async () => {
    expect(await rendered(component(id(3), ' class="own" data-b="own"', 'ignored'), files)).toBe(
      '<p class="card" data-b="own"></p>',
    );
    const repeated = component(
      'Card',
      ` data-structr-meta-data-key="b" data-structr-meta-function-query="find('Author')"`,
    );
    expect(textsOf(await rendered(repeated, files))).toBe('Ida');
  });

  test("include uses the master's repeater, or the list that it is given", async () => {
    expect(textsOf(await rendered("${include('Card')}${include('Card', find('Author'), 'b')}", files))).toBe(
      'Ash|Ida',
    );
  });

  test("an instance has its own flags, and the master's children keep theirs", async () => {
    const shut = listed('components', {
      Shut: ['<p>a<!-- @structr:public -->b</p>', { visibleToPublicUsers: false }],
    });
    expect(await rendered(`${component('Shut')}\${include('Shut')}`, shut)).toBe('<p>b</p>');
  });

  test('components name each other in any order, and the configuration runs first', async () => {
    const nested = listed('components', { A: `<b>${component('Z')}</b>`, Z: "<i>${retrieve('t')}</i>" });
    const markup = component('A', ` data-structr-meta-shared-component-configuration="store('t', 'News')"`);
    expect(await rendered(markup, nested)).toBe('<b><i>News</i></b>');
  });

  test('a tag can define a component', async () => {
    expect(await rendered(component('New', '', '<b>x</b>') + component('New'))).toBe('<b>x</b><b>x</b>');
  });

  test('one id may occur in several files', async () => {
    const child = `<i data-structr-meta-id="${id(5)}">x</i>`;
    expect(await rendered(use(SHELL, child), shell('${render(children)}', child))).toBe('<i>x</i>');
  });
});
