import type { Location } from '../../../problems/problem.ts';
import type { SiteMarkup } from '../../../render/tree.ts';
import { snippetsOf, walkMarkup } from '../markup.ts';

/** How scripts ask for a name with `include`. */
export interface Inclusion {
  location: Location;
  /** Whether some call passes a list, which takes the place of the part's own repeater. */
  hasList: boolean;
}

/** The names that the scripts of a site's markup include. */
export function inclusionsIn(markup: SiteMarkup): Map<string, Inclusion> {
  const found = new Map<string, Inclusion>();
  walkMarkup(markup, (part) => {
    for (const { text, locate } of snippetsOf(part)) {
      for (const { 2: name = '', 3: end, index } of text.matchAll(/\binclude\(\s*(['"])(.+?)\1\s*([,)])/g))
        found.set(name, { location: locate(index), hasList: end === ',' || !!found.get(name)?.hasList });
    }
  });
  return found;
}
