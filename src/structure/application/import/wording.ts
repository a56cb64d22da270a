import type { Keys } from '../../../deployment/edit/data.ts';
import { normalizeLocale } from '../../../formats/locale.ts';
import type { Node } from '../../../graph/entity.ts';
import { startOf } from '../../../problems/problem.ts';
import { embeddedSnippet } from '../../../problems/snippet.ts';
import { nameOf, nodesOf } from '../nodes.ts';
import type { Importing } from './importing.ts';
import { Sheet } from './sheet.ts';
import { convertRaw } from './texts.ts';
import { keysOf, yamlText } from './yaml.ts';

/** Writes `localizations.yaml`. Of two texts for one key, the first counts, as it did before. */
export function writeLocalizations({ graph, files, losses }: Importing): void {
  const byKey = new Map<string, Map<string, Keys>>();
  for (const node of nodesOf(graph, 'Localization')) {
    const [key, domain, locale] = [nameOf(node), String(node.stored('domain') ?? ''), localeOf(node)];
    const domains = byKey.get(key) ?? new Map<string, Keys>();
    const texts = domains.get(domain) ?? keysOf({ domain: domain || undefined });
    const text = node.stored('localizedName');
    if (!key || !locale || texts.has(locale) || typeof text !== 'string') {
      losses.add(
        node.home?.locate(),
        `the localization "${key}" is incomplete or given twice, and is left out`,
      );
    } else byKey.set(key, domains.set(domain, texts.set(locale, text)));
  }
  const entries = Array.from(byKey, ([key, domains]) => {
    const [first, ...others] = domains.values();
    return [key, first && others.length === 0 ? first : [...domains.values()]] as const;
  });
  if (entries.length > 0)
    files.set('content/localizations.yaml', yamlText(new Map<string, Keys | Keys[]>(entries)));
}

/** Writes the mail templates, and gives those whose names no file can have. */
export function writeMailTemplates(importing: Importing): Node[] {
  const { graph, files, losses } = importing;
  return nodesOf(graph, 'MailTemplate').filter((node) => {
    const [name, locale] = [nameOf(node), localeOf(node)];
    const path = `content/mail-templates/${name}.${locale}.html`;
    if (!locale || !/^[\p{L}\p{N}_][\p{L}\p{N} _.-]*$/u.test(name) || files.has(path)) {
      losses.add(
        node.home?.locate(),
        `no file can be named after the mail template "${name}", so it is in the store`,
      );
      return true;
    }
    const source = embeddedSnippet(node.home?.locate() ?? startOf(path), String(node.stored('text') ?? ''));
    const isHtml = /<\/[a-z]|<(br|hr|img|p)[\s/>]/i.test(source.text);
    const sheet = new Sheet(importing, path);
    const converted = convertRaw(sheet, source, { kind: isHtml ? 'html' : 'text' });
    if (converted === undefined || sheet.isLenient)
      losses.add(
        source.locate(0),
        `the mail template "${name}" now follows the rules of hand-written scripts`,
      );
    files.set(path, (isHtml && converted) || source.text);
    return false;
  });
}

function localeOf(node: Node): string | null {
  return normalizeLocale(String(node.stored('locale') ?? ''));
}
