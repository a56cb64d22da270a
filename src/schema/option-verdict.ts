/** What is the matter with a row. It can be both invalid and locked, and its `state` is then `invalid`. */
export interface OptionVerdict {
  state: 'valid' | 'notOverridable' | 'invalid';
  /** The definition does not let its assignments set the key. */
  isLocked: boolean;
  fault: 'blankKey' | 'repeatedKey' | 'blankValue' | 'sameValue' | null;
  /** Why the row is not valid. */
  message: string | null;
}
