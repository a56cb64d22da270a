import type { Scope } from '../script/scope.ts';
import { renderDocument, tryPage } from './document.ts';
import type { Place, Search } from './parts/probe.ts';
import { rendererOf } from './renderer.ts';
import { renderingOf } from './rendering.ts';
import type { PageTree } from './tree.ts';
import { type Part, walkParts } from './tree.ts';
import { isVisible, routerOf } from './urls/router.ts';
import type { PageTarget } from './urls/target.ts';

/**
 * Where a page shows a part to the viewer, if it does. Only rendering the page can tell: besides flags and
 * conditions, any script of a template decides whether its children are written.
 */
export function findPlace(scope: Scope, target: PageTarget, wanted: Search): Place | undefined {
  const rendering = renderingOf(scope.run);
  const search = { ...wanted };
  rendering.search = search;
  try {
    tryPage(scope, target);
  } finally {
    rendering.search = undefined;
  }
  return search.found;
}

/** The markup of a part at the place where a search found it at some stage. */
export function renderPartial({ part, scope }: Place, stage: Search['stage']): string {
  const renderer = rendererOf(scope.engine);
  renderingOf(scope.run).partial = part;
  const render = stage === 'placed' ? renderer.render(part) : renderer.renderOnce(part);
  return renderDocument(scope, render, 'text/html', part.location);
}

/** The visible pages that hold a part, or an instance of the shared part around it. */
export function pagesWith(scope: Scope, part: Part): PageTree[] {
  const { shared } = rendererOf(scope.engine);
  const root = shared.rootOf(part);
  const holdsRoot = (page: PageTree): boolean => {
    const masters = new Set<Part>();
    const note = (each: Part): void => {
      const master = each.kind === 'reference' ? shared.find(each.src.text) : 'master' in each && each.master;
      if (master) masters.add(shared.rootOf(master));
    };
    walkParts(page.children, note);
    for (const master of masters) walkParts([master], note);
    return masters.has(root);
  };
  const { pages } = routerOf(scope.engine);
  const own = pages.filter((page) => page.children.includes(root));
  return (own.length > 0 ? own : pages.filter(holdsRoot)).filter((page) => isVisible(scope, page));
}
