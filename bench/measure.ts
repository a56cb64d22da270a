import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Figure } from './part.ts';

/** The repository. */
export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The compiled package that is measured. */
export const PACKAGE = process.env.CORBEL_PACKAGE ?? ROOT;

/** The start of a command line that runs `corbel`. */
export const CORBEL = [process.execPath, join(PACKAGE, 'lib/src/cli/main.js')];

/** One run of something. */
export interface Sample {
  milliseconds: number;
  megabytes?: number | undefined;
}

/** One of several things that are measured side by side. */
export interface Contender {
  name: string;
  measure(): Promise<Sample>;
}

/** The middle one of some numbers. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** Measures in turns, so that a slow spell of the machine falls on all alike. Gives a figure for each. */
export async function sideBySide(contenders: Contender[], runs: number): Promise<Figure[]> {
  const rows = contenders.map((contender) => ({ contender, samples: [] as Sample[] }));
  for (let run = 0; run < runs; run++)
    for (const { contender, samples } of rows) samples.push(await contender.measure());
  return rows.map(({ contender, samples }) => {
    const times = samples.map(({ milliseconds }) => milliseconds);
    const peaks = samples.flatMap(({ megabytes }) => megabytes ?? []);
    const megabytes = peaks.length > 0 ? Math.max(...peaks) : undefined;
    return { name: contender.name, value: median(times), unit: 'ms', megabytes, runs: times };
  });
}

/** Runs a command to its end, and throws with its output if it fails. Memory is known on Linux only. */
export async function timeCommand(
  [command = '', ...args]: string[],
  cwd: string,
): Promise<Sample & { output: string }> {
  const start = performance.now();
  const child = spawn(command, args, { cwd, env: { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' } });
  let output = '';
  let megabytes: number | undefined;
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const watch = setInterval(() => (megabytes = peakMegabytes(child.pid) ?? megabytes), 50);
  const [code] = await once(child, 'close').finally(() => clearInterval(watch));
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
  return { milliseconds: performance.now() - start, megabytes, output };
}

/** The most memory that a running process has had. Known on Linux only. */
export function peakMegabytes(pid: number | undefined): number | undefined {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kilobytes ? (Number(kilobytes) * 1024) / 1e6 : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Makes a project cold by moving its output and caches out of it. They are deleted with the part's folder, since a
 * file system that has just deleted many files is slow to create them, which would fall on whoever runs next.
 */
export function setAside(project: string, names: string[]): void {
  for (const name of names.filter((each) => existsSync(join(project, each))))
    renameSync(join(project, name), join(mkdtempSync(join(dirname(project), 'old-')), 'files'));
}

/** Deleting mostly waits for the disk, so a process with many threads does it several times as fast. */
export async function removeFolder(dir: string): Promise<void> {
  const program = 'fs.promises.rm(process.argv[1], { recursive: true, force: true })';
  const env = { ...process.env, UV_THREADPOOL_SIZE: '32' };
  await once(spawn(process.execPath, ['-e', program, dir], { env, stdio: 'inherit' }), 'close');
}
