import type { Node } from '../graph/entity.ts';
import { mailTemplatesNamed } from '../render/mail-template.ts';
import type { Scope } from '../script/scope.ts';
import type { Purpose } from './keys.ts';

/** How the names of each mail's templates start. */
export const PREFIXES = { confirmation: 'CONFIRM_REGISTRATION_', reset: 'RESET_PASSWORD_' };

/** Where a link leads, and where it sends people on to, unless mail templates say otherwise. */
export const LINK_DEFAULTS = {
  confirmation: {
    PAGE: '/confirm_registration',
    TARGET_PAGE: 'register_thanks',
    ERROR_PAGE: 'register_error',
  },
  reset: { PAGE: '/reset-password', TARGET_PAGE: '/reset-password', ERROR_PAGE: '/reset-password' },
};

const PARAMETERS = { CONFIRMATION_KEY_KEY: 'key', TARGET_PAGE_KEY: 'target', ERROR_PAGE_KEY: 'onerror' };

/** A setting of a link: one of its pages, or the name of one of its parameters. */
export type LinkPart = keyof typeof PARAMETERS | keyof typeof LINK_DEFAULTS.reset;

/**
 * The template such as `RESET_PASSWORD_SUBJECT`, under its present or its old name: in the run's locale, else
 * in its language, else in the site's first locale, else any.
 */
export function accountTemplate({ engine, run }: Scope, purpose: Purpose, suffix: string): Node | undefined {
  const oldSuffix = suffix.replace('CONFIRMATION_KEY', 'CONFIRM_KEY');
  const oldName = purpose === 'reset' ? PREFIXES.reset + oldSuffix : suffix === 'PAGE' ? '' : oldSuffix;
  const templates = [PREFIXES[purpose] + suffix, oldName].flatMap((name) =>
    mailTemplatesNamed(engine.graph, name),
  );
  for (const locale of [run.locale, engine.settings.locales[0]]) {
    const found =
      templates.find((each) => each.stored('locale') === locale) ??
      templates.find((each) => languageOf(String(each.stored('locale'))) === languageOf(locale));
    if (found) return found;
  }
  return templates[0];
}

/** The text of such a template as it stands, if there is one. */
export function accountSetting(scope: Scope, purpose: Purpose, suffix: string): string | undefined {
  return String(accountTemplate(scope, purpose, suffix)?.stored('text') ?? '').trim() || undefined;
}

/** A setting of a link, or its default. */
export function linkPart(scope: Scope, purpose: Purpose, part: LinkPart): string {
  return accountSetting(scope, purpose, part) ?? { ...PARAMETERS, ...LINK_DEFAULTS[purpose] }[part];
}

/** `de` for `de_AT`. */
export function languageOf(locale: string): string {
  return locale.replace(/[_-].*/, '');
}
