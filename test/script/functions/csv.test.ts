import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';

test('fromCsv warns of a field without a column, but not of a trailing delimiter', async () => {
  const problems = [];
  const site = await siteWith({}, { onProblem: (problem) => problems.push(problem.message) });
  expect(await site.evaluate("${fromCsv('a;b\\n1;2;\\n3;4;5')}")).toBe('[{a=1, b=2}, {a=3, b=4}]');
  expect(problems).toEqual(['record 2 of the CSV text has no column for the field "5"']);
});
