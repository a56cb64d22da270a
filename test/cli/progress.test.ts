import { expect, test } from 'vitest';
import { createProgress } from '../../src/cli/progress.ts';

function printedOver(milliseconds, isTTY) {
  const printed = [];
  let time = 0;
  const progress = createProgress({ isTTY, write: (text) => printed.push(text) }, () => time);
  for (; time <= milliseconds; time += 50) progress.update(time, milliseconds, 'pages');
  progress.clear();
  return printed;
}

test('quick work prints nothing', () => {
  expect(printedOver(50, true)).toEqual([]);
});

test('a terminal gets one line that is rewritten and then cleared', () => {
  expect(printedOver(200, true)).toEqual([
    '\r\x1b[Kpages: 100 of 200',
    '\r\x1b[Kpages: 200 of 200',
    '\r\x1b[K',
  ]);
});

test('a log gets a line every few seconds', () => {
  expect(printedOver(7000, false)).toEqual(['pages: 3,000 of 7,000\n', 'pages: 6,000 of 7,000\n']);
});
