import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';

const LARGE_HEAP = 500e6;

/**
 * V8 lets its heap grow to four times what is alive before it collects again. For a large site that is gigabytes
 * of garbage, so from then on it gets a fifth. A smaller site is left alone, as collecting takes time.
 */
export function restrainLargeHeap(): void {
  if (process.memoryUsage().heapUsed < LARGE_HEAP) return;
  setFlag('--heap-growing-percent=20');
  // V8 works out its next limit only when it collects.
  setFlag('--expose-gc');
  runInNewContext('gc()');
  setFlag('--no-expose-gc');
}

/**
 * Loading makes so many objects that last that V8 would grow its space for new ones to 128 MB. Getting that memory
 * from the system takes longer than collecting more often, so the space stays as it is.
 */
export function restrainYoungHeap(): void {
  setFlag('--semi-space-growth-factor=1');
  // So small a space is collected sooner than other threads can join in.
  setFlag('--no-parallel-scavenge');
}

function setFlag(flag: string): void {
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString(flag);
}
