import { identifyRoute } from './accounts/identify.ts';
import { accountRoutes } from './accounts/routes.ts';
import { actionRoutes } from './actions/routes.ts';
import { corsRoute } from './api/cors.ts';
import { apiRoutes } from './api/routes.ts';
import type { Route } from './exchange.ts';
import { pageRoute } from './pages/route.ts';
import { sharedStoreRoute } from './shared-store.ts';

/** The routes with that of the admin. The first to answer wins. Those that prepare or guard a request come first. */
export function routesWith(admin: Route): Route[] {
  return [
    corsRoute,
    sharedStoreRoute,
    identifyRoute,
    admin,
    ...accountRoutes,
    ...actionRoutes,
    ...apiRoutes,
    pageRoute,
  ];
}
