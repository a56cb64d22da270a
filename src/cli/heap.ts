import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';

const LARGE_HEAP = 500e6;

/**
 * V8 lets its heap grow to four times what is alive before it collects again. For a large site that is gigabytes
 * of garbage, so from then on it gets a fifth. A smaller site is left alone, as collecting takes time.
 */
export function restrainLargeHeap(): void {
  if (process.memoryUsage().heapUsed < LARGE_HEAP) return;
  const { setFlagsFromString }: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  setFlagsFromString('--heap-growing-percent=20');
  // V8 works out its next limit only when it collects.
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}
