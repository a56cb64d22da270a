import { signedIn, type Viewer } from '../../../access/viewer.ts';
import { appliedHashes, type OpenKey, type Purpose } from '../../../accounts/keys.ts';
import { LINK_DEFAULTS, type LinkPart, linkPart } from '../../../accounts/mail-settings.ts';
import { CorbelError } from '../../../problems/error.ts';
import type { ValueMap } from '../../../values/value.ts';
import { errorResponse, resultResponse } from '../../api/envelope.ts';
import { localPath, seeOther } from '../../redirect.ts';
import { textIn } from '../input.ts';
import { lookUpKey, redeemKey } from '../redeem.ts';
import { demandFilled, newPasswordField, showRefusal } from './form.ts';
import { show, type View } from './view.ts';
import { siteTargetAt, type Visit } from './visit.ts';

/** What a request to a mailed link brings, in its query or its body. */
export interface MailedLink {
  purpose: Purpose;
  key: string;
  target: string;
  onerror: string;
  input: ValueMap;
}

/** Reads a link's parameters, under the names that mail templates give them or their usual ones. */
export function readLink({ scope, exchange }: Visit, purpose: Purpose, input: ValueMap): MailedLink {
  const part = (name: LinkPart): string => linkPart(scope, purpose, name);
  const given = (...names: string[]): string =>
    names.map((name) => textIn(input, name) || exchange.url.searchParams.get(name)).find(Boolean) ?? '';
  return {
    purpose,
    key: given('key', part('CONFIRMATION_KEY_KEY')),
    target: given('target', part('TARGET_PAGE_KEY'), 'return') || part('TARGET_PAGE'),
    onerror: given('onerror', part('ERROR_PAGE_KEY')) || part('ERROR_PAGE'),
    input,
  };
}

/** Uses a key for a client that posted JSON, and answers with the user. */
export async function answerLinkAsJson(
  { exchange }: Visit,
  { purpose, key, input }: MailedLink,
): Promise<Response> {
  try {
    const user = await redeemKey(exchange, purpose, key, textIn(input, 'password'));
    const scope = exchange.scope('api');
    return resultResponse(scope.with({ data: scope.data.as(signedIn(user)) }), user);
  } catch (thrown) {
    return errorResponse(exchange, thrown);
  }
}

/** The page of a mailed link. Only its button uses the key, since mail scanners open every link. */
export async function linkPage(visit: Visit, link: MailedLink): Promise<Response> {
  const { exchange } = visit;
  const { purpose, input } = link;
  const key = lookUpKey(exchange, purpose, link.key);
  if (!key) return deadLink(visit, link);
  const view = purpose === 'reset' ? resetView(visit, link, key) : confirmationView(visit, link, key);
  if (exchange.request.method !== 'POST') return show(visit, view);
  try {
    if (view.form?.fields.length && !key.application?.hash) demandFilled(input, 'password');
    await redeemKey(exchange, purpose, link.key, textIn(input, 'password'));
    return seeOther(destination(visit, link));
  } catch (thrown) {
    if (thrown instanceof CorbelError && thrown.code === 'bad-key') return deadLink(visit, link);
    return showRefusal(visit, view, input, thrown);
  }
}

/** It asks for a password if there would be none, or if the reader cannot know whose request this link belongs to. */
function confirmationView(visit: Visit, link: MailedLink, { user, application }: OpenKey): View {
  const { engine } = visit.scope;
  const hasPassword = application ? application.hash !== null : user.stored('password') !== null;
  const isContested = hasPassword && new Set(appliedHashes(engine, user)).size > 1;
  const isLeftToSite =
    engine.settings.accounts.registration.autologin && hasOwnTarget(visit, link, signedIn(user));
  const fields = isContested || (!hasPassword && !isLeftToSite) ? [newPasswordField(visit, 'password')] : [];
  return {
    title: visit.say('confirmTitle'),
    intro: isContested
      ? visit.say('contested')
      : visit.say('confirmIntro', { eMail: String(user.stored('eMail')) }),
    form: { hidden: { key: link.key }, fields, button: visit.say('confirm') },
  };
}

function resetView(visit: Visit, link: MailedLink, { user }: OpenKey): View {
  const [title, hidden] = [visit.say('choosePassword'), { key: link.key }];
  if (hasOwnTarget(visit, link, signedIn(user)))
    return { title, form: { hidden, fields: [], button: visit.say('continue') } };
  return {
    title,
    intro: visit.say('chooseIntro', { eMail: String(user.stored('eMail')) }),
    form: { hidden, fields: [newPasswordField(visit, 'newPassword')], button: visit.say('savePassword') },
  };
}

/** Whether the link leads on to the page that the site made for this purpose, as in Structr. */
function hasOwnTarget(visit: Visit, { purpose, target }: MailedLink, viewer: Viewer): boolean {
  const page = pageAt(visit, linkPart(visit.scope, purpose, 'TARGET_PAGE'), viewer);
  return page !== undefined && page === pageAt(visit, target, viewer);
}

function destination(visit: Visit, link: MailedLink): string {
  const { exchange } = visit;
  const { viewer } = exchange.identity;
  const hasSetPassword = link.purpose === 'reset' && textIn(link.input, 'password') !== '';
  const isOwnForm =
    localPath(exchange, link.target, '/') === localPath(exchange, LINK_DEFAULTS.reset.PAGE, '/');
  const page = hasSetPassword && isOwnForm ? undefined : pageAt(visit, link.target, viewer);
  return (
    page ??
    visit.to(viewer.user ? '' : 'sign-in', { done: link.purpose === 'reset' ? 'passwordSaved' : 'confirmed' })
  );
}

function deadLink(visit: Visit, { purpose, onerror }: MailedLink): Response {
  const page = pageAt(visit, onerror, visit.exchange.identity.viewer);
  if (page) return seeOther(page);
  return show(visit, {
    title: visit.say('badKeyTitle'),
    status: 400,
    intro: visit.say('badKey'),
    links: [
      [visit.say('signIn'), visit.to('sign-in')],
      [visit.say('newLink'), visit.to(purpose === 'reset' ? 'forgot-password' : 'register')],
    ],
  });
}

/** The local URL of a target, if the site has a page there for that viewer. */
function pageAt({ exchange, scope }: Visit, target: string, viewer: Viewer): string | undefined {
  const nowhere = localPath(exchange, '/admin', '/');
  const url = localPath(exchange, target, nowhere);
  return url !== nowhere && siteTargetAt(scope.with({ data: scope.data.as(viewer) }), url) ? url : undefined;
}
