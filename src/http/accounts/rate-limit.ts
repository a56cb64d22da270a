import { digest } from '../../accounts/secrets.ts';
import { talliesOf } from '../../accounts/tallies.ts';
import { addressKey } from '../../accounts/users.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Rate } from '../../script/account-settings.ts';
import { exclusively } from '../../store/backend.ts';
import { backendOf } from '../../store/records.ts';
import type { Exchange } from '../exchange.ts';
import { clientAddress } from './client.ts';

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
  // A client that is over its limit has no claim to the lock.
  refuseIfSpent(exchange, bucket, rate, key);
  const { engine } = exchange.site;
  return exclusively(backendOf(engine), () => {
    refuseIfSpent(exchange, bucket, rate, key);
    return talliesOf(engine, bucket).count(digest(key), Date.now() + rate.seconds * 1000);
  });
}

/** Throws 429 if a limit has been reached, without counting. */
export function refuseIfSpent(
  exchange: Exchange,
  bucket: string,
  rate: Rate,
  key = clientAddress(exchange),
): void {
  const tally = talliesOf(exchange.site.engine, bucket).get(digest(key));
  if (!tally || tally.count < rate.count) return;
  const seconds = Math.max(1, Math.ceil((tally.ends - Date.now()) / 1000));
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
  const refunds = exclusively(backendOf(exchange.site.engine), () => {
    for (const each of limits) refuseIfSpent(exchange, ...each);
    return limits.map((each) => limit(exchange, ...each));
  });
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
