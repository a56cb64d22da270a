import type { Route } from '../exchange.ts';
import { eventRoute } from './event.ts';
import { formRoute } from './form.ts';

/** What pages let their visitors do: the events of an export, and hand-written forms. */
export const actionRoutes: Route[] = [eventRoute, formRoute];
