import type { ValueMap } from '../../values/value.ts';

/** The stored values of a node by key. A link end has a list of ids, with the written name for what is gone. */
export type State = ValueMap;

/** One change of a node, before any access check. */
export interface Revision {
  id: string;
  time: Date;
  author: string | null;
  message: string | null;
  /** Undefined if the node is new. */
  before: State | undefined;
  after: State;
}

/** Where the history of one node comes from. */
export interface Timeline {
  source: 'git' | 'changelog';
  /** The node as that source would have it now. */
  present: State;
  /** Newest first. */
  revisions(): AsyncIterable<Revision> | Iterable<Revision>;
}
