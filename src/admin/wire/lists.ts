/** What stands for a node in lists and pickers. */
export interface NodeSummary {
  id: string;
  type: string;
  title: string;
  /** The path of a file, else the slug. */
  detail: string | null;
  /** The URL of a small picture: the node itself, or the first image that it links to. */
  thumbnail: string | null;
  step: StepInfo;
  /** The step of the draft beside a live node. */
  draft: StepInfo | null;
  /** In ISO form. */
  modified: string | null;
}

/** A step of a workflow. */
export interface StepInfo {
  name: string;
  label: string;
}

/** One value of a column, ready to show. `more` counts the items of a list that were left out. */
export type Cell =
  | { kind: 'text' | 'number' | 'day' | 'time'; text: string }
  | { kind: 'flag'; isOn: boolean }
  | { kind: 'items'; items: string[]; more: number }
  | null;

/** A node with its cells, in the order of the columns. */
export interface Row extends NodeSummary {
  cells: Cell[];
  mayDelete: boolean;
}

/** The answer to `GET /admin/api/lists/:type`. */
export interface ListPage {
  columns: { key: string; isSortable: boolean }[];
  rows: Row[];
  total: number;
  page: number;
  size: number;
  /** The keys that a filter may name. */
  filterable: string[];
}

/** How a filter compares. Its parameter is `key.operator=value`. */
export type Operator = 'is' | 'not' | 'has' | 'min' | 'max' | 'empty' | 'set';

/** The answer to `GET /admin/api/home`. */
export interface Overview {
  counts: { type: string; total: number; drafts: number }[];
  recent: NodeSummary[];
  drafts: NodeSummary[];
}
