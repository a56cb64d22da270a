import { digest } from '../../accounts/secrets.ts';
import { addressKey } from '../../accounts/users.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Rate } from '../../script/account-settings.ts';
import type { Backend } from '../../store/backend.ts';
import { backendOf } from '../../store/records.ts';
import type { Exchange } from '../exchange.ts';
import { clientAddress } from './client.ts';

interface Tally {
  count: number;
  ends: number;
}

/** For each bucket. When it is full, the tally that started first goes. */
const MAX_TALLIES = 20_000;

/** By the store's backend, which a site hands on when it is loaded again. */
const BUCKETS = new WeakMap<Backend, Map<string, Map<string, Tally>>>();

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

/** The limits of a sign-in. They count by what was typed, so that they tell nothing of which accounts exist. */
export function signInLimits(
  exchange: Exchange,
  identifier: string,
): [bucket: string, rate: Rate, key: string][] {
  const { limits } = exchange.site.engine.settings.accounts;
  const [address, account] = [clientAddress(exchange), addressKey(identifier)];
  return [
    ['signIn', limits.signIn, `${address} ${account}`],
    ['signInByAddress', limits.signInByAddress, address],
    ['signInByAccount', limits.signInByAccount, account],
  ];
}

/** `limit` for all the limits of a sign-in. An attempt that one of them refuses counts for none. */
export function limitSignIn(exchange: Exchange, identifier: string): () => void {
  const limits = signInLimits(exchange, identifier);
  for (const each of limits) refuseIfSpent(exchange, ...each);
  const refunds = limits.map((each) => limit(exchange, ...each));
  return () => {
    for (const refund of refunds) refund();
  };
}

/** Counts a mail that a request asks for, by client and by recipient. */
export function limitMail(exchange: Exchange, kind: string, eMail: string): void {
  const { limits } = exchange.site.engine.settings.accounts;
  limit(exchange, 'mailByAddress', limits.mailByAddress);
  limit(exchange, 'mailByRecipient', limits.mailByRecipient, `${kind} ${eMail}`);
}

function talliesOf({ site }: Exchange, bucket: string): Map<string, Tally> {
  const backend = backendOf(site.engine);
  const buckets = BUCKETS.get(backend) ?? new Map<string, Map<string, Tally>>();
  BUCKETS.set(backend, buckets);
  const tallies = buckets.get(bucket) ?? new Map<string, Tally>();
  buckets.set(bucket, tallies);
  return tallies;
}
