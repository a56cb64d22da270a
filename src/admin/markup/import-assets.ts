import { decodePath } from '../../render/urls/address.ts';
import { routerOf } from '../../render/urls/router.ts';
import { mapLinks, splitUrl } from '../../render/urls/scan-links.ts';
import type { Scope } from '../../script/scope.ts';
import type { ImportPlan } from '../wire/markup.ts';

const PIECE =
  /<!--[\s\S]*?-->|<(script|style|textarea)[\s>][\s\S]*?<\/\1|<[a-z](?:"[^"]*"|'[^']*'|[^'">])*>/gi;
/** Tags whose URL is a place to go to, and nothing that the page loads. */
const LEADS_AWAY =
  /^<(a|area|form|base|button|meta)\s|^<link\s(?![^>]*\brel\s*=\s*["']?[^"'>]*(stylesheet|icon|preload|manifest))/i;

/** The files that some HTML loads. Relative ones are written from the root, as a template serves pages at any depth. */
export function rootAssets(scope: Scope, html: string): Pick<ImportPlan, 'text' | 'assets'> {
  const found = new Map<string, ImportPlan['assets'][number]['status']>();
  const note = (url: string): string => {
    if (/^(https?:)?\/\//i.test(url)) found.set(url, 'external');
    if (/^([a-z][a-z\d+.-]*:|\/\/|[#?]|$)/i.test(url) || url.includes('${')) return url;
    const rooted = url.replace(/^(\.{0,2}\/)*/, '/');
    const path = decodePath(splitUrl(rooted)[0]);
    found.set(path, routerOf(scope.engine).resolve(scope, path) ? 'present' : 'missing');
    return rooted;
  };
  const text = html.replace(PIECE, (piece) => (LEADS_AWAY.test(piece) ? piece : mapLinks(piece, note)));
  return { text, assets: Array.from(found, ([url, status]) => ({ url, status })) };
}
