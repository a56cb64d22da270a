import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { SharedWork } from '../../src/threads/shared-work.ts';
import { folderWith } from '../sites.ts';

const PROGRAM = `export default (number) => {
  if (number < 0) throw new Error('there');
  return [number * 2, 'there'];
};`;

function sharing(program = PROGRAM) {
  const url = pathToFileURL(join(folderWith({ 'program.mjs': program }), 'program.mjs'));
  const work = new SharedWork(url, (number) => {
    if (number < 0) throw new RangeError('here');
    return [number * 2, 'here'];
  });
  onTestFinished(() => work.close());
  return work;
}

async function answered(work, task) {
  const ticket = work.offer(task);
  while (!work.isDone(ticket)) await pause(5);
  return ticket;
}

test('the other thread does what it gets to first, and results can be collected in any order', async () => {
  const work = sharing();
  const [first, second] = [await answered(work, 1), await answered(work, 2)];
  expect([work.collect(second), work.collect(first)]).toEqual([
    [4, 'there'],
    [2, 'there'],
  ]);
});

test('each ticket gives its own result while both threads race for the tasks', async () => {
  const work = sharing();
  await answered(work, 0);
  const numbers = Array.from({ length: 2000 }, (_, at) => at);
  const tickets = numbers.map((number) => work.offer(number));
  expect(tickets.map((ticket) => work.collect(ticket)[0])).toEqual(numbers.map((number) => number * 2));
});

test('a task that fails in the other thread throws its own error in this one', async () => {
  const work = sharing();
  const ticket = await answered(work, -1);
  expect(() => work.collect(ticket)).toThrow(new RangeError('here'));
});

test('the work gets done even if its program never loads', () => {
  const work = sharing('throw new Error("broken");');
  expect(work.collect(work.offer(4))).toEqual([8, 'here']);
});

test('two kinds of work share the other thread, and closing one leaves the other running', async () => {
  const [doubling, naming] = [sharing(), sharing('export default (number) => `no. ${number}`;')];
  expect(doubling.collect(await answered(doubling, 1))).toEqual([2, 'there']);
  doubling.close();
  expect(naming.collect(await answered(naming, 1))).toBe('no. 1');
});
