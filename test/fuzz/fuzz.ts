import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createContext, Script } from 'node:vm';
import { Inputs } from './inputs.ts';
import { faultIn } from './oracle.ts';

/** Grown inputs lie below the limits on nesting, below those on length, and far enough out to exhaust the stack. */
export const LENGTHS = [400, 9000, 60_000];
const SLOW_MILLISECONDS = 200;
const HANG_MILLISECONDS = 20_000;

const context = createContext({});
const call = new Script('work()');

/**
 * Runs a target on some mutants and some grown inputs, and gives the first input for each kind of fault.
 * With `isTimed`, time that grows faster than the input is a fault too.
 */
export async function fuzz(target, { seed, mutants, shapes, isTimed = false }) {
  const dir = mkdtempSync(join(tmpdir(), 'corbel-fuzz-'));
  const inputs = new Inputs(target.grammar, seed);
  const faults = new Map();
  const note = (fault, input) => {
    const kind = fault?.replace(/"[^\n]*"|\d+/g, '').slice(0, 120);
    if (fault && !faults.has(kind)) faults.set(kind, { fault, input });
  };
  const subject = await target.open?.(dir);
  const attempt = (input) => measure(target, () => target.run(input, subject, dir));
  try {
    for (let count = 0; count < mutants; count++) {
      const input = inputs.mutant();
      note((await attempt(input)).fault, input);
    }
    for (let count = 0; count < shapes; count++) {
      const grow = inputs.shape();
      note(await faultOfShape(attempt, grow, isTimed), grow.parts);
    }
  } finally {
    await subject?.close();
    rmSync(dir, { recursive: true, force: true });
  }
  return [...faults.values()];
}

async function faultOfShape(attempt, grow, isTimed) {
  for (const length of LENGTHS) {
    const { fault, milliseconds } = await attempt(grow(length));
    const found =
      fault ?? (isTimed && milliseconds > SLOW_MILLISECONDS && (await blowUp(attempt, grow, length)));
    if (found) return found;
  }
  return undefined;
}

/** Four times the length takes four times as long if the time is linear, and 16 times if it is quadratic. */
async function blowUp(attempt, grow, length) {
  const [short, long] = [await attempt(grow(length / 4)), await attempt(grow(length))];
  if (long.milliseconds < SLOW_MILLISECONDS || long.milliseconds < short.milliseconds * 10) return undefined;
  return `repeating ${grow.parts[1].replaceAll('\n', '\\n')} takes ${Math.round(long.milliseconds)} ms`;
}

async function measure(target, work) {
  const start = process.cpuUsage();
  let fault: string | undefined;
  context.work = work;
  try {
    await call.runInContext(context, { timeout: HANG_MILLISECONDS, displayErrors: false });
  } catch (thrown) {
    fault = faultIn(thrown, target);
  }
  return { fault, milliseconds: process.cpuUsage(start).user / 1000 };
}
