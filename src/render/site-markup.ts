import { CorbelError } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';
import type { SiteMarkup } from './tree.ts';

/** Hands the finished markup of a site to its renderer and router. */
export function provideMarkup(engine: Engine, markup: SiteMarkup): void {
  engine.shared(newSlot).markup = markup;
}

export function markupOf(engine: Engine): SiteMarkup {
  const { markup } = engine.shared(newSlot);
  if (markup) return markup;
  throw new CorbelError('pages-not-loaded', 'the pages are not loaded yet', {
    hint: 'Move this to post-deploy.conf.',
  });
}

function newSlot(): { markup?: SiteMarkup } {
  return {};
}
