import type { Node } from '../graph/entity.ts';
import type { Location } from '../problems/problem.ts';
import type { Snippet } from '../problems/snippet.ts';
import type { EntityType } from '../schema/schema.ts';
import type { Wiring } from './events/mapping.ts';
import type { FormSettings } from './forms/settings.ts';

/** All markup of a site. Every file format is read into this. */
export interface SiteMarkup {
  pages: PageTree[];
  /** Shared components and templates: what `src` and `include` can name from any page. */
  shared: Part[];
}

export interface PageTree {
  /** The Page node, with its name, flags, `contentType`, `position` and `showOnErrorCodes`. */
  entity: Node;
  children: Part[];
  location: Location;
  routes: Route[];
  /** Structr's routing: `/<name>`, `/<name>/<current>`, and `/` for the lowest `position`. */
  servedByName: boolean;
  /** The type of which a route's placeholders select one instance. */
  current?: EntityType | undefined;
  /** False for a page that exists at request time only. */
  prerender: boolean;
  /** Whether its author asked for `prerender: true`, so that even a server may answer with the build's copy. */
  isPinned?: boolean | undefined;
  /** False for a page that the sitemap leaves out. */
  inSitemap: boolean;
  /** Whether an anonymous visitor who may not see the page is sent to sign in, and not told that there is none. */
  asksToSignIn?: boolean | undefined;
}

/** A URL pattern such as `/posts/{slug}`. */
export interface Route {
  pattern: string;
  location: Location;
  /**
   * Set for Structr's page paths, one for each placeholder in order. These match loosely: a missing value
   * takes its default, and surplus segments are ignored.
   */
  parameters?: { valueType?: string | undefined; defaultValue?: string | undefined }[];
}

export type Part = Element | Text | Template | Comment | Fragment | Reference | Handlebars | MarkdownBody;

/** What a page's text is, which decides how values are escaped in it. */
export type Language = 'html' | 'xml' | 'json' | 'text';

/** What any part of a page can have. */
export interface PartSettings {
  /** What `this`, `children` and `parent` give. It holds the name, flags, owner and grants. */
  entity: Node;
  location: Location;
  /** Hand-written: kept as typed, with values escaped for their place and failures as errors. */
  strict: boolean;
  /** Hand-written with `strict: false`: its scripts and conditions follow Structr's rules. Values are still escaped. */
  lenient?: boolean | undefined;
  /** Whether the entity's visibility is tested. If not, it is shown wherever its parent is. */
  guarded: boolean;
  repeater?: Repeater | undefined;
  /** Scripts without `${}`. */
  show?: Snippet | undefined;
  hide?: Snippet | undefined;
  configuration?: Snippet | undefined;
  showForLocales?: string | undefined;
  hideForLocales?: string | undefined;
  hideOnIndex?: boolean | undefined;
  hideOnDetail?: boolean | undefined;
}

/** The first source with a result gives the items. */
export interface Repeater {
  key: string;
  /** These two may embed `${}`. */
  restQuery?: Snippet | undefined;
  cypherQuery?: Snippet | undefined;
  /** A script without `${}`. */
  functionQuery?: Snippet | undefined;
  /** What `c:join` writes between two items. */
  separator?: string | undefined;
  /** With no result, the key is tried as a property of the innermost item (Structr up to 4) or of its own. */
  fallback?: 'enclosingItem' | 'sameKey' | undefined;
}

export interface Element extends PartSettings {
  kind: 'element';
  tag: string;
  attributes: Attribute[];
  children: Part[];
  /** Makes this an instance, with the master's tag, HTML attributes and children. Its own `attributes` are the custom ones. */
  master?: Element | undefined;
  /** The file or page that the keyword `link` gives. */
  link?: Node | undefined;
  /** Set on a hand-written `form` with a `c:action`. */
  form?: FormSettings | undefined;
  /** An exported element's share in event action mappings. */
  wiring?: Wiring | undefined;
  /** On an `option`: a script that gives the items to select. */
  selectedValues?: Snippet | undefined;
  /** Whether a repeated element names its item in `data-repeater-data-object-id`, as from Structr 5 on. */
  marksItem?: boolean;
  /** Whether a blank custom attribute is left out, as up to Structr 5. */
  dropsBlankCustomAttributes?: boolean;
  /** Hand-written: how the start tag ends, and the end tag if one is written. */
  spelling?: { language: Language; startTagEnd: string; endTag: string };
}

export interface Attribute {
  name: string;
  /** Decoded in Structr's markup, and as typed in hand-written markup. Undefined for a bare name. */
  value: Snippet | undefined;
  /** Hand-written: the white space before the name, and the quote around the value. */
  spelling?: { before: string; quote: string };
}

export interface Text extends PartSettings {
  kind: 'text';
  text: Snippet;
  /** Structr's content type. Hand-written text has one only if it asks for Structr's rules. */
  contentType?: string | undefined;
  /** Hand-written: what the text is written in. */
  language?: Language;
  /** Whether scripts are filled in before the text is converted, as up to Structr 3.3. */
  convertsWhole?: boolean;
}

/** A text with children, which render only where the text asks for them. */
export interface Template extends Omit<Text, 'kind'> {
  kind: 'template';
  children: Part[];
  /** Makes this an instance, with the master's text and content type. */
  master?: Template | undefined;
}

export interface Comment extends PartSettings {
  kind: 'comment';
  text: Snippet;
}

/** A hand-written component or template, or a `c:fragment`: its body without a tag around it. */
export interface Fragment extends PartSettings {
  kind: 'fragment';
  body: Part[];
}

/** A `c:component` or `c:template`: a use of the shared part that `src` names. */
export interface Reference extends PartSettings {
  kind: 'reference';
  src: Snippet;
  /** Bound as names while the shared part renders. */
  attributes: Attribute[];
  children: Part[];
}

export interface Handlebars extends PartSettings {
  kind: 'handlebars';
  text: Snippet;
  language: Language;
}

/** The text of a Markdown page or component. */
export interface MarkdownBody extends PartSettings {
  kind: 'markdown';
  text: Snippet;
}

/** Whether a part's scripts follow the rules of hand-written ones. */
export function hasStrictScripts({ strict, lenient }: PartSettings): boolean {
  return strict && !lenient;
}

/** The parts directly inside a part, without those of a master. */
export function partsIn(part: Part): Part[] {
  if (part.kind === 'fragment') return part.body;
  return 'children' in part ? part.children : [];
}

/** Calls `visit` for each part at any depth, outermost first. */
export function walkParts(
  parts: Part[],
  visit: (part: Part, parent: Part | undefined) => void,
  parent?: Part,
): void {
  for (const part of parts) {
    visit(part, parent);
    walkParts(partsIn(part), visit, part);
  }
}

/** Elements that have no content and no end tag. */
export const VOID_TAGS: ReadonlySet<string> = new Set(
  'area base br col command embed hr img input keygen link meta param source track wbr'.split(' '),
);
