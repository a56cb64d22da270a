import type { CorbelError } from '../../problems/error.ts';
import type { EntityType, Schema } from '../../schema/schema.ts';
import { DataRecord, type Value, type ValueMap } from '../../values/value.ts';
import type { MaskedQuery } from '../embedded.ts';
import { checkTime } from '../limits.ts';
import type { Scope } from '../scope.ts';
import { compileExpression } from './compile-expression.ts';
import { type Compilation, Context, type Execution, type Row, type Stage, type Variable } from './context.ts';
import { parseCypher } from './parse.ts';
import { compilePattern } from './plan.ts';
import { compileProjection } from './projection.ts';
import { gather } from './rows.ts';
import type { Match } from './syntax.ts';

/** A query that is ready to run. */
export interface Program {
  /** Names that the schema lacks, and secrets. */
  doubts: CorbelError[];
  /** One column gives its values, and several give records. */
  run(scope: Scope, parameters: ValueMap, holes: Value[]): Value[];
}

/** Reading the clock costs more than most steps of a query. */
const TICKS_PER_CHECK = 256;

/** Parses and plans a query, or throws. With `self`, the variable `this` is the parameter of that name. */
export function compileProgram(schema: Schema, query: MaskedQuery, self?: EntityType): Program {
  const compilation: Compilation = {
    schema,
    query,
    slots: 0,
    size: 0,
    doubts: [],
    expression: compileExpression,
    pattern: compilePattern,
  };
  const root = new Context(compilation);
  if (self) root.declare('this', [self]);
  const stages: Stage[] = [];
  let context = root.inner();
  for (const clause of parseCypher(query)) {
    if (clause.kind === 'match') {
      stages.push(compileMatch(clause, context));
    } else {
      const projection = compileProjection(clause, context, root);
      stages.push(...projection.stages);
      context = new Context(compilation, projection.variables, root);
    }
  }
  const toResult = resultMaker(context.variables);
  return {
    doubts: [...new Map(compilation.doubts.map((doubt) => [doubt.message, doubt])).values()],
    run(scope, parameters, holes) {
      const seed: Row = new Array(compilation.slots).fill(null);
      if (self) seed[0] = parameters.get('this') ?? null;
      const execution: Execution = { scope, parameters, holes, seed, tick: ticker(scope) };
      let rows: Iterable<Row> = [seed.slice()];
      for (const stage of stages) rows = stage(rows, execution);
      return gather(rows, toResult);
    },
  };
}

function compileMatch({ pattern, optional }: Match, context: Context): Stage {
  const match = compilePattern(pattern, context);
  return function* (rows, execution) {
    for (const row of rows) {
      let isMatched = false;
      for (const found of match(row, execution)) {
        isMatched = true;
        yield found;
      }
      if (optional && !isMatched) yield row;
    }
  };
}

function resultMaker(variables: Map<string, Variable>): (row: Row) => Value {
  const columns = [...variables];
  const only = columns.length === 1 ? columns[0]?.[1] : undefined;
  if (only) return (row) => row[only.slot] ?? null;
  return (row) => new DataRecord(columns.map(([name, { slot }]) => [name, row[slot] ?? null]));
}

function ticker(scope: Scope): () => void {
  let ticks = 0;
  return () => {
    if (ticks++ % TICKS_PER_CHECK === 0) checkTime(scope);
  };
}
