import { errorsIn } from '../../problems/problem.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { contentFolder } from '../source/source-file.ts';
import { problemsOf } from '../source/trial.ts';
import type { MarkupEntry, MarkupKind } from '../wire/markup.ts';
import { MARKUP_PATH } from './markup-file.ts';

const KINDS: MarkupKind[] = ['pages', 'components', 'templates'];

/** The markup on disk, with what the running site knows of it. */
export function listMarkup(site: LoadedSite): MarkupEntry[] {
  const folder = contentFolder(site);
  const pages = new Map(site.markup.pages.map((page) => [page.location.file, page]));
  const describe = (kind: MarkupKind, path: string): MarkupEntry => {
    const file = folder.shown(path);
    const page = pages.get(file);
    const problems = problemsOf(site).filter(({ location }) => location?.file === file);
    const errors = errorsIn(problems).length;
    const byName = page?.servedByName ? [`/${page.entity.stored('name')}`] : [];
    const routes = [...new Set([...byName, ...(page?.routes ?? []).map(({ pattern }) => pattern)])];
    const isPrivate =
      !!page && (!page.entity.stored('visibleToPublicUsers') || page.entity.stored('draft') === true);
    return { path, kind, routes, isPrivate, errors, warnings: problems.length - errors };
  };
  return KINDS.flatMap((kind) =>
    folder
      .list(kind)
      .filter((path) => MARKUP_PATH.test(path))
      .map((path) => describe(kind, path)),
  );
}
