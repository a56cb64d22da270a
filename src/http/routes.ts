import { identifyRoute } from './accounts/identify.ts';
import { accountRoutes } from './accounts/routes.ts';
import { corsRoute } from './api/cors.ts';
import { actionRoutes } from './actions/routes.ts';
import { apiRoutes } from './api/routes.ts';
import type { Route } from './exchange.ts';
import { pageRoute } from './pages/route.ts';

/** The first to answer wins. Those that only prepare or guard a request come first. */
export const ROUTES: Route[] = [corsRoute, identifyRoute, ...accountRoutes, ...actionRoutes, ...apiRoutes, pageRoute];
