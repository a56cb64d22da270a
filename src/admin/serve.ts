import { hasOwnPage, isAccountPage } from '../http/accounts/pages/route.ts';
import { accountPage } from '../http/accounts/pages/sign-in.ts';
import { Visit } from '../http/accounts/pages/visit.ts';
import { segmentsBelow } from '../http/api/envelope.ts';
import { answerByVerb } from '../http/api/verbs.ts';
import type { Exchange } from '../http/exchange.ts';
import { localPath, seeOther } from '../http/redirect.ts';
import { answerApi } from './api/dispatch.ts';
import { answerAsset } from './assets.ts';
import { answerPreviewFile } from './preview/files.ts';
import { setupPage } from './setup-page.ts';
import { shellPage } from './shell-page.ts';
import { hasWork } from './type-rights.ts';

/** Answers a path below `/admin`, unless it is an account page or the site has something of its own there. */
export async function serveAdmin(
  exchange: Exchange,
  path: string,
  locale: string | undefined,
): Promise<Response | undefined> {
  const segments = segmentsBelow(exchange, '/admin/api');
  if (segments) return answerApi(exchange, segments);
  if (path.startsWith('/admin/assets/')) return answerAsset(exchange, path.slice('/admin/assets/'.length));
  if (path.startsWith('/admin/preview/')) return answerPreviewFile(exchange, path);
  const visit = new Visit(exchange, locale);
  if (path === '/admin/setup' && exchange.url.searchParams.has('key'))
    return answerByVerb(exchange, ['GET', 'POST'], () => setupPage(visit));
  if (isAccountPage(path) || hasOwnPage(visit)) return undefined;
  return answerByVerb(exchange, ['GET'], () => appPage(visit, path, locale !== undefined));
}

function appPage(visit: Visit, path: string, hasLocale: boolean): Response | Promise<Response> {
  const { exchange } = visit;
  const { data } = exchange.scope('api');
  const here = localPath(exchange, encodeURI(path) + exchange.url.search, '/admin');
  if (!data.user) return seeOther(visit.to('sign-in', path === '/admin' ? {} : { return: here }));
  if (!hasWork(data)) return accountPage(visit, visit.say('nothingToEdit'));
  return hasLocale ? seeOther(here) : shellPage(exchange);
}
