import { expect, test } from 'vitest';
import { siteTopic } from '../../src/script/user-functions.ts';
import { failureOf, LIBRARY, scriptsOf } from './scripts.ts';

test('plain functions get and return plain values, with live entities', async () => {
  const functions = {
    readingTime: (book, speed) => ({ minutes: book.pages / speed, by: book.author }),
    kinds: (...values) => values.map((value) => value.constructor === Array || value.constructor === Object),
  };
  const { strict } = await scriptsOf(LIBRARY, { functions });
  expect(strict("${reading_time(first(find('Book', 'pages', 90)), 2).minutes}")).toBe('45');
  expect(strict("${{ const [b] = $.find('Book'); $.readingTime(b, 1).by === b.author }}")).toBe('true');
  expect(strict('${{ $.kinds([], {}) }}')).toBe('[true, true]');
});

test('a function in the shape of a built-in one has its arguments checked', async () => {
  const shout = {
    name: 'shout',
    params: 'text',
    onNull: 'empty',
    run: (scope, text) => `${text}! ${scope.timeZone}`,
  };
  const { strict } = await scriptsOf({}, { functions: [shout] });
  expect(strict("${shout('hey')}${shout(null)}")).toBe('hey! UTC');
  expect(() => strict('${shout()}')).toThrow('shout() takes 1 argument, not 0');
});

test('a promise or an exception is an error at the call', async () => {
  const functions = { later: () => Promise.reject(new Error('late')), broken: () => JSON.parse('{') };
  const { strict } = await scriptsOf({}, { functions });
  expect(failureOf(() => strict('${later()}'))).toContain('page.html:1:3 later() returned a promise');
  expect(failureOf(() => strict('${{\n$.broken() }}'))).toContain('page.html:2:3 broken() failed: ');
});

test('a malformed entry is refused', () => {
  expect(() => siteTopic({ 'two words': () => 1 })).toThrow('"two words" cannot be the name of a function');
  expect(() => siteTopic({ idle: {} })).toThrow('"idle" has nothing to run');
});
