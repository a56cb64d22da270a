import type { LucideIcon } from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { Session } from '../../wire/session.ts';

/** What a screen gets: the decoded values of its path's placeholders. */
export interface ScreenProps {
  params: Record<string, string>;
}

/** Who sees a screen. It only tidies the app: each endpoint has a guard of its own. */
export type Audience = 'user' | 'files' | 'admin' | 'code';

/** A screen's entry in the navigation, which leads to its path up to the first placeholder. */
export interface NavEntry {
  label: string;
  icon: LucideIcon;
  section: 'Content' | 'Site' | 'Develop';
}

/** A row of the table of screens. */
export interface Screen {
  path: string;
  audience: Audience;
  Component: ComponentType<ScreenProps>;
  nav: NavEntry | undefined;
}

/** Declares a screen whose file is loaded when it first shows. Its path may have `:name` and a last `*name`. */
export function screen(
  path: string,
  audience: Audience,
  load: () => Promise<{ default: ComponentType<ScreenProps> }>,
  nav?: NavEntry,
): Screen {
  return { path, audience, Component: lazy(load), nav };
}

/** Whether a screen is for this user. */
export function isFor({ audience }: Screen, { user, mayCode, mayEditFiles }: Session): boolean {
  return { user: true, files: mayEditFiles, admin: user.isAdmin, code: mayCode }[audience];
}
