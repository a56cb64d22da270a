import type { Route } from '../exchange.ts';
import { accountApiRoute } from './api.ts';
import { accountPageRoute } from './pages/route.ts';

/** The account endpoints of the API, the mailed links, and the ready-made pages. */
export const accountRoutes: Route[] = [accountApiRoute, accountPageRoute];
