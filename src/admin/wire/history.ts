/** One field, or one language of it, as text before and after a change. */
export interface FieldChange {
  key: string;
  label: string;
  locale: string | null;
  before: string;
  after: string;
}

/** A node as one change left it. */
export interface Version {
  /** A commit, or a place in the changelog. Null for changes that are not committed. */
  id: string | null;
  /** In ISO form. */
  time: string | null;
  author: string | null;
  /** Null if it may speak of what the viewer cannot read. */
  message: string | null;
  isFirst: boolean;
  changes: FieldChange[];
}

/** The answer to `GET /admin/api/history/:id`, newest first. */
export interface NodeHistory {
  source: 'git' | 'changelog' | null;
  versions: Version[];
  hasMore: boolean;
}

/** The outcome of going back to a version. */
export interface Restored {
  /** Whether the values went into the draft beside the live node. */
  isDraft: boolean;
  /** The keys whose links led to something that is gone. */
  incomplete: string[];
}

/** What has not reached the repository or its remote. Only admins get git's own words. */
export interface GitState {
  isOn: boolean;
  waiting: number;
  commitFailure: string | null;
  pushFailure: string | null;
}
