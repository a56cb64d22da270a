import { NEW_ADDRESS_PAGE } from '../../../accounts/address-change.ts';
import type { Purpose } from '../../../accounts/keys.ts';
import { splitLocale } from '../../../render/urls/address.ts';
import { answerByVerb } from '../../api/verbs.ts';
import { copyOf } from '../../body.ts';
import type { Route } from '../../exchange.ts';
import { seeOther } from '../../redirect.ts';
import { readInput } from '../input.ts';
import { answerLinkAsJson, linkPage, readLink } from './mailed-link.ts';
import { newAddressPage } from './new-address.ts';
import { newPasswordPage } from './new-password.ts';
import { forgotPasswordPage, registerPage } from './register.ts';
import { accountPage, signInPage, signOutPage } from './sign-in.ts';
import { stylesheet } from './stylesheet.ts';
import { siteTargetAt, Visit } from './visit.ts';

type Page = (visit: Visit) => Response | Promise<Response>;

/** By path: the page, and what a key is good for there. */
const PAGES = new Map<string, [page: Page, purpose?: Purpose]>([
  ['/admin/account', [(visit) => accountPage(visit)]],
  ['/admin/sign-in', [signInPage]],
  ['/admin/login', [signInPage]],
  ['/admin/sign-out', [signOutPage]],
  ['/admin/register', [registerPage]],
  ['/admin/forgot-password', [forgotPasswordPage]],
  ['/admin/reset-password', [forgotPasswordPage, 'reset']],
  ['/admin/new-password', [newPasswordPage, 'reset']],
  [NEW_ADDRESS_PAGE, [newAddressPage]],
  ['/admin/account.css', [stylesheet]],
  ['/reset-password', [(visit) => seeOther(visit.to('new-password')), 'reset']],
  [
    '/confirm_registration',
    [(visit) => linkPage(visit, readLink(visit, 'confirmation', new Map())), 'confirmation'],
  ],
]);

/** Answers mailed links and the ready-made pages. Without a key, the site's own page at the same path wins. */
export const accountPageRoute: Route = (exchange) => {
  const { path, locale } = splitLocale(exchange.site.engine.settings, exchange.path ?? '');
  const [page, purpose] = PAGES.get(path.replace(/\/$/, '')) ?? [];
  return page && answerPage(new Visit(exchange, locale), page, purpose);
};

async function answerPage(visit: Visit, page: Page, purpose?: Purpose): Promise<Response | undefined> {
  const { exchange } = visit;
  const isPageVerb = ['GET', 'HEAD', 'POST'].includes(exchange.request.method);
  const redeemed = purpose && isPageVerb ? await answerKey(visit, purpose) : undefined;
  if (redeemed || hasOwnPage(visit)) return redeemed;
  return answerByVerb(exchange, ['GET', 'POST'], () => page(visit));
}

async function answerKey(visit: Visit, purpose: Purpose): Promise<Response | undefined> {
  const { request } = visit.exchange;
  const body = request.method === 'POST' ? await readInput(copyOf(request)) : undefined;
  const link = readLink(visit, purpose, body?.input ?? new Map());
  if (body && !body.isForm && (link.key || !hasOwnPage(visit))) return answerLinkAsJson(visit, link);
  return link.key ? linkPage(visit, link) : undefined;
}

/** Whether one of the ready-made pages has this path. */
export function isAccountPage(path: string): boolean {
  return PAGES.has(path);
}

/** Whether the site has its own page or file here. A pattern such as `/{slug}` that matches does not count. */
export function hasOwnPage({ scope, exchange }: Visit): boolean {
  const target = siteTargetAt(scope, exchange.url.pathname);
  return target !== undefined && (target.kind !== 'page' || target.params.size === 0);
}
