import { formsOf } from '../../render/forms/state.ts';
import { splitLocale } from '../../render/urls/address.ts';
import { routerOf } from '../../render/urls/router.ts';
import type { Target } from '../../render/urls/target.ts';
import type { Scope } from '../../script/scope.ts';
import type { Exchange } from '../exchange.ts';
import { signedToken } from './form-token.ts';
import { chooseLocale } from './locale.ts';

/** One run for a path of the site. */
export interface Visit {
  exchange: Exchange;
  scope: Scope;
  /** Without base and locale. */
  path: string;
  /** With the locale's prefix. */
  fullPath: string;
}

/** Starts a run for a page, by default the one that the request names. */
export function beginVisit(
  exchange: Exchange,
  params = exchange.url.searchParams,
  asked = exchange.path ?? '/',
): Visit {
  const { engine } = exchange.site;
  const fullPath = asked.replace(/^\/structr\/html(\/|$)/, '/');
  const { path, locale } = splitLocale(engine.settings, fullPath);
  const scope = exchange.scope('page', locale ?? chooseLocale(exchange, params), params);
  formsOf(scope.run).tokenFor = (offer) => signedToken(engine, offer);
  return { exchange, scope, path, fullPath };
}

/** The page, file or image at a visit's path. */
export function findTarget({ scope, path, fullPath }: Visit): Target | undefined {
  const router = routerOf(scope.engine);
  const found = router.resolve(scope, path);
  // Only pages have a copy for each locale, but a file may lie in a folder that is named like one.
  return found?.kind === 'page' || path === fullPath ? found : router.resolve(scope, fullPath);
}
