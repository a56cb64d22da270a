import { parseArgs } from 'node:util';
import { fuzz, LENGTHS } from './fuzz.ts';
import { TARGETS } from './targets.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    mutants: { type: 'string', default: '5000' },
    shapes: { type: 'string', default: '200' },
  },
});
const names = TARGETS.map(({ name }) => name);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) throw new Error(`no target "${unknown}". Use some of: ${names.join(', ')}.`);

let total = 0;
for (const target of TARGETS.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  const share = target.isHeavy ? 0.1 : 1;
  const [mutants, shapes] = [values.mutants * share, values.shapes * Math.sqrt(share)].map(Math.ceil);
  const faults = await fuzz(target, { seed: Number(values.seed), mutants, shapes, isTimed: true });
  const inputs = mutants + shapes * LENGTHS.length;
  total += inputs;
  console.log(`${target.name}: ${inputs} inputs, ${faults.length} faults`);
  for (const { fault, input } of faults) console.log(`  ${fault}\n    ${JSON.stringify(input)}`);
  if (faults.length > 0) process.exitCode = 1;
}
console.log(`${total} inputs`);
