/** The answer to `GET /admin/api/session`. */
export interface Session {
  user: { id: string; name: string; eMail: string | null; isAdmin: boolean };
  /** Whether this user may edit and run code here. */
  mayCode: boolean;
  /** Whether this user may add or change files. */
  mayEditFiles: boolean;
  site: { title: string; base: string; timeZone: string; locales: string[] };
  /** Every node type that the user may read or change, built-in ones too. */
  types: TypeInfo[];
}

/** What the first gate lets a user try. Each node has rights of its own. */
export interface TypeRights {
  read: boolean;
  create: boolean;
  write: boolean;
  delete: boolean;
}

/** A node type, as forms and lists need it. */
export interface TypeInfo {
  name: string;
  label: string;
  description: string | null;
  isBuiltIn: boolean;
  isAbstract: boolean;
  /** The site's own content, which this user edits: it is in the navigation. */
  isContent: boolean;
  /** The names of its traits at any depth, and its own. */
  lineage: string[];
  storage: 'files' | 'store';
  rights: TypeRights;
  /** The property that names an instance. */
  titleKey: string;
  /** In the schema's order, built-in ones too. */
  properties: PropertyInfo[];
  options: Record<string, string>;
  workflow: WorkflowInfo;
}

/** A value, group or link of a type. */
export interface PropertyInfo {
  name: string;
  /** The declared label, or the name in words. */
  label: string;
  hint: string | null;
  /** A `link` is an end of a relationship. A `Reference` inside a group is a `value` with a `target`. */
  kind: 'value' | 'link';
  /** The type of one item: `String`, `Markdown`, `Group`, `Reference` (also for a link) and so on. */
  type: string;
  isList: boolean;
  isBuiltIn: boolean;
  isMultilingual: boolean;
  isComputed: boolean;
  isReadOnly: boolean;
  isSecret: boolean;
  isUnique: boolean;
  /** The end of a link that only the other type declares. */
  isInverse: boolean;
  min: number;
  /** Null: any number. */
  max: number | null;
  defaultMultiplicity: number | null;
  /** As the API writes it. */
  default: unknown;
  format: string | null;
  /** The values of an Enum. */
  choices: string[] | null;
  /** Such as `MULTILINE`, by upper-case key. */
  options: Record<string, string>;
  /** The type that a link or Reference leads to. */
  target: string | null;
  /** Of a group. */
  children: PropertyInfo[] | null;
  mode: 'anyOf' | 'oneOf' | null;
}

/** The steps of a type. Which routes a user may take depends on the node. */
export interface WorkflowInfo {
  name: string;
  steps: { name: string; label: string }[];
  routes: { from: string; to: string }[];
  /** Whether a draft can sit beside a live instance. */
  takesDrafts: boolean;
}
