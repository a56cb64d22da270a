import { segmentsOf } from '../../formats/url.ts';
import type { Entity } from '../../graph/entity.ts';
import { decodeState, isInState, STATE_PARAMETER } from '../../render/events/state.ts';
import { findPlace, pagesWith, renderPartial } from '../../render/partial.ts';
import type { Place, Search } from '../../render/parts/probe.ts';
import { rendererOf } from '../../render/renderer.ts';
import { isAbort } from '../../render/rendering.ts';
import type { Part } from '../../render/tree.ts';
import { decodePath, withoutBase } from '../../render/urls/address.ts';
import { findCurrent } from '../../render/urls/router.ts';
import { pageTarget } from '../../render/urls/target.ts';
import type { Exchange } from '../exchange.ts';
import { renderedResponse } from './page.ts';
import { beginVisit, findTarget, type Visit } from './visit.ts';

/** An exported part that a URL names, with the node that its second segment selects. */
export interface NamedPart {
  part: Part;
  current: Entity | null;
}

/** The exported part that a path such as `/<id>/<current>` or `/<name>` stands for. */
export function findPartial({ scope, path }: Visit, by: 'id' | 'name'): NamedPart | undefined {
  const [first = '', second, surplus] = segmentsOf(path);
  const { shared } = rendererOf(scope.engine);
  const parts = by === 'name' ? shared.named(first) : [shared.partOf(scope.data.byId(first))];
  const part = parts.find((each) => each && !each.strict && scope.data.rights.sees(each.entity));
  if (!part || surplus !== undefined) return undefined;
  return { part, current: second === undefined ? null : findCurrent(scope, second) };
}

/** A part alone, if some page shows it to the viewer. */
export function partialResponse(
  exchange: Exchange,
  params: URLSearchParams,
  { part, current }: NamedPart,
): Response | undefined {
  const state = decodeState(params.get(STATE_PARAMETER));
  const stage = part.repeater && state.has(part.repeater.key) ? 'shown' : 'placed';
  const search: Search = { part, stage, accepts: ({ scope }) => isInState(scope, state) };
  const place = searchPages(exchange, params, current, search);
  if (!place) return undefined;
  const visit = { ...beginVisit(exchange), scope: place.scope };
  return renderedResponse(visit, renderPartial(place, stage), 'text/html', 'never');
}

/** The address of the page that a script's request comes from. */
export function referringUrl({ request, url }: Exchange): URL | undefined {
  const named = request.headers.get('Corbel-Page') ?? request.headers.get('Referer');
  return named && URL.canParse(named, url.href) ? new URL(named, url) : undefined;
}

/**
 * Looks for a part on the page that the request comes from, and then on the pages that hold it. The client
 * may name any page, as it learns no more this way than by opening that page.
 */
export function searchPages(
  exchange: Exchange,
  params: URLSearchParams,
  current: Entity | null,
  search: Search,
): Place | undefined {
  const from = decodePath(referringUrl(exchange)?.pathname ?? '');
  const path = (from && withoutBase(exchange.site.engine.settings, from)) || undefined;
  const begin = (): Visit => beginVisit(exchange, params, path);
  const first = begin();
  const referrer = path ? findTarget(first) : undefined;
  // A hand-written page exists only at its own routes, for the nodes that these select.
  const holders = pagesWith(first.scope, search.part).filter((page) => page.servedByName);
  const targets = holders.map((page) => pageTarget(page, `/${page.entity.id}`, current));
  if (referrer?.kind === 'page')
    targets.unshift(current && referrer.page.servedByName ? { ...referrer, current } : referrer);
  for (const target of targets) {
    try {
      const place = findPlace(begin().scope, target, search);
      if (place) return place;
    } catch (thrown) {
      if (!isAbort(thrown)) throw thrown;
    }
  }
  return undefined;
}
