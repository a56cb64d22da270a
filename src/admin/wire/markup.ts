import type { SourceProblem } from './source.ts';

/** The folders of markup. */
export type MarkupKind = 'pages' | 'components' | 'templates';

/** A row of `GET markup`. */
export interface MarkupEntry {
  /** In the content folder, such as `pages/about.html`. */
  path: string;
  kind: MarkupKind;
  /** A page's URL patterns. */
  routes: string[];
  isPrivate: boolean;
  errors: number;
  warnings: number;
}

/** The value of a setting. Null leaves it out. */
export type SettingValue = string | number | boolean | string[] | null;

/** A file as it is being edited. */
export interface MarkupDraft {
  text: string;
  /** The changed values of its entry in a Structr sidecar. */
  sidecar: Record<string, SettingValue>;
}

/** A file as it is on disk. */
export interface MarkupSource {
  path: string;
  /** As problems name it. */
  file: string;
  text: string;
  /** Stands for the bytes and the sidecar entry. A change has to name it. */
  version: string;
  /** Whether a Structr sidecar lists it. */
  isExported: boolean;
}

/** A node of the element tree. */
export interface OutlineNode {
  kind: 'element' | 'text' | 'component' | 'template' | 'fragment';
  label: string;
  line: number;
  column: number;
  /** The repeater and the conditions, in words. */
  repeats: string | null;
  condition: string | null;
  /** The path of the component or template that it uses. */
  uses: string | null;
  children: OutlineNode[];
}

/** What the site makes of a draft. */
export interface Inspection {
  /** Those of this file, and the errors that it causes elsewhere. */
  problems: SourceProblem[];
  outline: OutlineNode[];
  /** The type of a page's `current`. */
  currentType: string | null;
}

/** A draft, rendered. */
export interface MarkupPreview {
  /** Null if it failed. */
  text: string | null;
  /** What to post into the preview's frame, if it is HTML. */
  page: { html: string; url: string } | null;
  problems: SourceProblem[];
  /** What `current` was. */
  current: { id: string; title: string } | null;
}

/** A field of the settings form. */
export interface Setting {
  key: string;
  label: string;
  /** A `list` has one text a line. `other` can only be changed in the source. */
  input: 'text' | 'number' | 'flag' | 'list' | 'choice' | 'other';
  value: SettingValue;
  hint?: string | undefined;
  options?: string[] | undefined;
}

/** A snippet to insert. Each field fills the `[key]`s of its source. */
export interface Widget {
  id: string;
  name: string;
  description: string;
  source: string;
  isBuiltIn: boolean;
  fields: WidgetField[];
}

/** A placeholder of a widget. */
export interface WidgetField {
  key: string;
  label: string;
  hint: string;
  initial: string;
  isMultiline: boolean;
  options: { value: string; label: string }[];
}

/** An HTML page on its way to being a template. */
export interface ImportPlan {
  /** Those that can hold the content, in the order of the text. */
  elements: { label: string; depth: number; excerpt: string }[];
  /** An index of `elements`. */
  chosen: number;
  text: string;
  assets: { url: string; status: 'present' | 'missing' | 'external' }[];
  /** What was changed besides the content. */
  notes: string[];
}
