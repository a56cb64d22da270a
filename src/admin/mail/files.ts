import { mailTemplateAt } from '../../deployment/content/mail-templates.ts';
import type { Data, Keys } from '../../deployment/edit/data.ts';
import type { FileEdit } from '../../deployment/write/plan.ts';
import type { Node } from '../../graph/entity.ts';
import { requireType } from '../../schema/lookup.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { badInput } from '../source/input.ts';
import { contentFolder, SourceFile } from '../source/source-file.ts';

const SIDECAR = 'mail-templates.json';

/** Where a mail template's text is in one locale: in a file, or else only in a node. */
export interface MailHome {
  name: string;
  locale: string;
  path?: string;
  node?: string;
  isExported?: boolean;
}

/** The mail templates on disk, and those whose text the store or an old export holds. */
export function mailHomes(site: LoadedSite): MailHome[] {
  const { graph, settings } = site.engine;
  const entries = entriesIn(new SourceFile(site, SIDECAR).document().data);
  const files = contentFolder(site)
    .list('mail-templates')
    .flatMap((path): MailHome[] => {
      const entry = entries.find((each) => pathOf(each) === path);
      if (entry)
        return [
          {
            name: String(entry.get('name')),
            locale: String(entry.get('locale') ?? ''),
            path,
            isExported: true,
          },
        ];
      const named = path.includes('/.') ? undefined : mailTemplateAt(path, settings.locales[0]);
      return named ? [{ ...named, path }] : [];
    });
  const nodes = [...graph.instancesOf(requireType(graph.schema, 'MailTemplate'))] as Node[];
  const inline = entries.filter((entry) => !entry.get('filename')).map((entry) => entry.get('name'));
  const held = nodes
    .filter(
      (node) =>
        site.store.contents.table('nodes').has(node.id) || inline.includes(String(node.stored('name'))),
    )
    .map((node) => ({
      name: String(node.stored('name') ?? ''),
      locale: String(node.stored('locale') ?? ''),
      node: node.id,
    }));
  return [...held, ...files];
}

/** The file that a template gets when it is first saved. */
export function newMailPath(name: string, locale: string, isHtml: boolean): string {
  const path = `mail-templates/${name}.${locale}.${isHtml ? 'html' : 'txt'}`;
  const read = mailTemplateAt(path, '');
  if (read?.name === name && read.locale === locale) return path;
  throw badInput(
    `"${name}" in "${locale}" cannot name a mail template`,
    'Write a name such as WELCOME, and a locale such as de.',
  );
}

/** The edits that delete a template's file, and its entry in an export's list. */
export function removeMailFile(site: LoadedSite, file: SourceFile): FileEdit[] {
  const sidecar = new SourceFile(site, SIDECAR);
  const document = sidecar.document();
  const entries = Array.isArray(document.data) ? document.data : [];
  const index = entries.findIndex((entry) => entry instanceof Map && pathOf(entry) === file.path);
  if (index < 0) return [file.replace(null)];
  entries.splice(index, 1);
  return [file.replace(null), sidecar.write(document.text())];
}

function entriesIn(data: Data): Keys[] {
  return Array.isArray(data) ? data.filter((entry) => entry instanceof Map) : [];
}

function pathOf(entry: Keys): string {
  return `mail-templates/${entry.get('filename')}`;
}
