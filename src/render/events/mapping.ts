import type { Location } from '../../problems/problem.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Element } from '../tree.ts';

/** What an exported element has to do with the browser script. */
export interface Wiring {
  /** Set on a trigger. */
  mapping?: ActionMapping;
  /** Whether the script refreshes the element, or shows it as a notification. */
  isTarget?: boolean;
  /** `load`, `delayed`, `visible` or `periodic`: the content is fetched later. */
  renderingMode?: string | undefined;
  /** In milliseconds. */
  delay?: string | undefined;
}

/** What an event on an element does. Snippets may embed `${}`. */
export interface ActionMapping {
  location: Location;
  event: string;
  action: string;
  method?: Snippet | undefined;
  flow?: Snippet | undefined;
  dataType?: Snippet | undefined;
  idExpression?: Snippet | undefined;
  parameters: Parameter[];
  /** What the browser does before and after, as attributes without their `data-structr-`. */
  behaviour: [name: string, value: Snippet | string][];
}

/** A value that the browser sends along, or the query parameter that paging changes. */
export type Parameter = { name: string } & (
  | { kind: 'input'; input: Element }
  | { kind: 'constant'; text: string }
  | { kind: 'script'; script: Snippet }
  | { kind: 'page' }
);

/** The page that each paging action leads to from the present one. The old form says `previous-page`. */
export const PAGING = new Map<string, (page: number) => number>([
  ['first-page', () => 1],
  ['prev-page', (page) => Math.max(1, page - 1)],
  ['previous-page', (page) => Math.max(1, page - 1)],
  ['next-page', (page) => page + 1],
  ['last-page', () => 1000],
]);

/** The actions that need Structr's flow engine or change a page's markup. */
export const NOT_RUN_ACTIONS = ['flow', 'append-child', 'remove-child', 'insert-html', 'replace-html'];

/** The element whose wiring and id count for this one: itself, or else its master. */
export function wiredElement(element: Element): Element | undefined {
  return [element, element.master].find((each) => each?.wiring);
}

/** Whether a value tells the browser to read an input, as `css(#title)` does. */
export function isInputReference(text: string): boolean {
  return /^(css|id|name)\(.*\)$/s.test(text);
}
