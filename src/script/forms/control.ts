import { CorbelError } from '../../problems/error.ts';
import type { Value } from '../../values/value.ts';
import type { Topic } from '../function.ts';
import { isTrue } from '../functions/logic.ts';
import { checkTime } from '../limits.ts';
import type { Scope, Script } from '../scope.ts';
import { type LazyForm, structrScriptForm } from '../structrscript/lazy-form.ts';

/** The conditions and loops of StructrScript. */
export const controlTopic: Topic = {
  title: 'Conditions and loops (StructrScript only)',
  functions: [
    structrScriptForm({
      name: 'if',
      params: 'condition, then, otherwise?',
      summary:
        "Evaluates `then` if the condition is `true` or `'true'`, else `otherwise`. Without that, the result is null; in Structr's markup it is an error.",
      compile([condition, then, otherwise], compiler) {
        const [test, yes] = [compiler.compile(condition), compiler.compile(then)];
        const no = otherwise || compiler.strict ? compiler.compile(otherwise) : missingBranch;
        return (scope) => (isTrue(test(scope)) ? yes(scope) : no(scope));
      },
    }),
    structrScriptForm({
      name: 'is',
      params: 'condition, then',
      summary: 'Evaluates `then` if the condition is true; else null.',
      compile([condition, then], compiler) {
        const [test, yes] = [compiler.compile(condition), compiler.compile(then)];
        return (scope) => (isTrue(test(scope)) ? yes(scope) : null);
      },
    }),
    loop('each', 'Evaluates the expression with each element as `data`; null.', (items, visit) => {
      for (const item of items) visit(item);
      return null;
    }),
    loop(
      'filter',
      'The elements for which the expression, which sees each as `data`, is `true`.',
      (items, visit) => items.filter((item) => visit(item) === true),
    ),
    loop('map', 'The value of the expression for each element, which it sees as `data`.', (items, visit) =>
      items.map((item) => visit(item)),
    ),
    structrScriptForm({
      name: 'reduce',
      params: 'list, start, expression',
      summary:
        'Folds a list. The expression sees `accumulator` and `data`, and gives the next `accumulator`.',
      compile([list, start, expression], compiler) {
        const [source, first, body] = [
          compiler.compile(list),
          compiler.compile(start),
          compiler.compile(expression),
        ];
        return (scope) => {
          const [items, initial] = [elementsOf(source(scope)), first(scope)];
          if (initial === null) return null;
          return items.reduce(
            (sum: Value, item) => withData(scope.bind('accumulator', sum), item, body),
            initial,
          );
        };
      },
    }),
    loop('any', 'Whether the expression is true for some element.', (items, visit) =>
      items.some((item) => verdict(visit(item)) === true),
    ),
    loop(
      'all',
      'Whether the expression is true for every element. Null results do not count.',
      (items, visit) => items.every((item) => verdict(visit(item)) !== false),
    ),
    loop('none', 'Whether the expression is true for no element.', (items, visit) =>
      items.every((item) => verdict(visit(item)) !== true),
    ),
  ],
};

/** What a loop runs over: anything but a list counts as an empty one. */
export function elementsOf(source: Value): Value[] {
  return Array.isArray(source) ? source : [];
}

/** One round of a loop. */
export function withData(scope: Scope, item: Value, body: Script): Value {
  checkTime(scope);
  return body(scope.bind('data', item));
}

function loop(
  name: string,
  summary: string,
  run: (items: Value[], visit: (item: Value) => Value) => Value,
): LazyForm {
  return structrScriptForm({
    name,
    params: 'list, expression',
    summary,
    compile([list, expression], compiler) {
      const [source, body] = [compiler.compile(list), compiler.compile(expression)];
      return (scope) => run(elementsOf(source(scope)), (item) => withData(scope, item, body));
    },
  });
}

function verdict(result: Value): boolean | null {
  if (result === null || typeof result === 'boolean') return result;
  return typeof result === 'string' && result.toLowerCase() === 'true';
}

function missingBranch(): never {
  throw new CorbelError('argument-count', 'if() has no third argument for a condition that is not true', {
    hint: 'Write is(condition, value), or add null.',
  });
}
