import type { Value } from '../../values/value.ts';

/** A name, with its offset in the query. */
export interface Name {
  name: string;
  at: number;
}

/** `x IN list WHERE test`. */
export interface Iteration {
  variable: string;
  list: Expression;
  where: Expression | undefined;
}

/** A `hole` is a `${}`, by its index. A `text` is a quoted string with holes among its parts. */
export type Expression = { at: number } & (
  | { kind: 'literal'; value: Value }
  | { kind: 'hole'; index: number }
  | { kind: 'text'; parts: (string | number)[] }
  | { kind: 'parameter'; name: string }
  | { kind: 'variable'; name: string }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'map'; entries: Entry[] }
  | { kind: 'property'; of: Expression; key: string }
  | { kind: 'index'; of: Expression; index: Expression }
  | { kind: 'slice'; of: Expression; from: Expression | undefined; to: Expression | undefined }
  | { kind: 'labels'; of: Expression; labels: Name[] }
  | { kind: 'unary'; operator: string; of: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'case'; of: Expression | undefined; branches: Branch[]; otherwise: Expression | undefined }
  | { kind: 'call'; name: string; args: Expression[]; distinct: boolean }
  | ({ kind: 'comprehension'; result: Expression | undefined } & Iteration)
  | ({ kind: 'quantifier'; name: string } & Iteration)
  | { kind: 'pattern'; pattern: Pattern; counts: boolean }
);

/** The expressions of one kind. */
export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** `key: value` in a map. */
export interface Entry extends Name {
  value: Expression;
}

/** `WHEN … THEN …`. */
export interface Branch {
  when: Expression;
  result: Expression;
}

/** `(variable:Label {key: value})`. Without a variable it gets a name that no query can spell. */
export interface NodePattern extends Name {
  labels: Name[];
}

/** `-[variable:TYPE*1..3]->`. */
export interface LinkPattern extends Name {
  types: Name[];
  direction: 'out' | 'in' | 'both';
  /** Set for a variable length. */
  hops: { min: number; max: number } | undefined;
}

/** Nodes with a link between each two. */
export interface Path {
  nodes: NodePattern[];
  links: LinkPattern[];
}

/** Paths that must all match. `conditions` holds their property maps and the WHERE. */
export interface Pattern {
  paths: Path[];
  conditions: Expression[];
}

/** MATCH or OPTIONAL MATCH. */
export interface Match {
  kind: 'match';
  optional: boolean;
  pattern: Pattern;
}

/** WITH or RETURN. */
export interface Projection {
  kind: 'projection';
  at: number;
  distinct: boolean;
  star: boolean;
  items: Entry[];
  order: { by: Expression; descending: boolean }[];
  skip: Expression | undefined;
  limit: Expression | undefined;
  where: Expression | undefined;
}

/** A query is a list of these, and its last is the RETURN. */
export type Clause = Match | Projection;

/** Starts the names that stand in for missing variables. */
export const ANONYMOUS = '`';
