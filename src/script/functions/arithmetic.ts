import { randomInt } from 'node:crypto';
import { CorbelError } from '../../problems/error.ts';
import { double, integer, toList, type Value } from '../../values/value.ts';
import { BadArguments, type ScriptFunction, type Topic } from '../function.ts';
import { numberArgument, wholeArgument } from './plain-arguments.ts';
import { toLong } from './to-long.ts';

/** The most that `randomInt` can choose from. */
const MAX_RANDOM = 2 ** 48 - 1;

/** Calculating. Arguments may be numbers or numeric text. */
export const arithmeticTopic: Topic = {
  title: 'Arithmetic',
  functions: [
    {
      name: 'add',
      params: 'numbers…',
      returns: 'Double',
      summary: 'The sum of the arguments. Null counts as 0.',
      run: (_scope, ...numbers) => sum(numbers),
    },
    {
      name: 'subt',
      params: 'a, b, numbers…',
      returns: 'Double',
      summary: 'The first argument less all the others.',
      onNull: 'empty',
      run: (_scope, ...numbers) => double(numbers.map(numberArgument).reduce((a, b) => a - b)),
    },
    {
      name: 'mult',
      params: 'numbers…',
      returns: 'Double',
      summary: 'The product of the arguments.',
      onNull: 'null',
      run: (_scope, ...numbers) => double(numbers.map(numberArgument).reduce((a, b) => a * b, 1)),
    },
    {
      name: 'quot',
      aliases: ['div'],
      params: 'a, b',
      returns: 'Double',
      summary:
        '`a` divided by `b`, with the fraction. Dividing by 0 gives `Infinity` or `NaN`, and by null gives `a`.',
      run: (_scope, a, b) => (a === null ? null : double(numberArgument(a) / numberArgument(b ?? 1))),
    },
    {
      name: 'mod',
      params: 'a, b',
      returns: 'Long',
      summary: 'The remainder of dividing the whole part of `a` by that of `b`. It has the sign of `a`.',
      onNull: 'null',
      run(_scope, a, b) {
        const [dividend, divisor] = [toLong(a), toLong(b)];
        if (divisor !== 0n) return integer(dividend % divisor);
        throw new CorbelError('division-by-zero', 'mod() cannot divide by 0');
      },
    },
    extreme('min', 'The smaller of two numbers.', Math.min),
    extreme('max', 'The larger of two numbers.', Math.max),
    {
      name: 'intSum',
      params: 'list',
      returns: 'Long',
      summary: "The sum of the whole parts of a list's numbers.",
      onNull: 'null',
      run: (_scope, list) =>
        integer(toList(list).reduce<bigint>((total, item) => total + toLong(item ?? 0), 0n)),
    },
    {
      name: 'doubleSum',
      params: 'list',
      returns: 'Double',
      summary: "The sum of a list's numbers.",
      onNull: 'null',
      run: (_scope, list) => sum(toList(list)),
    },
    {
      name: 'rint',
      params: 'bound',
      returns: 'Integer',
      summary: 'A random integer that is at least 0 and less than the bound.',
      onNull: 'null',
      run(_scope, value) {
        const bound = wholeArgument(value);
        if (bound < 1 || bound > MAX_RANDOM)
          throw new BadArguments(`the bound must be from 1 to ${MAX_RANDOM}`);
        return randomInt(bound);
      },
    },
  ],
};

function sum(numbers: Value[]): Value {
  return double(numbers.reduce<number>((total, number) => total + numberArgument(number ?? 0), 0));
}

function extreme(name: string, summary: string, pick: (a: number, b: number) => number): ScriptFunction {
  const run: ScriptFunction['run'] = (_scope, a, b) => double(pick(numberArgument(a), numberArgument(b)));
  return { name, params: 'a, b', returns: 'Double', summary, onNull: 'null', run };
}
