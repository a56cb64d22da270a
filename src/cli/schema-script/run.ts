import { parseArgs } from 'node:util';
import { CorbelError, messageOf } from '../../problems/error.ts';
import { planIncoming } from '../../structure/exchange/import.ts';
import { type Call, incomingOf } from '../../structure/exchange/script/calls.ts';
import { printFailure } from '../report.ts';
import { type ImportFlags, runImport } from '../schema-import.ts';

/** The flags of `corbel schema import`. `dir` is the working directory unless it is given. */
export type RunOptions = Partial<ImportFlags>;

/** Carries out the calls of a running script. Without options it acts as a command, and sets the exit code. */
export async function runCalls(calls: Call[], options?: RunOptions): Promise<void> {
  const run = (flags: RunOptions): Promise<void> =>
    runImport({ ...flags, dir: flags.dir ?? '.' }, (site) =>
      planIncoming(site, '<script>', () => incomingOf(calls)),
    );
  if (options) return run(options);
  try {
    await run(flagsOfProcess());
  } catch (thrown) {
    printFailure(thrown);
    process.exitCode = 1;
  }
}

function flagsOfProcess(): RunOptions {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  try {
    const { values } = parseArgs({
      options: { dir: text, state: text, confirm: text, yes: flag, json: flag, 'dry-run': flag },
    });
    return { ...values, dryRun: values['dry-run'] };
  } catch (thrown) {
    const hint = 'The script takes --dir, --state, --dry-run, --yes, --confirm and --json.';
    throw new CorbelError('bad-option', messageOf(thrown), { hint });
  }
}
