import { type EntityType, isA } from '../schema/schema.ts';

const ADMIN_ONLY = ['ResourceAccess', 'CorsSetting'];
const SITE_PARTS = [...ADMIN_ONLY, 'DOMNode', 'Site', 'Localization', 'MailTemplate', 'Widget'];

/** Whether only admins may change instances, whoever owns them: they decide who gets in. */
export function isAdminOnly(type: EntityType): boolean {
  return ADMIN_ONLY.some((name) => isA(type, name));
}

/** Whether an instance takes effect on the whole site by merely existing, so that anybody's would too. */
export function isSitePart(type: EntityType): boolean {
  return SITE_PARTS.some((name) => isA(type, name));
}
