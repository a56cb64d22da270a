import type { Change } from '../../graph/change.ts';
import type { Engine } from '../../script/engine.ts';

/** What planning needs to know of a site. An engine will do. */
export type WriteContext = Pick<Engine, 'graph' | 'settings' | 'contentDir' | 'projectDir'>;

/** What is to become of one file. */
export interface FileEdit {
  /** Absolute. Its folder may not exist yet. */
  path: string;
  /** What must be on disk beforehand; null for no file. */
  expected: Buffer | null;
  /** Null deletes the file. */
  content: Buffer | null;
}

/** How a transaction's changes are kept in content files. */
export interface FilePlan {
  /** To be made in this order. Deletions come first. */
  edits: FileEdit[];
  /** What no content file can hold, in the order of the transaction. */
  unwritten: Change[];
  /** To be called once the edits are on disk. Gives new nodes and links their homes. */
  applied(): void;
}
