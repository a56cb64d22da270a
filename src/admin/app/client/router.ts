import { useEffect } from 'react';
import { confirm } from '../kit/confirm.tsx';
import { BASE } from './api.ts';
import { Cell, useCell } from './cell.ts';

/** Where the app is. The path counts from `/admin`, and is still encoded. */
export interface Place {
  path: string;
  query: URLSearchParams;
}

const ROOT = `${BASE}/admin`;
const place = new Cell(readPlace());
const guards = new Set<object>();
/** The position in the browser's history, by which a refused step back or forward is undone. */
let position: number = history.state?.position ?? 0;
let passesGuard = false;

/** The URL of a path of the app, such as `/content/Post?q=kiln`. */
export function hrefOf(to: string): string {
  return /^\/(?!\/)/.test(to) ? ROOT + to.replace(/^\/(?=$|\?)/, '') : to;
}

/** The path of a node's editor. */
export function nodePath({ type, id }: { type: string; id: string }): string {
  return `/content/${encodeURIComponent(type)}/${encodeURIComponent(id)}`;
}

/** Goes to a path of the app. With unsaved changes it asks first, unless `force` is set or only the query changes. */
export async function navigate(to: string, { replace = false, force = false } = {}): Promise<void> {
  const url = new URL(hrefOf(to), location.href);
  if (url.pathname !== location.pathname && !force && guards.size > 0 && !(await askToLeave())) return;
  if (replace || url.href === location.href) history.replaceState({ position }, '', url);
  else history.pushState({ position: ++position }, '', url);
  place.set(readPlace());
}

/** Changes parameters of the query in place. Null or an empty text removes one. */
export function setQuery(changes: Record<string, string | null>, { replace = true } = {}): void {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(changes)) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  void navigate(`${place.value.path}${query.size > 0 ? `?${query}` : ''}`, { replace });
}

/** Where the app is. */
export function usePlace(): Place {
  return useCell(place);
}

/** While there are unsaved changes, asks before the user leaves the screen or closes the tab. */
export function useLeaveGuard(hasChanges: boolean): void {
  useEffect(() => {
    if (!hasChanges) return;
    const guard = {};
    guards.add(guard);
    return () => void guards.delete(guard);
  }, [hasChanges]);
}

/** The decoded values of a pattern's `:name` segments and of a last `*name`, if a path matches it. */
export function matchPath(pattern: string, path: string): Record<string, string> | undefined {
  const [parts, segments] = [pattern.split('/').filter(Boolean), path.split('/').filter(Boolean).map(decode)];
  const params: Record<string, string> = {};
  for (const [index, part] of parts.entries()) {
    const segment = segments[index];
    if (part.startsWith('*')) return { ...params, [part.slice(1)]: segments.slice(index).join('/') };
    if (segment === undefined || (!part.startsWith(':') && part !== segment)) return undefined;
    if (part.startsWith(':')) params[part.slice(1)] = segment;
  }
  return parts.length === segments.length ? params : undefined;
}

/** Follows the browser's back and forward buttons. */
export function startRouter(): void {
  history.replaceState({ position }, '');
  addEventListener('popstate', followHistory);
  addEventListener('beforeunload', (event) => guards.size > 0 && event.preventDefault());
}

async function followHistory({ state }: PopStateEvent): Promise<void> {
  const steps = (state?.position ?? position) - position;
  if (steps === 0) return;
  const next = readPlace();
  if (guards.size === 0 || passesGuard || next.path === place.value.path) {
    passesGuard = false;
    position += steps;
    return place.set(next);
  }
  history.go(-steps);
  passesGuard = await askToLeave();
  if (passesGuard) history.go(steps);
}

function askToLeave(): Promise<boolean> {
  return confirm({
    title: 'Leave without saving?',
    message: 'Your changes on this page are not saved yet.',
    action: 'Leave',
    cancel: 'Keep editing',
    isDanger: true,
  });
}

function readPlace(): Place {
  const path = location.pathname.slice(ROOT.length).replace(/\/$/, '') || '/';
  return { path, query: new URLSearchParams(location.search) };
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
