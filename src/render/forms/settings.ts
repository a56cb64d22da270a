import type { Snippet } from '../../problems/snippet.ts';

/** The actions that change data. */
export const DATA_ACTIONS = ['create', 'update', 'delete', 'method'] as const;
/** The actions on the visitor's account. */
export const ACCOUNT_ACTIONS = ['sign-in', 'sign-out', 'sign-up', 'reset-password'] as const;

/** What a form or an event can have the server do. */
export type Action = (typeof DATA_ACTIONS)[number] | (typeof ACCOUNT_ACTIONS)[number];

/** All actions. */
export const ACTIONS: readonly Action[] = [...DATA_ACTIONS, ...ACCOUNT_ACTIONS];

/** The `c:` attributes of a hand-written form. */
export interface FormSettings {
  action: Action;
  type: Snippet | undefined;
  method: Snippet | undefined;
  /** Scripts without `${}`. */
  target: Snippet | undefined;
  values: Map<string, Snippet>;
  /** Text that may embed `${}`. */
  redirect: Snippet | undefined;
  /** Whether all who see the form may use it, whatever the API allows them. */
  isOpen: boolean;
}

/** Whether a field is for the page's scripts alone, and so is no property or argument. */
export function isAside(field: string): boolean {
  return field.startsWith('_');
}
