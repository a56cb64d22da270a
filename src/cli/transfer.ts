import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { exportApplication, importApplication, openSite } from '../core.ts';
import { formatLoss, type Loss } from '../structure/exchange/loss.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { printProblem } from './report.ts';

/** `corbel import`: writes a project, and lists what it could not carry over. */
export async function runImport(source: string, dir: string, flags: GlobalFlags): Promise<void> {
  const state = flags.state ?? process.env.CORBEL_STATE;
  const options = existsSync(dir) ? await readOptions(dir, flags) : { state: state && resolve(state) };
  const { files, store, losses, problems } = await importApplication(source, dir, options);
  printLosses(losses);
  for (const problem of problems) printProblem(problem);
  if (problems.length > 0) process.exitCode = 1;
  console.log(`Wrote ${files.length} files to ${resolve(dir)}`);
  if (!store) return;
  console.log(`Users, rights and stored data are in ${relative('.', store)}.`);
  if (store !== resolve(dir, '.corbel')) console.log(`From another working directory, add --state ${store}`);
}

/** `corbel export`: writes a Structr export, and lists what that cannot hold. */
export async function runExport(
  target: string,
  dir: string,
  flags: GlobalFlags & { data?: boolean; users?: boolean },
): Promise<void> {
  const site = await openSite(dir, { ...(await readOptions(dir, flags)), store: 'read' });
  const { files, losses } = await exportApplication(site, target, flags).finally(() => site.close());
  printLosses(losses);
  console.log(`Wrote ${files.length} files to ${resolve(target)}`);
  if (flags.users) console.log('It holds users and their password hashes: keep it private.');
  else
    console.log(
      flags.data ? 'Users and secrets are left out; --users adds them.' : 'Data is left out; --data adds it.',
    );
}

function printLosses(losses: Loss[]): void {
  if (losses.length > 0) console.error('Not carried over as it was:');
  for (const loss of losses) console.error(`  ${formatLoss(loss)}`);
}
