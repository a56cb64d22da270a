import { requireType } from '../../schema/lookup.ts';
import type { Scope } from '../../script/scope.ts';
import type { Widget, WidgetField } from '../wire/markup.ts';
import { SNIPPETS } from './snippets.ts';

/** After a name or a bracket, `[…]` is an index in a script or a selector. */
const PLACEHOLDER = /(?<![\w\])])\[([A-Za-z]\w*)\]/g;

/** The site's Widget nodes, and then the built-in snippets. */
export function listWidgets(scope: Scope): Widget[] {
  const { data } = scope;
  const own = data.find({ type: requireType(data.schema, 'Widget'), where: [] }).map((node): Widget => {
    const text = (key: string): string => scope.text(data.read(node, key));
    const source = text('source');
    const configuration = parseConfiguration(text('configuration'));
    const description =
      configuration === undefined
        ? 'Its configuration is not valid JSON, and is left out.'
        : text('description');
    return {
      id: node.id,
      name: text('name') || node.id,
      description,
      source,
      isBuiltIn: false,
      fields: fieldsOf(source, configuration),
    };
  });
  const builtIn = SNIPPETS.map(({ configuration, ...snippet }) => ({
    ...snippet,
    id: snippet.name,
    isBuiltIn: true,
    fields: fieldsOf(snippet.source, configuration),
  }));
  return [...own.sort((a, b) => a.name.localeCompare(b.name)), ...builtIn];
}

function parseConfiguration(text: string): unknown {
  try {
    return JSON.parse(text.trim() || '{}');
  } catch {
    return undefined;
  }
}

function fieldsOf(source: string, configuration: unknown): WidgetField[] {
  const configured = entriesOf(configuration);
  const keys = [...configured.keys(), ...Array.from(source.matchAll(PLACEHOLDER), ([, key = '']) => key)];
  return [...new Set(keys)]
    .filter((key) => source.includes(`[${key}]`))
    .map((key) => {
      const settings = entriesOf(configured.get(key));
      const text = (name: string): string => String(settings.get(name) ?? '');
      const choices = settings.get('options');
      const options = Array.from(entriesOf(choices), ([value, label]) => ({
        value: Array.isArray(choices) ? String(label) : value,
        label: String(label),
      }));
      const initial = settings.has('default') ? text('default') : (options[0]?.value ?? '');
      return {
        key,
        label: text('title') || key,
        hint: text('help'),
        initial,
        isMultiline: text('type') === 'textarea',
        options,
      };
    });
}

function entriesOf(json: unknown): Map<string, unknown> {
  return new Map(typeof json === 'object' && json ? Object.entries(json) : []);
}
