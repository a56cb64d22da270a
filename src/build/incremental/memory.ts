import type { Reads } from '../../graph/reads.ts';
import type { SavedSize } from '../saved-sizes.ts';

/** What a finished build leaves for the next one. */
export interface Memory {
  /** The `codeDigest` of its site. Under another, no page is used again. */
  code: string;
  nodes: NodePrints;
  /** By their file in the output. Volatile pages are left out. */
  pages: Map<string, PageNote>;
  output: OutputState;
}

/** The type's name and the fingerprint of each node by its id, in the order of creation. */
export type NodePrints = Map<string, NodePrint>;

export type NodePrint = readonly [type: string, fingerprint: string];

/** All that a build has to know of a page in order not to render it. */
export interface PageNote {
  /** Tells which page, node, parameters and locale were at this file. */
  subject: string;
  reads: Reads;
  /** The paths that were looked up to finish its links. */
  lookups: readonly Lookup[];
  /** Those that its links lead to, and that are pages. */
  links: readonly Lookup[];
  deadLinks: readonly (readonly [path: string, written: string])[];
  sizes: readonly SavedSize[];
  /** Whether it answered "not found", and so has no file. */
  isAbsent: boolean;
  usesFrontend: boolean;
}

/** What a path stood for in a locale, as far as the text of a link depends on it. */
export interface Lookup {
  locale: string;
  path: string;
  answer: string;
}

/** The output folder as a build left it. */
export interface OutputState {
  inode: number;
  /** By the file system's clock, a time after the last change to anything in the folder. */
  sealedAt: number;
  /** Each file. One that was copied has the path and stamp of its source, and any other the empty string. */
  files: Map<string, string>;
}
