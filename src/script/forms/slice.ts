import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { toNumber, type Value } from '../../values/value.ts';
import { callFunction } from '../call.ts';
import { QUERY_FUNCTIONS } from '../functions/queries.ts';
import { activate } from '../javascript/activation.ts';
import { Callback } from '../javascript/from-js.ts';
import { deferQuery, type Fetch, slicingScopes, untouchedLists } from '../javascript/lazy-query.ts';
import { camelCase } from '../library.ts';
import type { Scope } from '../scope.ts';
import type { Expression } from '../structrscript/ast.ts';
import type { FormCompiler, LazyForm } from '../structrscript/lazy-form.ts';
import { elementsOf } from './control.ts';

/** A list, or a query that has not run yet. */
type Source = Value | Fetch;

/** A range of a list, which a query fetches without the rest. */
export const slice: LazyForm = {
  name: 'slice',
  params: 'list, from, to',
  summary:
    'The elements from `from` up to but without `to`. Of a `find`, only these are fetched; JavaScript passes a function that returns the list. An empty range gives null in StructrScript, and an empty list in JavaScript.',
  run: (scope, list, from, to) => cut(list instanceof Callback ? resultOf(scope, list) : list, from, to),
  compile([list, from, to], compiler) {
    const [source, start, end] = [
      compileSource(list, compiler),
      compiler.compile(from),
      compiler.compile(to),
    ];
    return (scope) => {
      const items = cut(source(scope), start(scope), end(scope));
      return items.length > 0 ? items : null;
    };
  },
};

function cut(source: Source, from: Value, to: Value): Value[] {
  const [start, end] = [toBound(from), toBound(to)];
  if (start < 0 || start >= end) return [];
  return typeof source === 'function' ? source(start, end - start) : elementsOf(source).slice(start, end);
}

function toBound(value: Value): number {
  const bound = toNumber(value);
  if (bound !== null) return Math.trunc(bound);
  throw new CorbelError('bad-arguments', `the bound ${quote(value)} of slice() is not a number`, {
    hint: 'Call it as slice(list, from, to).',
  });
}

function compileSource(node: Expression | undefined, compiler: FormCompiler): (scope: Scope) => Source {
  if (node?.kind !== 'call' || !QUERY_FUNCTIONS.has(camelCase(node.name))) return compiler.compile(node);
  const name = camelCase(node.name);
  const args = node.args.map((arg) => compiler.inQuery().compile(arg));
  return (scope) => {
    const values = args.map((arg) => arg(scope));
    const query = scope.engine.library.findFunction(name);
    return (
      deferQuery(scope, name, values) ?? (query ? callFunction(scope, query, values, scope.run.place) : null)
    );
  };
}

function resultOf(outer: Scope, { fn }: Callback): Source {
  const scope = outer.with({});
  slicingScopes.add(scope);
  let fetch: Fetch | undefined;
  const list = activate(scope, () => {
    const result = fn();
    fetch = untouchedLists.get(result as object);
    return fetch ? null : result;
  });
  return fetch ?? list;
}
