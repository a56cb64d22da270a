import { expect, test, vi } from 'vitest';
import { remembering } from '../../src/media/markdown-memo.ts';

test("a text is converted once for its author and once as a stranger's", () => {
  const render = vi.fn((source, { trusted }) => `${source} ${trusted}`);
  const convert = remembering(render);
  const results = [true, false, true, false].map((trusted) => convert('a', { trusted, isRepeated: true }));
  expect(results).toEqual(['a true', 'a false', 'a true', 'a false']);
  expect(render).toHaveBeenCalledTimes(2);
});

test.each([
  ['![a](/a.png)', true],
  ['<IMG src="/a.png">', true],
  ['<image src="/a.png">', true],
  ['in a build', false],
])('%s is converted each time', (source, isRepeated) => {
  const render = vi.fn(() => 'html');
  const convert = remembering(render);
  for (const _ of [1, 2]) convert(source, { trusted: true, isRepeated });
  expect(render).toHaveBeenCalledTimes(2);
});
