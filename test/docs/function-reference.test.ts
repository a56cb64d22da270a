import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { functionReference } from '../../docs/function-reference.ts';

test('the function reference is up to date; `npm run docs` writes it', async () => {
  const page = readFileSync(new URL('../../docs/functions.md', import.meta.url), 'utf8');
  expect(page).toBe(await functionReference());
});
