import type { Purpose } from '../../accounts/keys.ts';
import { builtInMail } from '../../accounts/mail.ts';
import { accountTemplate, PREFIXES } from '../../accounts/mail-settings.ts';
import { inLocale } from '../../render/urls/url-of.ts';
import type { Scope } from '../../script/scope.ts';

const MAILS = [
  ['confirmation', 'Registration'],
  ['reset', 'Password reset'],
] as const;
const PARTS = [
  ['subject', 'SUBJECT', 'subject'],
  ['text', 'TEXT_BODY', 'plain text'],
  ['html', 'HTML_BODY', 'HTML'],
] as const;

/** A part of an account mail that has a built-in text. */
export interface AccountPart {
  /** That of the template which the site has for it, perhaps an old one, else the one that it should get. */
  name: string;
  label: string;
  purpose: Purpose;
  part: 'subject' | 'text' | 'html';
}

/** The subjects and bodies of the account mails. */
export function accountParts(scope: Scope): AccountPart[] {
  return MAILS.flatMap(([purpose, mail]) =>
    PARTS.map(([part, suffix, label]) => {
      const name = String(
        accountTemplate(scope, purpose, suffix)?.stored('name') ?? PREFIXES[purpose] + suffix,
      );
      return { name, label: `${mail}: ${label}`, purpose, part };
    }),
  );
}

/** The template that says what the built-in mail says. */
export function builtInText(
  scope: Scope,
  { purpose, part }: AccountPart,
  locale: string,
  origin: string,
): string {
  const link = `${origin}/the-link`;
  const text = inLocale(scope, locale, () => builtInMail(scope, purpose, link))[part];
  return part === 'subject' ? text : text.replace(/\$\{|\{\{/g, '\\$&').replaceAll(link, `\${link}`);
}
