import type { Snippet } from '../../../problems/snippet.ts';
import { type ActionMapping, NOT_RUN_ACTIONS, PAGING } from '../../../render/events/mapping.ts';
import { ACTIONS } from '../../../render/forms/settings.ts';
import type { Element } from '../../../render/tree.ts';
import { checkAction, wire } from '../events.ts';
import type { StructrExport } from '../export.ts';
import { META_PREFIX } from '../meta.ts';
import type { TagItem } from './annotate.ts';

const MAPPING = `${META_PREFIX}event-mapping`;

/** Whether `readWiring` takes an attribute. */
export function isWiringAttribute({ tag }: TagItem, name: string): boolean {
  if (/^data-structr-(rendering-mode|delay-or-interval|manual-reload-target)$/.test(name)) return true;
  return tag.attributes.has(MAPPING) && /^data-structr-(reload-)?target$/.test(name);
}

/** Reads what a tag itself says of events: lazy loading, and the mapping of releases without `events/`. */
export function readWiring(source: StructrExport, element: Element, { tag }: TagItem): void {
  const setting = (name: string): Snippet | undefined => {
    const value = tag.attributes.get(name);
    return value?.text.trim() ? value : undefined;
  };
  const renderingMode = setting('data-structr-rendering-mode')?.text;
  if (renderingMode) {
    Object.assign(wire(element), { renderingMode, delay: setting('data-structr-delay-or-interval')?.text });
  }
  if (setting('data-structr-manual-reload-target')?.text === 'true') wire(element).isTarget = true;
  const json = setting(MAPPING);
  const first = json && firstEntry(source, json);
  if (!json || !first) return;
  const [event, action] = first;
  const isMethod = ![...ACTIONS, ...PAGING.keys(), ...NOT_RUN_ACTIONS].includes(action);
  const target = setting('data-structr-target');
  const mapping: ActionMapping = {
    location: json.locate(0),
    event,
    action: isMethod ? 'method' : action,
    method: isMethod ? { text: action, locate: () => json.locate(0) } : undefined,
    dataType: action === 'create' ? target : undefined,
    idExpression: action === 'create' || PAGING.has(action) ? undefined : target,
    parameters: PAGING.has(action) ? [{ name: target?.text ?? 'page', kind: 'page' }] : [],
    behaviour: [['success-target', setting('data-structr-reload-target') ?? 'url:']],
  };
  checkAction(source, mapping);
  wire(element).mapping = mapping;
}

function firstEntry({ loading }: StructrExport, json: Snippet): [event: string, action: string] | undefined {
  try {
    const [first] = Object.entries(JSON.parse(json.text));
    return first && [first[0], String(first[1])];
  } catch {
    loading.problems.warn(
      'bad-export',
      'this event mapping is no JSON object, and is left out',
      json.locate(0),
    );
    return undefined;
  }
}
