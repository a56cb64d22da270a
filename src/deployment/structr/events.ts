import type { Snippet } from '../../problems/snippet.ts';
import {
  type ActionMapping,
  NOT_RUN_ACTIONS,
  PAGING,
  type Parameter,
  type Wiring,
} from '../../render/events/mapping.ts';
import { ACTIONS } from '../../render/forms/settings.ts';
import { type Element, walkParts } from '../../render/tree.ts';
import type { StructrExport } from './export.ts';
import type { Json } from './json.ts';

type Behaviour = ActionMapping['behaviour'];

/** Gives the elements of an export their event action mappings. An element keeps the first that names it. */
export function loadEvents(source: StructrExport): void {
  const entries = source.list('events/action-mapping.json');
  const reader = new EventReader(source);
  for (const entry of entries) reader.read(entry);
}

/** Warns of a mapping whose action Corbel does not run. */
export function checkAction(source: StructrExport, mapping: ActionMapping): void {
  const { action } = mapping;
  if (PAGING.has(action) || ACTIONS.some((known) => known === action)) return;
  const why = NOT_RUN_ACTIONS.includes(action) ? 'Corbel does not run' : 'Corbel does not know';
  source.warnOnce('not-supported', `${why} the action "${action}", so its events fail`, mapping);
}

class EventReader {
  readonly #source: StructrExport;
  readonly #elements = new Map<string, Element>();
  readonly #parameters: Map<string | undefined, Json>;

  constructor(source: StructrExport) {
    this.#source = source;
    const parameters = source.list('events/parameter-mapping.json');
    this.#parameters = new Map(parameters.map((entry) => [entry.get('id').text, entry]));
    const { pages, shared } = source.loading.markup;
    walkParts([...shared, ...pages.flatMap((page) => page.children)], (part) => {
      if (part.kind === 'element' && !part.strict) this.#elements.set(part.entity.id, part);
    });
  }

  read(entry: Json): void {
    const [event, action] = [entry.get('event').text, entry.get('action').text];
    if (!event || !action || event === 'none' || action === 'none') return;
    const dialog: Behaviour = ['Type', 'Title', 'Text'].map((key) => [
      `dialog-${key.toLowerCase()}`,
      snippetOf(entry.get(`dialog${key}`)) ?? '',
    ]);
    const mapping: ActionMapping = {
      location: entry.location,
      event,
      action,
      method: snippetOf(entry.get('method')),
      flow: snippetOf(entry.get('flow')),
      dataType: snippetOf(entry.get('dataType')),
      idExpression: snippetOf(entry.get('idExpression')),
      parameters: entry
        .get('parameterMappings')
        .items()
        .flatMap((id) => this.#parameter(id)),
      behaviour: [...this.#outcome(entry, 'success'), ...this.#outcome(entry, 'failure'), ...dialog],
    };
    checkAction(this.#source, mapping);
    for (const trigger of this.#named(entry.get('triggerElements').items()))
      wire(trigger).mapping ??= mapping;
  }

  #parameter(reference: Json): Parameter[] {
    const entry = this.#parameters.get(idIn(reference));
    const name = entry?.get('parameterName').text?.trim();
    if (!entry) this.#warnOfMissing('parameter', reference);
    if (!entry || !name) return [];
    if (!/^[\w.-]+$/.test(name)) {
      this.#source.warnOnce('bad-export', `"${name}" cannot name a parameter, and is left out`, entry);
      return [];
    }
    const script = snippetOf(entry.get('scriptExpression'));
    switch (entry.get('parameterType').text) {
      case 'user-input':
        return this.#named([entry.get('inputElement')]).map((input) => {
          wire(input);
          return { name, kind: 'input', input };
        });
      case 'constant-value':
        return [{ name, kind: 'constant', text: entry.get('constantValue').text ?? '' }];
      case 'script-expression':
        return script ? [{ name, kind: 'script', script }] : [];
      case 'page-param':
        return [{ name, kind: 'page' }];
      default:
        this.#source.warnOnce('not-supported', `the type of the parameter "${name}" is not known`, entry);
        return [];
    }
  }

  #outcome(entry: Json, outcome: 'success' | 'failure'): Behaviour {
    const setting = (key: string): Json => entry.get(outcome + key);
    const notifications = `${outcome}-notifications`;
    return [
      [`${outcome}-target`, this.#target(setting)],
      [notifications, setting('Notifications').text ?? ''],
      [`${notifications}-delay`, setting('NotificationsDelay').text ?? ''],
      [`${notifications}-partial`, setting('NotificationsPartial').text ?? ''],
      [`${notifications}-custom-dialog-element`, this.#selector(setting('NotificationElements'))],
      [`${notifications}-event`, setting('NotificationsEvent').text ?? ''],
    ];
  }

  #target(setting: (key: string) => Json): Snippet | string {
    switch (setting('Behaviour').text) {
      case 'full-page-reload':
        return 'url:';
      case 'navigate-to-url':
        return prefixed('url:', snippetOf(setting('URL')));
      case 'fire-event':
        return prefixed('event:', snippetOf(setting('Event')));
      case 'partial-refresh':
        markSelected(this.#elements.values(), setting('Partial').text ?? '');
        return snippetOf(setting('Partial')) ?? '';
      case 'partial-refresh-linked':
        return this.#selector(setting('Targets'));
      case 'sign-out':
        return 'sign-out';
      default:
        return '';
    }
  }

  #selector(ids: Json): string {
    const targets = this.#named(ids.items());
    for (const target of targets) wire(target).isTarget = true;
    return targets.map(({ entity }) => `[data-structr-id='${entity.id}']`).join(',');
  }

  #named(references: Json[]): Element[] {
    return references.flatMap((reference) => {
      const element = this.#elements.get(idIn(reference) ?? '');
      if (!element && idIn(reference)) this.#warnOfMissing('element', reference);
      return element ?? [];
    });
  }

  #warnOfMissing(what: string, reference: Json): void {
    const message = `an event mapping names the ${what} "${idIn(reference)}", which is not in the export`;
    this.#source.warnOnce('bad-export', message, reference);
  }
}

/** Makes the elements that a selector names by HTML id or class ones that can be refreshed alone. */
function markSelected(elements: Iterable<Element>, selector: string): void {
  const names = selector.split(',').flatMap((one) => /[#.][\w-]+$/.exec(one.trim()) ?? []);
  for (const element of elements) {
    const own = element.attributes.flatMap(({ name, value }) => {
      const mark = name === 'id' ? '#' : name === 'class' && '.';
      return mark && value ? value.text.split(/\s+/).map((word) => mark + word) : [];
    });
    if (own.some((name) => names.includes(name))) wire(element).isTarget = true;
  }
}

/** An element's wiring, made on first use. */
export function wire(element: Element): Wiring {
  element.wiring ??= {};
  return element.wiring;
}

function idIn(reference: Json): string | undefined {
  return reference.text ?? reference.get('id').text;
}

function snippetOf(json: Json): Snippet | undefined {
  return json.text?.trim() ? json.snippet : undefined;
}

function prefixed(prefix: string, snippet: Snippet | undefined): Snippet | string {
  if (!snippet) return prefix;
  return { text: prefix + snippet.text, locate: (at) => snippet.locate(Math.max(0, at - prefix.length)) };
}
