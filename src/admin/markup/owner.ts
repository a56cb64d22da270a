import { parse } from 'node:path/posix';
import { splitKey } from '../../deployment/structr/markup/keys.ts';
import { type PageTree, type Part, partsIn } from '../../render/tree.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';

/** The page or shared part that a file is. A translation, or a template of one page, gives what it is a part of. */
export function ownerOf(
  { markup: { pages, shared } }: LoadedSite,
  file: string,
): PageTree | Part | undefined {
  const holds = (part: Part): boolean =>
    part.location.file === file ||
    (part.kind === 'template' && part.text.locate(0).file === file) ||
    partsIn(part).some(holds);
  return (
    [...pages, ...shared].find(({ location }) => location.file === file) ??
    shared.find(holds) ??
    // An exported component may be no more than a tag for the template of its id.
    shared.find(({ entity }) => entity.id === splitKey(parse(file).name).id) ??
    pages.find((page) => page.children.some(holds))
  );
}

/** Whether an owner is a page. */
export function isPage(owner: PageTree | Part | undefined): owner is PageTree {
  return !!owner && 'routes' in owner;
}
