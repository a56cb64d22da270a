import type { Node } from '../../../graph/entity.ts';
import { startOf } from '../../../problems/problem.ts';
import { embeddedSnippet } from '../../../problems/snippet.ts';
import { DEPLOYED } from '../../../store/graph/keys.ts';
import type { ValueMap } from '../../../values/value.ts';
import { Names } from '../names.ts';
import { nameOf, nodesOf } from '../nodes.ts';
import { entryOf } from './entries.ts';
import { type Exporting, writeJson } from './exporting.ts';
import { escapedText } from './texts.ts';

/** The entries of a plain list such as `widgets.json`. */
export function entriesOf(exporting: Exporting, type: string, except: string[] = []): [Node, ValueMap][] {
  return nodesOf(exporting.graph, type)
    .filter(({ home }) => home !== DEPLOYED)
    .map((node) => [node, entryOf(exporting, node, ['type', 'slug', ...except])]);
}

/** Writes localizations, widgets, CORS settings, sites and mail templates. */
export function writeLists(exporting: Exporting): void {
  const write = (path: string, entries: [Node, ValueMap][]): void =>
    writeJson(
      exporting,
      path,
      entries.map(([, entry]) => entry),
    );
  write('localizations.json', entriesOf(exporting, 'Localization'));
  write('widgets.json', entriesOf(exporting, 'Widget'));
  write('security/cors-settings.json', entriesOf(exporting, 'CorsSetting'));
  const sites = entriesOf(exporting, 'Site');
  for (const [site, entry] of sites) entry.set('pages', site.related('pages').map(pageNameOf));
  write('sites.json', sites);
  const [mails, names] = [entriesOf(exporting, 'MailTemplate', ['text']), new Names()];
  for (const [mail, entry] of mails) {
    const filename = `${names.take(`${nameOf(mail)}_-_${mail.stored('locale')}`)}.html`;
    entry.set('filename', filename);
    exporting.files.set(`mail-templates/${filename}`, mailText(exporting, mail));
  }
  write('mail-templates.json', mails);
}

/** A page's name in an export, where it is one segment of a URL. */
export function pageNameOf(page: Node): string {
  return nameOf(page).replace(/[/\\]/g, '-');
}

function mailText(exporting: Exporting, mail: Node): string {
  const source = embeddedSnippet(
    mail.home?.locate() ?? startOf(nameOf(mail)),
    String(mail.stored('text') ?? ''),
  );
  if (mail.home?.kind === 'export') return source.text;
  if (/(?<!\$)\{\{/.test(source.text))
    exporting.losses.add(source.locate(0), 'Structr does not fill in Handlebars');
  const isHtml = /<\/[a-z]|<(br|hr|img|p)[\s/>]/i.test(source.text);
  return escapedText(exporting, source, { kind: isHtml ? 'html' : 'text' });
}
