import type { AnyNode, Function as FunctionNode, Program, TryStatement } from 'acorn';
import { acornWalk } from './acorn.ts';
import type { Edits } from './edits.ts';

/** The name under which compiled code knows its `Guard`. */
export const GUARD = '$corbel$guard';
/** The variable that holds the value of the last expression. */
export const RESULT = '$corbel$result';

const LOOPS = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;
const BRANCHING = /^(For|ForIn|ForOf|While|DoWhile|If|Switch|Try|Labeled|With)Statement$/;

/**
 * Makes loops and functions look at the clock, keeps `catch` and `finally` from swallowing a limit,
 * and, with `keepsResult`, records the value that the script completes with.
 */
export function instrument(program: Program, edits: Edits, keepsResult: boolean): void {
  acornWalk().fullAncestor(program, (visited, _state, path) => {
    const [node, ancestors] = [visited as AnyNode, path as AnyNode[]];
    if (LOOPS.test(node.type) && 'body' in node) edits.wrap(node.body as AnyNode, `{${tick(node)};`, '}');
    else if ('params' in node) guardFunction(node, edits);
    else if (node.type === 'TryStatement') guardTry(node, edits);
    else if (node.type === 'ThrowStatement')
      edits.wrap(node.argument, ` ${GUARD}.throwing(${node.start},(`, '))');
    if (keepsResult) recordResult(node, ancestors, edits);
  });
}

function tick({ start }: { start: number }): string {
  return `--${GUARD}.fuel<0&&${GUARD}.tick(${start})`;
}

function guardFunction(node: FunctionNode, edits: Edits): void {
  const { body } = node;
  if (body.type !== 'BlockStatement') {
    edits.wrap(body, `(${tick(node)},`, ')');
    return;
  }
  const first = body.body.find((statement) => !('directive' in statement && statement.directive));
  if (first) edits.wrap(first, `;${tick(node)};`, '');
}

function guardTry({ block, handler, finalizer }: TryStatement, edits: Edits): void {
  const note = `catch(error){throw ${GUARD}.thrown=error}}`;
  const check = `${GUARD}.check();`;
  edits.wrap(block, '{try', note);
  if (handler) edits.wrap(handler.body, `{${check}${finalizer ? 'try' : ''}`, finalizer ? note : '}');
  if (finalizer) edits.wrap(finalizer, `{${check}`, '}');
}

function recordResult(node: AnyNode, ancestors: AnyNode[], edits: Edits): void {
  const isBranching = BRANCHING.test(node.type);
  if (!isBranching && (node.type !== 'ExpressionStatement' || node.directive === 'use strict')) return;
  const isAside = ancestors.some(
    (outer, depth) =>
      'params' in outer ||
      outer.type === 'StaticBlock' ||
      (outer.type === 'TryStatement' && !!outer.finalizer && outer.finalizer === ancestors[depth + 1]),
  );
  if (isAside) return;
  if (node.type === 'ExpressionStatement') {
    if (node.expression.type === 'SequenceExpression') edits.wrap(node.expression, '(', ')');
    edits.wrap(node, ` ${RESULT}=`, '');
  } else if (/^(Program|BlockStatement|Switch\w+)$/.test(ancestors.at(-2)?.type ?? '')) {
    edits.wrap(node, `;${RESULT}=void 0;`, '');
  }
}
