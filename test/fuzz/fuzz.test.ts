import { expect, test } from 'vitest';
import { CorbelError, locateError } from '../../src/problems/error.ts';
import { fuzz } from './fuzz.ts';
import { TARGETS } from './targets.ts';

test.each(TARGETS)('$name gives a result or a proper refusal', async (target) => {
  const mutants = target.isHeavy ? 8 : 80;
  expect(await fuzz(target, { seed: 1, mutants, shapes: 0 })).toEqual([]);
});

test('the fuzzer finds a stumble, an overflow and a refusal without a place', async () => {
  const descend = (text, at = 0) => (text[at] === '(' ? descend(text, at + 1) + 1 : 0);
  const run = (text) => {
    if (text.includes('\0')) throw locateError(new TypeError('a stumble'), undefined);
    if (text === '') throw new CorbelError('empty', 'it is empty');
    descend(text);
  };
  const target = { grammar: { start: ['a', '(«start»)'] }, isLocated: true, run };
  const faults = await fuzz(target, { seed: 1, mutants: 500, shapes: 20 });
  for (const kind of ['a stumble', 'call stack', 'no location'])
    expect(faults.map(({ fault }) => fault).join()).toContain(kind);
});
