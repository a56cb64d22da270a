import { expect, test } from 'vitest';
import { encodeText } from '../../src/formats/charsets.ts';
import { built } from './built.ts';

const pagesAt = (paths) =>
  Object.fromEntries(paths.map((path, at) => [`content/pages/p${at}.html`, `---\npath: /${path}\n---\na`]));

test.each([
  [['Kiln', 'kiln'], 'has two owners'],
  [['jr.', 'jr'], 'has two owners'],
  [['ΟΔΟΣ', 'οδοσ'], 'has two owners'],
  [['tags/Aux'], '/tags/Aux cannot be the name of a file on Windows'],
])('the outputs %j are an error, as macOS or Windows could not hold them', async (paths, message) => {
  expect((await built(pagesAt(paths))).messages).toEqual([expect.stringContaining(message)]);
});

test('a component is found by either Unicode form of its name', async () => {
  const name = 'Cafe\u0301';
  const page = `<c:component src="${name}"></c:component>\${include('${name}')}`;
  const { output } = await built({
    [`content/components/${name}.html`]: 'a',
    'content/pages/index.html': page,
  });
  expect(output['index.html']).toBe('aa');
});

test.each(['utf-16', 'windows-1252'])('a dynamic file may be in %s', async (charset) => {
  const { output } = await built({
    'content/files.yaml': '/a.txt: { isTemplate: true }',
    'content/files/a.txt': encodeText('für ${upper("a")} €', charset),
  });
  expect(output['a.txt']).toBe('für A €');
});
