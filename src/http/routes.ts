import { identifyRoute } from './accounts/identify.ts';
import { apiRoutes } from './api/routes.ts';
import type { Route } from './exchange.ts';
import { pageRoute } from './pages/route.ts';

/** The first to answer wins. Those that only prepare or guard a request come first. */
export const ROUTES: Route[] = [identifyRoute, ...apiRoutes, pageRoute];
