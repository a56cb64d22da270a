import { LRUCache } from 'lru-cache';
import type { Change } from '../../graph/change.ts';
import { Changes, isLasting } from '../../graph/changes.ts';
import type { Reads } from '../../graph/reads.ts';
import { isA } from '../../schema/schema.ts';
import type { SiteEngine } from '../../site/site-engine.ts';
import type { Rendered } from '../pages/rendered.ts';

interface Entry {
  page: Rendered;
  reads: Reads;
}

const MAX_BYTES = 64 * 1024 * 1024;
/** Estimates of what an entry's objects take, and each name in its record. */
const ENTRY_BYTES = 1000;
const NAME_BYTES = 8;
/** A site that is written to but never read must not collect changes without end. */
const MOST_WAITING = 10_000;

/** Rendered pages by key, each for as long as what it read is unchanged. The least recently used go first. */
export class PageCache {
  readonly #entries: LRUCache<string, Entry>;
  #changes = new Changes();
  #waiting = 0;

  constructor(maxBytes = MAX_BYTES) {
    // One huge page must not push out all others.
    this.#entries = new LRUCache({ maxSize: maxBytes, maxEntrySize: maxBytes >> 3 });
  }

  /** How much the entries take. */
  get bytes(): number {
    return this.#entries.calculatedSize;
  }

  get(key: string): Rendered | undefined {
    this.#sweep();
    const entry = this.#entries.get(key);
    return entry && isLasting(entry.reads) ? entry.page : undefined;
  }

  /** Keeps a page that was rendered from the graph as it is now, unless its record rules that out. */
  set(key: string, page: Rendered, reads: Reads): void {
    if (!isLasting(reads)) return;
    this.#sweep();
    // A slice of Node's shared pool would keep all of that pool in memory.
    const body = Buffer.allocUnsafeSlow(page.body.length);
    page.body.copy(body);
    const names = reads.ids.length + reads.keys.length + reads.types.length + reads.indexKeys.length;
    const texts = key.length + page.headers.join().length;
    const size = ENTRY_BYTES + body.length + 2 * texts + NAME_BYTES * names;
    this.#entries.set(key, { page: { ...page, body }, reads }, { size });
  }

  /** Takes a commit. The pages that it affects are dropped at the next look-up, so that many writes cost one pass. */
  hear(changes: readonly Change[]): void {
    if (changes.some(bearsOnAll)) this.#entries.clear();
    if (this.#entries.size === 0) return;
    this.#changes.add(changes);
    this.#waiting += changes.length;
    if (this.#waiting >= MOST_WAITING) this.#sweep();
  }

  #sweep(): void {
    if (this.#waiting === 0) return;
    const stale: string[] = [];
    this.#entries.forEach(({ reads }, key) => {
      if (this.#changes.affect(reads)) stale.push(key);
    });
    for (const key of stale) this.#entries.delete(key);
    this.#changes = new Changes();
    this.#waiting = 0;
  }
}

/** Groups, ACLs, grants and the like decide who sees what. They seldom change, so no page outlives that. */
function bearsOnAll({ entity: { type } }: Change): boolean {
  return type.isBuiltIn && !type.relationship && !isA(type, 'User') && !isA(type, 'AbstractFile');
}

const CACHES = new WeakMap<SiteEngine, PageCache>();

/** The cache of a site, which ends with it at a reload. */
export function pageCacheOf(engine: SiteEngine): PageCache {
  const known = CACHES.get(engine);
  if (known) return known;
  const cache = new PageCache();
  engine.onChange((changes) => cache.hear(changes));
  CACHES.set(engine, cache);
  return cache;
}
