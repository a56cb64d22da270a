import { expect, onTestFinished, test, vi } from 'vitest';
import { CACHE_SIZE, cached } from '../../../src/script/functions/stores.ts';
import { siteWith } from '../../sites.ts';

test('the request store ends with its request, and the application store with its site', async () => {
  const [site, other] = [await siteWith(), await siteWith()];
  await site.evaluate("${store('a', 1)}${applicationStorePut('__proto__', 2)}");
  const keys = '${requestStoreGetKeys()}${applicationStoreGetKeys()}';
  expect([await site.evaluate(keys), await other.evaluate(keys)]).toEqual(['[][__proto__]', '[][]']);
});

test('a cached value expires', async () => {
  const site = await siteWith();
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  await site.evaluate("${cache('k', 60, 'old')}");
  vi.advanceTimersByTime(59_000);
  expect(await site.evaluate("${getCacheValue('k')}")).toBe('old');
  vi.advanceTimersByTime(1000);
  expect(await site.evaluate("${hasCacheValue('k')} ${cache('k', 60, 'new')}")).toBe('false new');
});

test('a full cache drops the entry that was used longest ago', async () => {
  const site = await siteWith();
  const scope = site.scope();
  for (let index = 0; index < CACHE_SIZE; index++) cached(scope, `k${index}`, 60, () => index);
  const template =
    "${getCacheValue('k0')} ${cache('more', 60, 'x')} ${hasCacheValue('k0')} ${hasCacheValue('k1')}";
  expect(await site.evaluate(template)).toBe('0 x true false');
});
