import { digest } from '../../accounts/secrets.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Rate } from '../../script/account-settings.ts';
import type { Exchange } from '../exchange.ts';
import { clientAddress } from './client.ts';

interface Tally {
  count: number;
  ends: number;
}

/** For each bucket. When it is full, the tally that started first goes. */
const MAX_TALLIES = 20_000;

const newBuckets = (): Map<string, Map<string, Tally>> => new Map();

/**
 * Counts one attempt, by default for the client's address, and throws 429 if there have been too many. It gives
 * a function that takes the attempt back: counting first keeps parallel attempts from slipping through.
 */
export function limit(
  exchange: Exchange,
  bucket: string,
  rate: Rate,
  key = clientAddress(exchange),
): () => void {
  refuseIfSpent(exchange, bucket, rate, key);
  const [tallies, hash] = [talliesOf(exchange, bucket), digest(key)];
  const tally = tallies.get(hash) ?? { count: 0, ends: Date.now() + rate.seconds * 1000 };
  tally.count++;
  tallies.set(hash, tally);
  for (const [oldest, { ends }] of tallies) {
    if (tallies.size <= MAX_TALLIES && ends > Date.now()) break;
    tallies.delete(oldest);
  }
  return () => {
    if (--tally.count === 0 && tallies.get(hash) === tally) tallies.delete(hash);
  };
}

/** Throws 429 if a limit has been reached, without counting. */
export function refuseIfSpent(
  exchange: Exchange,
  bucket: string,
  rate: Rate,
  key = clientAddress(exchange),
): void {
  const [tallies, hash] = [talliesOf(exchange, bucket), digest(key)];
  const tally = tallies.get(hash);
  if (!tally) return;
  const seconds = Math.ceil((tally.ends - Date.now()) / 1000);
  if (seconds <= 0) tallies.delete(hash);
  if (seconds <= 0 || tally.count < rate.count) return;
  exchange.finishers.push((headers) => headers.set('Retry-After', String(seconds)));
  throw new CorbelError('too-many-requests', 'too many attempts; try again later', { status: 429 });
}

function talliesOf({ site }: Exchange, bucket: string): Map<string, Tally> {
  const buckets = site.engine.shared(newBuckets);
  const tallies = buckets.get(bucket) ?? new Map<string, Tally>();
  buckets.set(bucket, tallies);
  return tallies;
}
