import type { NodeSummary, StepInfo } from './lists.ts';
import type { PropertyInfo } from './session.ts';

/**
 * A value as a form holds it. Numbers and dates are text, bytes Base64, and links ids; `''` is unset. A
 * multilingual value is an object by locale, and an entry of a group one by alias. A secret that is set is `true`.
 */
export type FormValue = string | boolean | null | FormValue[] | FormValues;

/** Values by property, alias or locale. */
export interface FormValues {
  [key: string]: FormValue;
}

/** The changed fields, each with the value that it started from. */
export type Changes = Record<string, { from: FormValue; to: FormValue }>;

/** Where a node stands, and what this user may do with it. */
export interface Standing {
  /** Of the version in the form. */
  step: StepInfo;
  /** Whether that version is a draft beside a live one. */
  isBesideLive: boolean;
  /** Whether the live version has a draft beside it that this user may not read. */
  hasClosedDraft: boolean;
  /** Whether changes can be saved without going live. */
  mayDraft: boolean;
  /** Whether the version in the form is live, and can be changed in place. */
  mayChangeLive: boolean;
  /** Where the draft may go; on a live node, the draft that saving would start. */
  routes: StepInfo[];
  /** Where the live node may go, which takes it off the site. */
  retreats: StepInfo[];
  mayDelete: boolean;
  /** Which of the saved public dates keeps the live version from visitors now. */
  outsideDates: 'notYetPublic' | 'noLongerPublic' | null;
}

/** The answer to `GET /admin/api/nodes/:id` and `nodes/new/:type`. */
export interface NodeForm {
  /** Of the live node, also if the form holds its draft. Null for a new one. */
  id: string | null;
  type: string;
  title: string;
  /** What this user may read. What they may not write has `isReadOnly`. */
  fields: PropertyInfo[];
  values: FormValues;
  /** The live version's values, beside a draft. */
  live: FormValues | null;
  /** What a duplicate begins with. */
  copied: FormValues | null;
  /** The nodes that the values link to. */
  linked: NodeSummary[];
  standing: Standing;
  /** The page of the live version. */
  url: string | null;
  hasPage: boolean;
}

/** The body of `POST /admin/api/nodes/:id` and `nodes/new/:type`. */
export interface SaveRequest {
  changes: Changes;
  /** `draft` starts one if the node is live. */
  version: 'live' | 'draft';
  /** The step to move that version to afterwards. */
  step?: string | undefined;
}

/** The answer to a save. The form is null if the node has gone where the user may not read it. */
export interface Saved {
  form: NodeForm | null;
}

/** One value that two people have changed. The path leads through groups, and ends in the locale if it has one. */
export interface Clash {
  path: string[];
  mine: FormValue;
  theirs: FormValue;
}

/** The body of a 409 with the reason `clash`. Nothing was saved. */
export interface Clashing {
  clashes: Clash[];
  /** The node as it is now. */
  form: NodeForm;
  /** The changed fields after merging, with the user's own value at each clash. */
  merged: FormValues;
}

/** The answer to `GET /admin/api/nodes/:id/uses`: the first nodes of each kind, and how many there are. */
export interface Uses {
  linking: { nodes: NodeSummary[]; total: number };
  deleted: { nodes: NodeSummary[]; total: number };
}

/** The answer to `POST /admin/api/preview/:id` and `preview/new/:type`. */
export interface Preview {
  /** Null if there is no page, or the viewer would not get it. */
  html: string | null;
  url: string | null;
  /** What the page alone would not tell. */
  notes: string[];
}
