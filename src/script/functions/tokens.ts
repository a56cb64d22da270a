import type { Node } from '../../graph/entity.ts';
import { randomId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import { DataRecord, toNumber, type Value } from '../../values/value.ts';
import { BadArguments, type Topic } from '../function.ts';
import { signToken, type TokenKind } from '../outside/jwt.ts';
import type { Scope } from '../scope.ts';
import { toNode } from './arguments.ts';

export { type TokenKind, type VerifiedToken, verifyToken } from '../outside/jwt.ts';

/** JSON Web Tokens that stand for a user. */
export const tokensTopic: Topic = {
  title: 'Tokens',
  functions: [
    {
      name: 'createAccessToken',
      params: 'user, minutes?',
      returns: 'String',
      summary:
        'A JWT for the user, good for 60 minutes by default. Only an admin can make one for another user.',
      run: (scope, user, minutes = null) => issue(scope, toSubject(scope, user), 'access', minutes).token,
    },
    {
      name: 'createAccessAndRefreshToken',
      params: 'user, minutes?, refreshMinutes?',
      summary:
        'A record with `accessToken`, `refreshToken` (good for a day by default) and `expirationDate`.',
      run(scope, given, minutes = null, refreshMinutes = null) {
        const user = toSubject(scope, given);
        const login = randomId();
        const access = issue(scope, user, 'access', minutes, login);
        return new DataRecord()
          .set('accessToken', access.token)
          .set('refreshToken', issue(scope, user, 'refresh', refreshMinutes, login).token)
          .set('expirationDate', access.expires.getTime());
      },
    },
  ],
};

function toSubject({ data, run }: Scope, value: Value): Node {
  const user = toNode(value, 'User');
  if (run.purpose === 'build') {
    throw new CorbelError('secret-in-build', 'a build is public, so it makes no tokens', {
      hint: 'Make it on a page with `prerender: false`.',
    });
  }
  if (user === data.user || data.rights.isAdmin) return user;
  throw new CorbelError('forbidden', 'only an admin can make a token for another user', { status: 403 });
}

function issue(
  scope: Scope,
  user: Node,
  kind: TokenKind,
  given: Value,
  login?: string,
): { token: string; expires: Date } {
  const minutes = toNumber(given ?? scope.engine.settings.accounts.lifetimes[`${kind}Token`] / 60_000) ?? 0;
  const expires = new Date(Date.now() + minutes * 60_000);
  if (minutes <= 0 || Number.isNaN(expires.getTime()))
    throw new BadArguments('the minutes must be a number above 0');
  const token = signToken(scope.engine, user, kind, expires, login);
  scope.run.secrets.add(token);
  return { token, expires };
}
