import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { EXPORT_MARKS } from '../../../deployment/structr/claim.ts';
import { STRAY } from '../../../formats/file-names.ts';
import { CorbelError } from '../../../problems/error.ts';
import { LoadedSite } from '../../../site/loaded-site.ts';
import type { SiteOptions } from '../../../site/options.ts';
import { SiteError } from '../../../site/site-error.ts';
import { nodesOf } from '../nodes.ts';
import { unpackZip } from '../zip.ts';

const DEEPEST = 4;

/** Opens the export in a folder or archive, with `scratch` for what it unpacks. Throws if it has errors. */
export async function openExport(source: string, scratch: string, options: SiteOptions): Promise<LoadedSite> {
  const kind = statSync(source, { throwIfNoEntry: false });
  if (!kind) {
    const hint = 'Name the folder or ZIP file that Structr’s deployment export wrote.';
    throw new CorbelError('no-export', `there is no "${source}"`, { hint });
  }
  const folder = kind.isDirectory() ? source : join(scratch, 'unpacked');
  if (!kind.isDirectory()) await unpackZip(source, folder);
  const own = {
    content: '.',
    schema: 'schema',
    state: join(scratch, 'source-state'),
    store: 'read',
  } as const;
  const site = new LoadedSite(rootOf(folder, source), { ...options, ...own });
  const refusal = site.problems.some(({ level }) => level === 'error')
    ? new SiteError(site.problems)
    : refuseHandWritten(site);
  if (!refusal) return site;
  await site.close();
  throw refusal;
}

/** The one export that lies nearest to the top. */
function rootOf(top: string, shown: string): string {
  let level = existsSync(top) ? [top] : [];
  for (let depth = 0; depth <= DEEPEST; depth++, level = level.flatMap(foldersIn)) {
    const [root, ...others] = level.filter(isExport);
    if (root && others.length === 0) return root;
    if (!root) continue;
    const names = [root, ...others].map((folder) => relative(top, folder)).join(', ');
    throw new CorbelError('several-exports', `"${shown}" holds several exports: ${names}`, {
      hint: 'Name the folder of one. A data export goes into the application’s folder as data/.',
    });
  }
  throw new CorbelError('no-export', `"${shown}" holds no Structr export`, {
    hint: 'An export has deployment.conf, pages.json or schema/schema.json.',
  });
}

function isExport(folder: string): boolean {
  return [...EXPORT_MARKS, 'schema/schema.json'].some((mark) => existsSync(join(folder, mark)));
}

function foldersIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !STRAY.test(entry.name) && entry.name !== 'node_modules')
    .map(({ name }) => join(folder, name));
}

function refuseHandWritten({ markup, engine, layout }: LoadedSite): CorbelError | undefined {
  const file =
    [...markup.shared, ...markup.pages.flatMap((page) => page.children)].find(({ strict }) => strict)
      ?.location.file ??
    nodesOf(engine.graph)
      .find(({ home }) => home?.kind === 'file')
      ?.home?.locate()?.file ??
    ['site.yaml', 'files.yaml'].find((name) => existsSync(join(layout.contentDir, name)));
  if (!file) return undefined;
  return new CorbelError('not-an-export', `"${file}" is hand-written, and an import takes a plain export`, {
    hint: 'Move the hand-written files aside, import, and copy them into the new project.',
  });
}
