import { normalizeLocale } from '../../formats/locale.ts';
import { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import { startOf } from '../../problems/problem.ts';
import { requireType } from '../../schema/lookup.ts';
import { textEntry } from '../yaml/tree.ts';
import { fill } from './fill.ts';
import { type Reading, settle, unclaimedFiles } from './reading.ts';

const FILE_NAME =
  /^mail-templates\/([^/]+?)(?:(?:\.|_-_)([a-z]{2,3}(?:[-_][a-z\d]{2,4})*))?\.(?:html?|txt|hbs|md|markdown)$/i;

/** The mail template that a file's name stands for, if any. */
export function mailTemplateAt(
  path: string,
  firstLocale: string,
): { name: string; locale: string } | undefined {
  const [, name, suffix] = FILE_NAME.exec(path.normalize()) ?? [];
  const locale = suffix ? normalizeLocale(suffix) : firstLocale;
  return name && locale ? { name, locale } : undefined;
}

/** Reads `mail-templates/NAME.html` and `NAME.locale.html`. Without a locale, it is the site's first. */
export function readMailTemplates(reading: Reading): void {
  const { folder, graph, problems, settings } = reading;
  for (const path of unclaimedFiles(reading, 'mail-templates').filter((file) => !file.includes('/.'))) {
    const location = startOf(folder.shown(path));
    const { name, locale } = mailTemplateAt(path, settings.locales[0]) ?? {};
    if (!name || !locale) {
      const hint = 'Name it NAME.html or NAME.de.html; .txt, .hbs and .md are read too.';
      problems.warn('unread-file', 'this file is not read', location, hint);
      continue;
    }
    const id = derivedId('MailTemplate', name, locale);
    const twin = graph.get(id)?.home?.locate();
    if (twin) {
      const message = `${twin.file} is the mail template "${name}" in ${locale} too`;
      problems.error('duplicate-file', message, location, 'Rename one of the two.');
      continue;
    }
    const text = folder.read(path);
    if (!text) continue;
    const node = new Node(
      id,
      requireType(graph.schema, 'MailTemplate'),
      new Map(Object.entries({ name, locale })),
    );
    settle(reading, graph.add(node), 'site', { location });
    fill(reading, node, [textEntry('text', text)]);
  }
}
