import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { ValueMap } from '../../values/value.ts';
import type { Exchange } from '../exchange.ts';

const unavailable = (): CorbelError =>
  new CorbelError('unavailable', 'accounts are not available', { status: 501 });

/** Signs in with `name` or `eMail`, and `password`. */
export async function signIn(_exchange: Exchange, _input: ValueMap): Promise<Node> {
  throw unavailable();
}

/** Ends the login that the request came with. */
export function signOut(_exchange: Exchange): void {
  throw unavailable();
}

/** Starts a registration for `eMail`. */
export async function register(_exchange: Exchange, _input: ValueMap): Promise<void> {
  throw unavailable();
}

/** Mails a link for a new password to `eMail`. */
export async function requestPasswordReset(_exchange: Exchange, _input: ValueMap): Promise<void> {
  throw unavailable();
}
