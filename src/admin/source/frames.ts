import { randomId } from '../../graph/ids.ts';
import { notFound } from '../../http/api/call.ts';
import type { Call } from '../api/endpoint.ts';
import { type Host, hostOf } from '../host.ts';

/** A page may run its scripts, but without the site's origin and with no way to send. A mail may run and load nothing. */
const POLICIES = {
  page: "sandbox allow-scripts; connect-src 'none'; form-action 'none'",
  mail: "sandbox; default-src 'none'; img-src data:; style-src 'unsafe-inline'; form-action 'none'",
};
const MOST_FRAMES = 20;

interface Frame {
  html: string;
  kind: keyof typeof POLICIES;
  user: string | undefined;
}

/** By host, so that a frame outlasts a reload of the site. */
const frames = new WeakMap<Host, Map<string, Frame>>();

/** Keeps some HTML for the asking user for a while, and gives the path below `/admin/api/` that shows it. */
export function keepFrame({ scope }: Call, kind: Frame['kind'], html: string): string {
  const host = hostOf(scope.engine);
  const id = randomId();
  const recent = [...(frames.get(host) ?? [])].slice(1 - MOST_FRAMES);
  frames.set(host, new Map(recent).set(id, { html, kind, user: scope.data.user?.id }));
  return `frames/${id}`;
}

/** The document that `keepFrame` kept. */
export function showFrame(call: Call): Response {
  const { engine, data } = call.scope;
  const frame = frames.get(hostOf(engine))?.get(call.param('id'));
  if (!frame || frame.user !== data.user?.id) throw notFound('this preview is over');
  return sandboxed(frame.kind, frame.html);
}

/** HTML as a document that cannot act for its reader, even outside of a frame. */
export function sandboxed(kind: Frame['kind'], html: string): Response {
  const headers = {
    'Content-Type': 'text/html;charset=UTF-8',
    'Content-Security-Policy': `${POLICIES[kind]}; frame-ancestors 'self'`,
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  };
  return new Response(html, { headers });
}
