import { Link } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { isA } from '../../schema/schema.ts';
import { DataRecord, type Value } from '../../values/value.ts';
import { equals, every, not, some, type Truth } from './compare.ts';
import { compileBinary, compileText } from './compile-binary.ts';
import { compileCall } from './compile-call.ts';
import type { Context, Evaluate, Execution, Row } from './context.ts';
import { checkKey, checkLabel } from './names.ts';
import { asEntity, asList, asText, asTruth, asWhole } from './operands.ts';
import { UNARY_OPERATORS } from './operators.ts';
import { readKey } from './properties.ts';
import type { Expression, ExpressionOf, Iteration } from './syntax.ts';

type Compilers = { [Kind in Expression['kind']]: (node: ExpressionOf<Kind>, context: Context) => Evaluate };

const QUANTIFIERS: Record<string, (truths: Truth[]) => Truth> = {
  all: every,
  any: some,
  none: (truths) => not(some(truths)),
  single(truths) {
    const count = truths.filter(Boolean).length;
    return count <= 1 && truths.includes(null) ? null : count === 1;
  },
};

const COMPILERS: Compilers = {
  literal: (node) => () => node.value,
  hole: (node) => (_row, execution) => execution.holes[node.index] ?? null,
  text: (node) => compileText(node),
  binary: compileBinary,
  call: compileCall,
  parameter({ name }) {
    return (_row, { parameters }) => {
      if (parameters.has(name)) return parameters.get(name) ?? null;
      throw new CorbelError('cypher-parameter', `no value for the parameter "${name}"`, {
        hint: didYouMean(name, parameters.keys()) ?? 'Pass it to cypher(), or embed a value with ${…}.',
      });
    };
  },
  variable(node, context) {
    const { slot } = context.require(node);
    return (row) => row[slot] ?? null;
  },
  list(node, context) {
    const items = node.items.map((item) => context.compile(item));
    return (row, execution) => items.map((item) => item(row, execution));
  },
  map(node, context) {
    const entries = node.entries.map(({ name, value }) => [name, context.compile(value)] as const);
    return (row, execution) => new DataRecord(entries.map(([key, item]) => [key, item(row, execution)]));
  },
  property({ of, key, at }, context) {
    const owner = context.compile(of);
    if (of.kind === 'variable') checkKey(context, context.require(of).types, { name: key, at });
    return (row, execution) => readKey(execution.scope, owner(row, execution), key);
  },
  index(node, context) {
    const [of, index] = [context.compile(node.of), context.compile(node.index)];
    return (row, execution) => {
      const [owner, key] = [of(row, execution), index(row, execution)];
      if (owner === null || key === null) return null;
      return Array.isArray(owner)
        ? (owner.at(asWhole(key)) ?? null)
        : readKey(execution.scope, owner, asText(key));
    };
  },
  slice(node, context) {
    const parts = [node.of, node.from, node.to].map((part) => part && context.compile(part));
    return (row, execution) => {
      const [list = null, from = 0, to] = parts.map((part) => part?.(row, execution));
      if (list === null || from === null || to === null) return null;
      return asList(list).slice(asWhole(from), to === undefined ? undefined : asWhole(to));
    };
  },
  labels({ of, labels }, context) {
    const owner = context.compile(of);
    for (const label of labels) checkLabel(context, label);
    return (row, execution) => {
      const value = owner(row, execution);
      if (value === null) return null;
      if (value instanceof Link)
        return labels.every(({ name }) => value.relationship.definition.relType === name);
      return labels.every(({ name }) => isA(asEntity(value).type, name));
    };
  },
  unary(node, context) {
    const [of, apply] = [context.compile(node.of), UNARY_OPERATORS.get(node.operator)];
    return (row, execution) => apply?.(of(row, execution)) ?? null;
  },
  case(node, context) {
    const [of, otherwise] = [node.of, node.otherwise].map((part) => part && context.compile(part));
    const branches = node.branches.map(
      ({ when, result }) => [context.compile(when), context.compile(result)] as const,
    );
    return (row, execution) => {
      const subject = of ? of(row, execution) : true;
      const branch = branches.find(([when]) =>
        equals(subject, when(row, execution), execution.scope.timeZone),
      );
      return (branch?.[1] ?? otherwise)?.(row, execution) ?? null;
    };
  },
  comprehension(node, context) {
    return compileIteration(node, node.result, context, (items) =>
      items.filter(({ truth }) => truth).map(({ value }) => value),
    );
  },
  quantifier(node, context) {
    const decide = QUANTIFIERS[node.name] ?? every;
    return compileIteration(node, undefined, context, (items) => decide(items.map(({ truth }) => truth)));
  },
  pattern({ pattern, counts }, context) {
    const match = context.compilation.pattern(pattern, context.inner());
    return (row, execution) => {
      let count = 0;
      for (const _found of match(row, execution)) if (++count === 1 && !counts) return true;
      return counts ? count : false;
    };
  },
};

/** Compiles an expression. Throws for what is wrong with it whatever the data; later errors get its location. */
export function compileExpression(node: Expression, context: Context): Evaluate {
  const evaluate = (COMPILERS[node.kind] as (node: Expression, context: Context) => Evaluate)(node, context);
  if (node.kind === 'literal' || node.kind === 'variable') return evaluate;
  return (row, execution) => {
    execution.tick();
    try {
      return evaluate(row, execution);
    } catch (error) {
      if (error instanceof CorbelError) error.location ??= context.compilation.query.locate(node.at);
      throw error;
    }
  };
}

function compileIteration(
  node: Iteration,
  resultNode: Expression | undefined,
  context: Context,
  finish: (items: { truth: Truth; value: Value }[]) => Value,
): Evaluate {
  const list = context.compile(node.list);
  const inner = context.inner();
  const { slot } = inner.declare(node.variable);
  const [where, result] = [node.where, resultNode].map((part) => part && inner.compile(part));
  const visit = (item: Value, row: Row, execution: Execution): { truth: Truth; value: Value } => {
    execution.tick();
    row[slot] = item;
    const truth = where ? asTruth(where(row, execution)) : true;
    return { truth, value: truth && result ? result(row, execution) : item };
  };
  return (row, execution) => {
    const items = list(row, execution);
    return items === null ? null : finish(asList(items).map((item) => visit(item, row, execution)));
  };
}
