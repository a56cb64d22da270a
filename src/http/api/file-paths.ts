import { isRoutedName } from '../../access/reserved-names.ts';
import { SUPERUSER } from '../../access/viewer.ts';
import { segmentsOf } from '../../formats/url.ts';
import { summarize } from '../../graph/change.ts';
import type { Node } from '../../graph/entity.ts';
import { pathOf } from '../../graph/files.ts';
import { VARIANT_FOLDER } from '../../media/variant.ts';
import { invalidData } from '../../problems/error.ts';
import type { PageTree } from '../../render/tree.ts';
import { splitLocale } from '../../render/urls/address.ts';
import { findInstance } from '../../render/urls/instances.ts';
import { routerOf } from '../../render/urls/router.ts';
import { isA } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';

/** Throws if the open transaction has put a file where it would be served in place of a page or route. */
export function guardFilePaths(scope: Scope): void {
  const touched = (scope.engine.graph.journal ?? []).filter(({ entity }) => {
    const { type } = entity;
    return isA(type.relationship?.forward.related ?? type, 'AbstractFile');
  });
  const placed = new Set<Node>();
  for (const [entity, { created, before, added, removed }] of summarize(touched)) {
    const isMoved = [...added.keys(), ...removed.keys()].some((end) => end.name === 'parent');
    if (entity.exists && isA(entity.type, 'AbstractFile') && (created || isMoved || before.has('name')))
      placed.add(entity as Node);
  }
  for (const node of placed) {
    for (const child of node.related('children')) placed.add(child);
    if (isA(node.type, 'File') && isTaken(scope, pathOf(node))) {
      const message = `a file cannot lie at "${pathOf(node)}", where the site has a page or route`;
      const hint = 'Choose another name or folder.';
      throw invalidData([{ type: node.type.name, property: 'name', token: 'reserved_path', message, hint }]);
    }
  }
}

function isTaken(scope: Scope, fullPath: string): boolean {
  const { settings } = scope.engine;
  if (fullPath.startsWith(`${settings.upload.folder}/`)) return false;
  const segments = segmentsOf(splitLocale(settings, fullPath).path);
  if (isRoutedName(segments[0] ?? '') || segments[0] === segmentsOf(VARIANT_FOLDER)[0]) return true;
  const paths = segments.at(-1) === 'index.html' ? [segments, segments.slice(0, -1)] : [segments];
  const everything = scope.with({ data: scope.data.as(SUPERUSER) });
  const { pages } = routerOf(scope.engine);
  return paths.some((path) => path.length === 0 || pages.some((page) => answers(everything, page, path)));
}

/** A name with an ending is no slug, so `/posts/{slug}` leaves room for `/posts/map.pdf`. */
function answers(scope: Scope, page: PageTree, segments: string[]): boolean {
  const hasEnding = !!segments.at(-1)?.includes('.');
  const isNamed = page.servedByName && page.entity.stored('name') === segments[0];
  if (isNamed && (segments.length === 1 || (segments.length === 2 && !hasEnding))) return true;
  return routerOf(scope.engine)
    .patternsOf(page)
    .some((pattern) => {
      const params = pattern.match(segments, scope.timeZone);
      if (!params || !page.current || !hasEnding) return !!params;
      return !pattern.route.pattern.endsWith('}') || !!findInstance(scope, page.current, params);
    });
}
