import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Folder } from '../../deployment/folder.ts';
import { spell } from '../../graph/fingerprint.ts';
import { Problems } from '../../problems/problems.ts';
import { scriptFolders } from '../../script/javascript/script-files.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';

/** What is read from these ends up in nodes, which are compared one by one. */
const DATA = /^(data\/|files\/|files\.yaml$|localizations[./])/;

/**
 * Differs whenever something differs that any page may depend on without recording it: Corbel, Node, the settings,
 * the schema, markup, security files and scripts. Of the site's own functions the names are enough, as a page that
 * calls one is volatile.
 */
export function codeDigest({ engine, folders, options }: LoadedSite, version: string): string {
  const digest = createHash('sha1');
  const add = (...parts: unknown[]): void => void digest.update(JSON.stringify(parts));
  // In the bundle, this module names all that it imports by their digests.
  digest.update(readFileSync(new URL(import.meta.url)));
  add(version, process.versions);
  // A year of two digits is read as one near to this.
  add(new Date().getUTCFullYear());
  const { url, base, trailingSlash, locales, timeZone, values } = engine.settings;
  add(url, base, trailingSlash, locales, timeZone, spell(values), engine.timeLimit);
  const functions = engine.library.topics.flatMap((topic) => topic.functions ?? []);
  add(
    functions.map(({ name, aliases }) => [name, aliases]),
    options.rehypePlugins?.length ?? 0,
  );
  for (const [index, folder] of folders.entries()) {
    for (const [path, read] of folder.digests) if (index > 0 || !DATA.test(path)) add(index, path, read);
  }
  for (const dir of new Set([...scriptFolders(engine), ...folders.slice(1).map(({ root }) => root)])) {
    const folder = new Folder(dir, engine.projectDir, new Problems());
    for (const path of folder.list()) folder.read(path);
    add(dir, [...folder.digests]);
  }
  return digest.digest('base64');
}
