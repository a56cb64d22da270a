import { spawnSync } from 'node:child_process';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename } from 'node:path';
import { codeOf } from './durable.ts';

/** The process that holds a lock. */
export interface Holder {
  pid: number;
  host: string;
  program: string;
  /** What makes `pid` mean one process: the machine, its boot, and the container. */
  realm: string;
  /** When it started, which tells it from a later process with the same pid. */
  started: string;
}

let self: Holder | undefined;

export function thisProcess(): Holder {
  self ??= {
    pid: process.pid,
    host: hostname(),
    program: basename(process.argv[1] ?? process.title),
    realm: [
      hostname(),
      orEmpty(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()),
      orEmpty(() => readlinkSync('/proc/self/ns/pid')),
    ].join(' '),
    started: statusOf(process.pid).started,
  };
  return self;
}

/** The holder that a lock file names, if it is whole. */
export function parseHolder(text: string): Holder | undefined {
  try {
    const holder = JSON.parse(text);
    return Number.isInteger(holder.pid) && holder.pid > 0 ? holder : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a holder still runs. Undefined if it is on another machine or in another container. */
export function isRunning({ pid, realm, started }: Holder): boolean | undefined {
  if (realm !== thisProcess().realm) return undefined;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return false;
  }
  const status = statusOf(pid);
  if (status.isZombie) return false;
  return started && status.started ? started === status.started : undefined;
}

function statusOf(pid: number): { started: string; isZombie: boolean } {
  if (process.platform === 'linux') {
    const stat = orEmpty(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
    // The name in brackets may hold spaces. After it come the state and, 19 fields on, the start time.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { started: fields[19] ?? '', isZombie: fields[0] === 'Z' };
  }
  const env = { LC_ALL: 'C', TZ: 'UTC' };
  const { stdout } = spawnSync('/bin/ps', ['-o', 'state=,lstart=', '-p', `${pid}`], {
    encoding: 'utf8',
    env,
  });
  const [state = '', ...time] = (stdout ?? '').trim().split(/\s+/);
  return { started: time.join(' '), isZombie: state.startsWith('Z') };
}

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}
