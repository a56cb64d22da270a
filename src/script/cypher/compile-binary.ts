import { wholeMatcher } from '../../formats/java-regex.ts';
import { templateText } from '../../values/text.ts';
import { integer, isNumeric, toNumber, type Value } from '../../values/value.ts';
import { withinTime } from '../limits.ts';
import { textOf } from './compare.ts';
import type { Context, Evaluate } from './context.ts';
import { asTruth } from './operands.ts';
import { OPERATORS } from './operators.ts';
import type { ExpressionOf } from './syntax.ts';

/** Compiles an operator between two operands. */
export function compileBinary({ operator, left, right }: ExpressionOf<'binary'>, context: Context): Evaluate {
  const first = context.compile(left);
  const isPattern = operator === '=~' && right.kind === 'text';
  const second = isPattern ? compileText(right, quoteForRegex) : context.compile(right);
  if (operator === '=~') return compileMatch(first, second);
  const apply = OPERATORS.get(operator);
  if (!apply) return compileLogic(first, second, operator === 'OR');
  return (row, execution) => {
    const [a, b] = [first(row, execution), second(row, execution)];
    const { timeZone } = execution.scope;
    return apply(
      left.kind === 'hole' ? likeOther(a, b) : a,
      right.kind === 'hole' ? likeOther(b, a) : b,
      timeZone,
    );
  };
}

/** Compiles a quoted string with embedded values. */
export function compileText(
  { parts }: ExpressionOf<'text'>,
  quote = (text: string): string => text,
): Evaluate {
  return (_row, { holes, scope: { timeZone } }) => {
    const print = (hole: number): string =>
      quote(templateText(holes[hole] ?? null, { timeZone, strict: true }));
    return parts.map((part) => (typeof part === 'string' ? part : print(part))).join('');
  };
}

/** A request gives only text, so an unquoted `${}` beside a number or boolean is read as one if it can be. */
export function likeOther(embedded: Value, other: Value): Value {
  if (typeof embedded !== 'string') return embedded;
  if (typeof other === 'boolean' && /^(true|false)$/.test(embedded)) return embedded === 'true';
  if (!isNumeric(other) && !(other instanceof Date)) return embedded;
  return /^-?\d+$/.test(embedded) ? integer(BigInt(embedded)) : (toNumber(embedded) ?? embedded);
}

function compileMatch(first: Evaluate, second: Evaluate): Evaluate {
  return (row, execution) => {
    const [text, pattern] = [textOf(first(row, execution)), textOf(second(row, execution))];
    if (text === null || pattern === null) return null;
    return withinTime(execution.scope, (left) => wholeMatcher(pattern)(text, left));
  };
}

/** AND and OR. `decisive` is the value of an operand that settles the result. */
function compileLogic(first: Evaluate, second: Evaluate, decisive: boolean): Evaluate {
  return (row, execution) => {
    const a = asTruth(first(row, execution));
    if (a === decisive) return decisive;
    const b = asTruth(second(row, execution));
    return b === decisive || a !== null ? b : null;
  };
}

function quoteForRegex(text: string): string {
  return text.replace(/[ -/:-@[-^`{-~]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`);
}
