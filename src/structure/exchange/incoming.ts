import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Declarations } from './declarations.ts';

/** What the reader of a format is given. */
export interface Reading {
  source: Snippet;
  /** What the site declares already. */
  existing: Declarations;
  problems: Problems;
  /** The language of the site, which is taken from a text in several. */
  language?: string | undefined;
  /** The folder in which a `schema.json` may name script files. */
  beside?: string | undefined;
}

/** What an imported file asks for. */
export interface Incoming {
  declarations: Declarations;
  /** The keys that the file cannot state, and that a type which is updated therefore keeps. */
  keeps: string[];
  /** Types that are deleted first, with all their instances. */
  deletes?: Map<string, Location | undefined>;
  /** Set if methods that the file does not name stay: whether those that it names replace their namesakes. */
  overwritesScripts?: boolean;
}
