import { signedIn } from '../access/viewer.ts';
import type { Node } from '../graph/entity.ts';
import { escapeAttribute } from '../render/escape/characters.ts';
import { fillMailTemplate } from '../render/mail-template.ts';
import { localePrefix, withoutBase } from '../render/urls/address.ts';
import type { MailMessage } from '../script/outside/mail-message.ts';
import type { Scope } from '../script/scope.ts';
import { inTransaction } from '../script/transaction.ts';
import type { ValueMap } from '../values/value.ts';
import type { Purpose } from './keys.ts';
import { accountSetting, accountTemplate, type LinkPart, linkPart } from './mail-settings.ts';
import { linkOrigin } from './origin.ts';
import { word } from './words.ts';

/** What a mail to an account is made from. The scope has the recipient's locale. */
export interface Occasion {
  scope: Scope;
  user: Node;
  requestUrl: URL;
  /** What the visitor sent. */
  posted: ValueMap;
  /** A local URL to go to in the end, in place of the target page. */
  target?: string | undefined;
}

type Bodies = Pick<MailMessage, 'text' | 'html'>;

/** The mail with a link that confirms an address or resets a password. */
export function keyMail(occasion: Occasion, purpose: Purpose, key: string): MailMessage {
  const { scope } = occasion;
  const part = (name: LinkPart): string => linkPart(scope, purpose, name);
  const query = new URLSearchParams([
    [part('CONFIRMATION_KEY_KEY'), key],
    [part('TARGET_PAGE_KEY'), occasion.target ?? part('TARGET_PAGE')],
    [part('ERROR_PAGE_KEY'), part('ERROR_PAGE')],
  ]);
  const link = linkTo(occasion, purpose, part('PAGE'), query);
  scope.run.secrets.add(key);
  return {
    ...envelope(occasion, purpose, link),
    subject:
      accountSetting(scope, purpose, 'SUBJECT') ?? word(scope, `${purpose}MailSubject`, siteOf(scope, link)),
    ...(ownBodies(occasion, purpose, link) ?? defaultBodies(scope, purpose, link)),
  };
}

/** What such a mail says while the site has no template for it. */
export function builtInMail(
  scope: Scope,
  purpose: Purpose,
  link: string,
): Required<Bodies> & { subject: string } {
  return {
    subject: word(scope, `${purpose}MailSubject`, siteOf(scope, link)),
    ...defaultBodies(scope, purpose, link),
  };
}

/** Tells the owner of an account that someone tried to register its address. */
export function noticeMail(occasion: Occasion): MailMessage {
  const { scope } = occasion;
  const link = linkTo(occasion, 'confirmation', '/admin/forgot-password', new URLSearchParams());
  return {
    ...envelope(occasion, 'confirmation', link),
    subject: word(scope, 'noticeMailSubject', siteOf(scope, link)),
    ...defaultBodies(scope, 'notice', link),
  };
}

/** The mail to a user's new address, with the link that makes it theirs. */
export function addressMail(occasion: Occasion, address: string, page: string, key: string): MailMessage {
  const { scope } = occasion;
  const link = linkTo(occasion, 'confirmation', page, new URLSearchParams({ key }));
  return {
    ...envelope(occasion, 'confirmation', link),
    to: [{ address }],
    subject: word(scope, 'addressMailSubject', siteOf(scope, link)),
    ...defaultBodies(scope, 'address', link),
  };
}

function linkTo(
  { scope, requestUrl }: Occasion,
  purpose: Purpose,
  page: string,
  query: URLSearchParams,
): string {
  const { engine, run } = scope;
  const { settings } = engine;
  const origin = linkOrigin(engine, requestUrl, accountSetting(scope, purpose, 'BASE_URL'));
  const path = page.replace(/^\/*/, '/');
  const url = new URL(
    origin + settings.base + localePrefix(settings, run.locale) + (withoutBase(settings, path) ?? path),
  );
  for (const [name, value] of query) url.searchParams.set(name, value);
  return url.href.replaceAll('%2F', '/');
}

function envelope(
  { scope, user }: Occasion,
  purpose: Purpose,
  link: string,
): Pick<MailMessage, 'from' | 'to' | 'headers'> {
  const { hostname } = new URL(link);
  const sender = (suffix: string): string | undefined =>
    accountSetting(scope, purpose, suffix) ?? accountSetting(scope, 'confirmation', suffix);
  return {
    from: {
      address: sender('SENDER_ADDRESS') ?? `no-reply@${/^[\d.]+$|:/.test(hostname) ? 'localhost' : hostname}`,
      name: sender('SENDER_NAME') ?? siteOf(scope, link).site,
    },
    to: [{ address: String(user.stored('eMail')) }],
    headers: [['Auto-Submitted', 'auto-generated']],
  };
}

function ownBodies(
  { scope: outer, user, posted }: Occasion,
  purpose: Purpose,
  link: string,
): Bodies | undefined {
  const [text, html] = ['TEXT_BODY', 'HTML_BODY'].map((suffix) => accountTemplate(outer, purpose, suffix));
  if (!text && !html) return undefined;
  let scope = outer.with({ data: outer.data.as(signedIn(user)), self: user });
  for (const [name, value] of posted) if (mayBind(scope, name)) scope = scope.bind(name, value);
  scope = scope.bind('link', link).bind('eMail', user.stored('eMail'));
  return inTransaction(scope, () => ({
    text: text ? fillMailTemplate(scope, text, 'text') : defaultBodies(scope, purpose, link).text,
    html: html && fillMailTemplate(scope, html, 'html'),
  }));
}

/** A posted key must not stand in for a keyword such as `me`, nor bring a password into a mail. */
function mayBind({ engine }: Scope, name: string): boolean {
  return /^\p{L}/u.test(name) && !/passw/i.test(name) && !engine.library.findKeyword(name);
}

/** These repeat nothing that a visitor typed, so nobody can use them to send a message. */
function defaultBodies(scope: Scope, kind: Purpose | 'notice' | 'address', link: string): Required<Bodies> {
  const say = (part: 'Intro' | 'Action' | 'Outro'): string =>
    word(scope, `${kind}Mail${part}`, siteOf(scope, link));
  const anchor = `<a href="${escapeAttribute(link)}">${escapeAttribute(say('Action'))}</a>`;
  const paragraphs = [escapeAttribute(say('Intro')), anchor, escapeAttribute(say('Outro'))];
  return {
    text: `${say('Intro')}\n\n${link}\n\n${say('Outro')}\n`,
    html: paragraphs.map((paragraph) => `<p>${paragraph}</p>\n`).join(''),
  };
}

function siteOf(scope: Scope, link: string): { site: string } {
  return { site: scope.text(scope.engine.settings.values.get('title') ?? null) || new URL(link).host };
}
