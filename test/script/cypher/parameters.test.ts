import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';

test.each(["'a', 'x', 'b', 'y'", `fromJson('{a: "x", b: "y"}'), true`])(
  'cypher() takes its parameters as %s',
  async (parameters) => {
    const site = await siteWith();
    expect(await site.evaluate(`\${cypher('RETURN $a + $b', ${parameters})}`)).toBe('[xy]');
  },
);
