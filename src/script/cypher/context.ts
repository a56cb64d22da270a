import { CorbelError, type ErrorDetails } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { EntityType, Schema } from '../../schema/schema.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import type { MaskedQuery } from '../embedded.ts';
import type { Scope } from '../scope.ts';
import type { Accumulator } from './aggregates.ts';
import { ANONYMOUS, type Expression, type Name, type Pattern } from './syntax.ts';

/** The values of a query's variables, each at its slot. */
export type Row = Value[];

/** One run of a query. */
export interface Execution {
  scope: Scope;
  parameters: ValueMap;
  holes: Value[];
  /** The row that the query starts from. */
  seed: Row;
  /** Called for each small piece of work, so that the time limit can end the query. */
  tick(): void;
}

/** A compiled expression. */
export type Evaluate = (row: Row, execution: Execution) => Value;

/** A compiled clause. */
export type Stage = (rows: Iterable<Row>, execution: Execution) => Iterable<Row>;

/** A name's place in a row, and the types that its value is known to have. */
export interface Variable {
  slot: number;
  types: EntityType[];
}

/** One call of an aggregating function. Its result is put in `slot`. */
export interface Aggregation {
  slot: number;
  argument: Evaluate;
  start(): Accumulator;
}

/** What all parts of one query share while it is compiled. Expressions and patterns hold each other. */
export interface Compilation {
  schema: Schema;
  query: MaskedQuery;
  slots: number;
  /** How many expressions have been compiled. */
  size: number;
  /** Names that the schema lacks, and secrets. The query can run in spite of them. */
  doubts: CorbelError[];
  expression(expression: Expression, context: Context): Evaluate;
  pattern(pattern: Pattern, context: Context): (row: Row, execution: Execution) => Iterable<Row>;
}

/** The middle of `a < b < c` and the value of a look-up are compiled twice, which nesting would multiply. */
const MAX_EXPRESSIONS = 100_000;

/** The variables that can be seen at one place of a query. */
export class Context {
  readonly compilation: Compilation;
  readonly variables: Map<string, Variable>;
  /** The slots that were looked up here or in an inner context. */
  readonly used = new Set<number>();
  /** Collects aggregating calls. Unset where there may be none. */
  aggregations: Aggregation[] | undefined;
  readonly #outer: Context | undefined;

  constructor(compilation: Compilation, variables = new Map<string, Variable>(), outer?: Context) {
    this.compilation = compilation;
    this.variables = variables;
    this.#outer = outer;
  }

  /** A context whose own variables stay inside it. */
  inner(): Context {
    return new Context(this.compilation, new Map(), this);
  }

  compile(expression: Expression): Evaluate {
    if (++this.compilation.size > MAX_EXPRESSIONS)
      throw this.error('cypher-too-large', 'the query is too complex', expression.at);
    return this.compilation.expression(expression, this);
  }

  declare(name: string, types: EntityType[] = []): Variable {
    const variable = { slot: this.compilation.slots++, types };
    this.variables.set(name, variable);
    return variable;
  }

  find(name: string): Variable | undefined {
    const variable = this.variables.get(name) ?? this.#outer?.find(name);
    if (variable) this.used.add(variable.slot);
    return variable;
  }

  require({ name, at }: Name): Variable {
    const variable = this.find(name);
    if (variable) return variable;
    const hint = didYouMean(name, this.names()) ?? 'Name it in a pattern, and pass it on in each WITH.';
    throw this.error('cypher-variable', `no variable "${name}"`, at, { hint });
  }

  /** The names that a query can spell here. */
  names(): string[] {
    const own = [...this.variables.keys()].filter((name) => !name.startsWith(ANONYMOUS));
    return [...(this.#outer?.names() ?? []), ...own];
  }

  error(code: string, message: string, at: number, details: ErrorDetails = {}): CorbelError {
    return new CorbelError(code, message, { ...details, location: this.compilation.query.locate(at) });
  }
}
