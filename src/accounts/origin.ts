import { CorbelError } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';

const listeningOf = (): { url: URL | undefined } => ({ url: undefined });

/** Tells a site the address that its server is bound to, such as `http://127.0.0.1:4321`. */
export function noteListening(engine: Engine, origin: string): void {
  engine.shared(listeningOf).url = new URL(origin);
}

/**
 * Where visitors reach the site, from what its operator said and never from a request. `own` is what a
 * `BASE_URL` mail template says.
 */
export function publicOrigin(engine: Engine, own?: string): string | undefined {
  const { env, settings } = engine;
  if (env.CORBEL_URL) return originOf(env.CORBEL_URL) ?? refuseUrl(env.CORBEL_URL);
  const bound = engine.shared(listeningOf).url;
  const listening = bound && !['0.0.0.0', '[::]'].includes(bound.hostname) ? bound : undefined;
  // A server on loopback is a developer's, unless a proxy brings it visitors.
  const isLocal = listening && isLoopback(listening) && settings.accounts.proxies === 0;
  return originOf(own ?? '') ?? (isLocal ? listening.origin : (settings.url ?? listening?.origin));
}

/** What a link in a mail starts with. A request's own origin serves only if it is this machine. */
export function linkOrigin(engine: Engine, request: URL, own?: string): string {
  const origin = publicOrigin(engine, own) ?? (isLoopback(request) ? request.origin : undefined);
  if (origin) return origin;
  throw new CorbelError(
    'no-public-url',
    "no mail was sent, because the site's address for its link is unknown",
    {
      hint: 'Set the environment variable CORBEL_URL, or "url" in site.yaml.',
    },
  );
}

/** Whether a URL names this machine. */
export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

function originOf(text: string): string | undefined {
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text).origin : undefined;
}

function refuseUrl(text: string): never {
  throw new CorbelError('bad-setting', `CORBEL_URL is "${text}", which is not the address of a site`, {
    status: 500,
    hint: 'Write it as https://example.com.',
  });
}
