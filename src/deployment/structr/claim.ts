import { startOf } from '../../problems/problem.ts';
import { yamlFilesNamed } from '../yaml/file.ts';
import type { StructrExport } from './export.ts';
import { INSTRUCTION_MARK } from './instructions.ts';
import { WIDGET_FILES } from './lists.ts';
import { splitKey } from './markup/keys.ts';
import { foldersAbove } from './paths.ts';
import { CONFIGURATION_FILES } from './version.ts';

/** The files that only an export has. */
export const EXPORT_MARKS = [
  ...CONFIGURATION_FILES,
  ...['pages.json', 'components.json', 'templates.json', 'files.json', 'nodes', 'relationships'],
];

/** The files and folders that are read by Structr's rules as a whole. */
export const STRUCTR_PATHS = [
  ...EXPORT_MARKS,
  ...WIDGET_FILES,
  ...['pre-deploy.conf', 'post-deploy.conf', 'pre-data-deploy.conf', 'post-data-deploy.conf'],
  ...['sites.json', 'mail-templates.json', 'page-paths.json', 'schema-methods.json', 'file-parents.json'],
  ...['application-configuration-data.json', 'events', 'modules'],
  ...['security/grants.json', 'security/cors-settings.json', 'security/schema-grants.json'],
  ...['data/nodes', 'data/relationships', 'data/files.json', 'data/file-parents.json'],
  ...['data/pre-data-deploy.conf', 'data/post-data-deploy.conf', 'data/deployment.conf'],
];

/** Marks what the sidecars account for, and what Structr would ignore and is not hand-written either. */
export function claimPaths(source: StructrExport): void {
  const { folder, claimed } = source.loading;
  for (const path of STRUCTR_PATHS.filter((name) => folder.has(name))) {
    for (const file of [path, ...folder.list(path)]) claimed.add(file);
  }
  const texts = folder.has('localizations.json') ? folder.read('localizations.json') : undefined;
  if (texts?.text.trimStart().startsWith('[')) claimed.add('localizations.json');
  const mails = source
    .list('mail-templates.json')
    .map((entry) => `mail-templates/${entry.get('filename').text}`);
  if (mails.length > 0) claimListed(source, 'mail-templates', new Set(mails.map((path) => path.normalize())));
  for (const directory of ['pages', 'components', 'templates']) {
    if (claimed.has(`${directory}.json`)) claimMarkup(source, directory);
  }
  if (claimed.has('files.json')) claimFiles(source, '', isMixed(source));
  if (folder.has('data/files')) claimFiles(source, 'data/', false);
}

/** Whether the folder visibly has hand-written parts beside the export. */
export function isMixed({ loading: { folder, claimed } }: StructrExport): boolean {
  if (['site', 'files'].some((stem) => yamlFilesNamed(folder, stem).length > 0)) return true;
  return folder.list('pages').some((path) => !claimed.has(path));
}

/** Claims the listed files of a directory, and gives the others. */
function claimListed({ loading }: StructrExport, directory: string, listed: Set<string>): string[] {
  const paths = loading.folder.list(directory);
  for (const path of paths) if (listed.has(path.normalize())) loading.claimed.add(path);
  return paths.filter((path) => !loading.claimed.has(path));
}

function claimMarkup(source: StructrExport, directory: string): void {
  const { folder, claimed, problems } = source.loading;
  const sidecar = source.json(`${directory}.json`, 'object');
  const listed = new Set(sidecar?.entries().map(([key]) => `${directory}/${key}.html`.normalize()));
  for (const path of claimListed(source, directory, listed).filter((name) => name.endsWith('.html'))) {
    const text = folder.read(path)?.text ?? '';
    const hasMarks = text.includes(INSTRUCTION_MARK) || splitKey(path.slice(directory.length + 1, -5)).id;
    if (/^---[ \t]*\n/.test(text) || (sidecar && !hasMarks)) continue;
    claimed.add(path);
    if (!sidecar) continue;
    const message = `${directory}.json has no entry for this file, so it is ignored`;
    const hint = 'Add an entry, or give the file front matter to have it read as hand-written.';
    problems.warn('unlisted-file', message, startOf(folder.shown(path)), hint);
  }
}

/** Hand-written files are public, so a file is taken for one only where that cannot be a surprise. */
function claimFiles(source: StructrExport, prefix: string, mayBeHandWritten: boolean): void {
  const { folder, claimed } = source.loading;
  const directory = `${prefix}files`;
  const sidecar = source.json(`${directory}.json`, 'object');
  const entries = new Map(
    sidecar?.entries().map(([key, entry]) => [key.replace(/^\/?/, '/').normalize(), entry]),
  );
  const isClosed = (path: string): boolean => entries.get(path)?.get('visibleToPublicUsers').isTrue === false;
  const isBroken = !sidecar && folder.has(`${directory}.json`);
  for (const file of claimListed(
    source,
    directory,
    new Set([...entries.keys()].map((key) => directory + key)),
  )) {
    const path = file.slice(directory.length).normalize();
    const closed = foldersAbove(path).find(isClosed);
    if (mayBeHandWritten && !closed && !isBroken) continue;
    claimed.add(file);
    if (isBroken) continue;
    const unlisted = foldersAbove(path).find((above) => !entries.has(above)) ?? path;
    const otherwise = closed ? `move it out of "${closed}", which is not public` : 'add a site.yaml';
    source.warnOnce(
      'unlisted-file',
      `${directory}.json has no entry for "${unlisted}", so it is ignored`,
      { location: startOf(folder.shown(file)) },
      prefix
        ? 'Add an entry for it.'
        : `To publish it, add an entry with "visibleToPublicUsers": true, or ${otherwise}.`,
    );
  }
}
