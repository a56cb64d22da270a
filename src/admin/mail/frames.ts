import { randomId } from '../../graph/ids.ts';
import { notFound } from '../../http/api/call.ts';
import type { Call } from '../api/endpoint.ts';
import { type Host, hostOf } from '../host.ts';

const POLICY =
  "sandbox; default-src 'none'; img-src data:; style-src 'unsafe-inline'; form-action 'none'; frame-ancestors 'self'";
const MOST_FRAMES = 20;

interface Frame {
  html: string;
  user: string | undefined;
}

/** By host, so that a frame outlasts a reload of the site. */
const frames = new WeakMap<Host, Map<string, Frame>>();

/** Keeps some HTML for the asking user for a while, and gives the path below `/admin/api/` that shows it. */
export function keepFrame({ scope }: Call, html: string): string {
  const host = hostOf(scope.engine);
  const id = randomId();
  const recent = [...(frames.get(host) ?? [])].slice(1 - MOST_FRAMES);
  frames.set(host, new Map(recent).set(id, { html, user: scope.data.user?.id }));
  return `mail-templates/frames/${id}`;
}

/** The document that `keepFrame` kept. */
export function showFrame(call: Call): Response {
  const { engine, data } = call.scope;
  const frame = frames.get(hostOf(engine))?.get(call.param('id'));
  if (!frame || frame.user !== data.user?.id) throw notFound('this preview is over');
  return sandboxed(frame.html);
}

/** A mail's HTML as a document that can run and load nothing, even outside of a frame. */
export function sandboxed(html: string): Response {
  const headers = {
    'Content-Type': 'text/html;charset=UTF-8',
    'Content-Security-Policy': POLICY,
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  };
  return new Response(html, { headers });
}
