import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { median } from '../measure.ts';
import type { Figure } from '../part.ts';

const CONNECTIONS = 16;
const WARM_UP_SECONDS = 4;
const SECONDS = 1;

/** A URL to put load on. */
export interface Loaded {
  name: string;
  url: string;
}

/** The requests a second that each URL answers, measured in turns after a warm-up. */
export async function ratesOf(contenders: Loaded[], runs: number): Promise<Figure[]> {
  for (const { url } of contenders) await rateOf(url, WARM_UP_SECONDS);
  const rows = contenders.map((contender) => ({ ...contender, rates: [] as number[] }));
  for (let run = 0; run < runs; run++)
    for (const { url, rates } of rows) rates.push(await rateOf(url, SECONDS));
  return rows.map(({ name, rates }) => ({ name, value: median(rates), unit: 'requests/s', runs: rates }));
}

/** A load generator in JavaScript would be the slower side, and hide the differences between servers. */
async function rateOf(url: string, seconds: number): Promise<number> {
  const args = ['-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, '--timeout', '10s', url];
  const { stdout } = await promisify(execFile)('wrk', args).catch((error) => {
    if (error.code !== 'ENOENT') throw error;
    throw new Error('This part needs wrk. Install it with "apt install wrk" or "brew install wrk".');
  });
  const rate = Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)?.[1]);
  if (!(rate > 0) || /Non-2xx|Socket errors/.test(stdout)) throw new Error(`${url} failed:\n${stdout}`);
  return rate;
}

/** The body of a good answer. */
export async function bodyAt(url: string): Promise<string> {
  const response = await fetch(url, { redirect: 'error' });
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}`);
  return response.text();
}

/** Throws unless two URLs give the same bytes, but for what `varying` matches. */
export async function checkSameBody(a: string, b: string, varying = /$^/g): Promise<void> {
  const [first, second] = [await bodyAt(a), await bodyAt(b)];
  if (first.length !== second.length || first.replace(varying, '') !== second.replace(varying, ''))
    throw new Error(`${a} and ${b} differ:\n${first}\n\n${second}`);
}
