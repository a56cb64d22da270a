import { Entity } from '../../graph/entity.ts';
import type { Offer } from '../../render/forms/offer.ts';
import { placeholderText } from '../../render/urls/instances.ts';
import { linkFinisher } from '../../render/urls/links.ts';
import { routerOf } from '../../render/urls/router.ts';
import { urlOf } from '../../render/urls/url-of.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value } from '../../values/value.ts';
import { beginVisit, findTarget, type Visit } from '../pages/visit.ts';
import { localPath, seeOther } from '../redirect.ts';

/** Sends the browser on after a post that worked, with the cookies and headers that its scripts set. */
export function successResponse(visit: Visit, offer: Offer, result: Value, current: Entity | null): Response {
  const { exchange, scope } = visit;
  // A new run, as signing in or out has changed who is looking.
  const after = beginVisit(exchange);
  const wanted = offer.redirect?.replace(/\{result(?:\.(\w+))?\}/g, (_whole, key?: string) =>
    encodeURIComponent(resultText(scope, result, key)),
  );
  const own = ownUrl(after, current);
  const isRelative = !wanted || /^[#?]/.test(wanted);
  const url = isRelative
    ? new URL(wanted ?? '', new URL(own, exchange.url)).href
    : linkFinisher(after.scope)(wanted);
  const response = seeOther(localPath(exchange, url, own));
  for (const [name, value] of scope.run.response.headers)
    if (!response.headers.has(name) || /^set-cookie$/i.test(name)) response.headers.append(name, value);
  return response;
}

function resultText(scope: Scope, result: Value, key: string | undefined): string {
  if (result instanceof Entity) return placeholderText(scope, result, key ?? 'id');
  if (key === undefined) return scope.text(result);
  return result instanceof Map ? scope.text(result.get(key) ?? null) : '';
}

/** The page that the form was on. Its node may have a new slug by now, or be gone, and then the home page stands in. */
function ownUrl(visit: Visit, current: Entity | null): string {
  const { exchange, scope } = visit;
  if (findTarget(visit)) return localPath(exchange, exchange.url.pathname + exchange.url.search, '/');
  const hasMoved = current?.exists && scope.data.canRead(current);
  if (hasMoved && routerOf(scope.engine).routesFor(current.type).length > 0) return urlOf(scope, current);
  return localPath(exchange, linkFinisher(scope)('/'), '/');
}
