import type { Entity } from '../graph/entity.ts';
import { isA } from '../schema/schema.ts';
import type { Rights } from './rights.ts';

/** What it takes to get into an account. */
export const CREDENTIALS = new Set([
  'eMail',
  'password',
  'confirmationKey',
  'twoFactorSecret',
  'isTwoFactorUser',
]);

/** The properties of users and groups that being visible does not publish. */
export const ACCOUNT_FIELDS = new Set([
  ...CREDENTIALS,
  ...['salt', 'isAdmin', 'blocked', 'locale', 'passwordAttempts', 'passwordChangeDate', 'lastLoginDate'],
  ...['groups', 'ownedNodes', 'grantedNodes', 'homeDirectory', 'workingDirectory'],
]);

/** Whether this is an account field of somebody whose account the viewer does not manage. */
export function isStrangersField(rights: Rights, entity: Entity, key: string): boolean {
  if (!ACCOUNT_FIELDS.has(key) || !isA(entity.type, 'Principal')) return false;
  return !entity.type.views.get('public')?.includes(key) && !rights.allows(entity, 'write');
}
