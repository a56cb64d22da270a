import type { Route } from '../http/exchange.ts';
import { splitLocale } from '../render/urls/address.ts';
import { retireSetupKey } from './setup-key.ts';

/** Answers `/admin` and what is below it. The admin's code is loaded by the first such request. */
export const adminRoute: Route = (exchange) => {
  retireSetupKey(exchange.site.engine);
  if (!exchange.path?.includes('/admin')) return undefined;
  const { path, locale } = splitLocale(exchange.site.engine.settings, exchange.path);
  if (!/^\/admin(\/|$)/.test(path)) return undefined;
  return import('./serve.ts').then(({ serveAdmin }) => serveAdmin(exchange, path.replace(/\/$/, ''), locale));
};
