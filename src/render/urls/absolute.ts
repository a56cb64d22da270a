import type { Scope } from '../../script/scope.ts';
import { linkFinisher } from './links.ts';
import { mapLinks } from './scan-links.ts';

/** The site's origin: `url` of site.yaml, else the request's. A build without `url` has none. */
export function originOf({ engine, run }: Scope): string {
  return engine.settings.url ?? (run.purpose === 'build' ? '' : (run.request?.url.origin ?? ''));
}

/** HTML whose internal links are whole URLs. */
export function absoluteLinks(scope: Scope, html: string): string {
  const [finish, origin] = [linkFinisher(scope), originOf(scope)];
  return mapLinks(html, (written) => {
    const url = finish(written);
    return /^\/(?!\/)/.test(url) ? origin + url : url;
  });
}
