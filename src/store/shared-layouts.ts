import type { LayoutShelf } from '../media/images.ts';
import { CorbelError } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';
import { backendOf, recordsOf } from './records.ts';

/** Keeps the layouts of pictures in a shared store, as a page and its images may come from different servers. */
export function sharedLayouts(engine: Engine): LayoutShelf {
  const records = recordsOf(engine, 'picture-layouts');
  const tried = new Set<string>();
  return {
    all: () => records.entries().map(([layout]) => layout),
    add(layout) {
      if (records.get(layout) || tried.has(layout) || backendOf(engine).outage) return;
      try {
        records.put(layout, true);
      } catch (error) {
        if (!(error instanceof CorbelError)) throw error;
        // The page is worth more than this note, and must not wait for the lock once for each size.
        tried.add(layout);
        queueMicrotask(() => tried.delete(layout));
        engine.report(error.toProblem('warning'));
      }
    },
  };
}
