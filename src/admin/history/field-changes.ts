import { hidesPath } from '../../access/read-group.ts';
import { formatDate } from '../../formats/dates.ts';
import { Node } from '../../graph/entity.ts';
import type { Property } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Scope } from '../../script/scope.ts';
import { CalendarDay, toList, type Value } from '../../values/value.ts';
import { inWords } from '../describe-type.ts';
import { titleOf } from '../summary.ts';
import { shownProperties } from '../type-rights.ts';
import type { FieldChange } from '../wire/history.ts';
import type { State } from './revision.ts';

/** The properties of a node that its history may show the viewer. */
export function comparedProperties({ data }: Scope, node: Node): Property[] {
  return shownProperties(data, node.type).filter(
    (property) =>
      !data.forClient().hides(node, property.name) &&
      !(property.kind === 'value' && property.definition.system),
  );
}

/** What differs between two states of a node, as far as the viewer may read it. The site's own fields come first. */
export function fieldChanges(
  scope: Scope,
  node: Node,
  before: State | undefined,
  after: State,
): FieldChange[] {
  const properties = comparedProperties(scope, node).sort(
    (a, b) => Number(a.isBuiltIn) - Number(b.isBuiltIn),
  );
  return properties.flatMap((property) => {
    const label = property.definition?.label ?? inWords(property.name);
    const values = [before, after].map((state) => state?.get(property.name) ?? null);
    const translated = values.flatMap((value) =>
      value instanceof Translations ? [...value.byLocale.keys()] : [],
    );
    return (translated.length > 0 ? [...new Set(translated)] : [null]).flatMap((locale) => {
      const [old = '', now = ''] = values
        .map((value) => (value instanceof Translations ? (value.byLocale.get(locale ?? '') ?? null) : value))
        .map((value) => linesOf(scope, node, property, value).join('\n'));
      return old === now ? [] : [{ key: property.name, label, locale, before: old, after: now }];
    });
  });
}

function linesOf(scope: Scope, node: Node, property: Property, value: Value): string[] {
  if (value === null) return [];
  if (value instanceof Translations)
    return [...value.byLocale].map(
      ([locale, text]) => `(${locale}) ${linesOf(scope, node, property, text).join(', ')}`,
    );
  if (property.kind === 'link' || property.related)
    return toList(value).flatMap((id) => linkedTitle(scope, String(id)));
  const { children, codec, isList } = property;
  if (children) return toList(value).flatMap((entry) => entryLines(scope, node, children, entry, isList));
  if (value instanceof CalendarDay)
    return [formatDate(value, 'yyyy-MM-dd', { timeZone: scope.timeZone, locale: 'en_US' })];
  const read = codec.read?.(value) ?? value;
  const shown = property.type.isComputed ? value : (codec.output?.(read) ?? read);
  return toList(shown).map((item) => (typeof item === 'boolean' ? (item ? 'Yes' : 'No') : scope.text(item)));
}

function entryLines(
  scope: Scope,
  node: Node,
  children: Map<string, Property>,
  entry: Value,
  isItem: boolean,
): string[] {
  const lines = [...children].flatMap(([alias, child]) => {
    if (child.kind !== 'value' || child.type.isSecret || hidesPath(scope.data, node, child)) return [];
    const own = linesOf(scope, node, child, entry instanceof Map ? (entry.get(alias) ?? null) : null);
    return own.length > 1
      ? [`${alias}:`, ...own.map((line) => `  ${line}`)]
      : own.map((line) => `${alias}: ${line}`);
  });
  return isItem ? lines.map((line, index) => (index === 0 ? '• ' : '  ') + line) : lines;
}

/** Of a node that is gone, nobody can tell any more who could read it. */
function linkedTitle(scope: Scope, id: string): string[] {
  const { data } = scope;
  const node = data.graph.get(id);
  if (node instanceof Node) return data.canRead(node) ? [titleOf(scope, node)] : [];
  return [data.rights.isAdmin ? `${id} (deleted)` : '(deleted)'];
}
