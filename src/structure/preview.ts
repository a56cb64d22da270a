import type { Problem } from '../problems/problem.ts';
import type { Plain } from './operation.ts';

/** What some operations would do, or have done. It is plain JSON. */
export interface Preview {
  files: FileChange[];
  /** How many rows of the store are written. */
  storedRows: number;
  /** Values that move or are converted. */
  changed: ValueChange[];
  /** Values and nodes that are deleted. */
  lost: ValueChange[];
  /** Data that breaks a rule of the new schema. */
  invalid: InvalidData[];
  /** Templates and scripts that use a name which goes away. They are not rewritten. */
  uses: NameUse[];
  /** Shared definitions that are removed, as nothing assigns them any more. */
  removedDefinitions: string[];
  /** What `corbel check` would newly report afterwards. */
  problems: Problem[];
  /** Whether anything is `lost` or `invalid`. */
  needsConfirmation: boolean;
  /** Stands for exactly what is `lost` and `invalid`; to be given as `confirm`. */
  token: string;
}

export interface FileChange {
  /** From the project folder, with `/`. */
  path: string;
  action: 'create' | 'edit' | 'rename' | 'delete';
  /** The old path of a renamed file. */
  from?: string;
  /** A unified diff. Empty for a file that is only renamed. */
  diff: string;
}

/** A node or link that an operation concerns. */
export interface Holder {
  id: string;
  /** Its type beforehand. */
  type: string;
  /** Its slug, name or id. */
  label: string;
  /** The file that holds it; null for the store. */
  file: string | null;
}

export interface ValueChange extends Holder {
  /** Such as `venue.town`. Empty for a whole node. */
  path: string;
  /** Secrets are masked. */
  before: Plain;
  newPath?: string;
  after?: Plain;
}

export interface InvalidData extends Holder {
  path: string;
  message: string;
  /** What is done so that the site still loads. `kept` data must be mended with the node's next save. */
  remedy: 'removed' | 'kept';
}

export interface NameUse {
  name: string;
  file: string;
  line: number;
  /** The line, trimmed. */
  text: string;
  /** True if the checker knows that it means what goes away; false if only the word matches. */
  isCertain: boolean;
}
