import { toNumber, type Value } from '../../values/value.ts';
import { BadArguments, type Topic } from '../function.ts';
import { isRunningIn } from '../javascript/activation.ts';
import { formatCookie, readCookie } from '../outside/cookies.ts';
import { headerName, headerValue } from '../outside/headers.ts';
import type { Scope } from '../scope.ts';
import { Session } from '../session.ts';
import { toFlag } from './arguments.ts';

/** Headers, cookies, the status and the session. */
export const requestTopic: Topic = {
  title: 'Request and response',
  functions: [
    {
      name: 'getRequestHeader',
      params: 'name',
      returns: 'String',
      summary: 'A header of the request; null if it is absent, and empty without a request.',
      onNull: 'null',
      run: (scope, name) =>
        scope.run.request ? scope.run.request.headers.get(headerName(scope.text(name))) : '',
    },
    {
      name: 'getCookie',
      params: 'name',
      returns: 'String',
      summary: 'The value of a cookie. If it is absent: empty, or null in JavaScript.',
      onNull: 'null',
      run: (scope, name) =>
        readCookie(scope.run.request?.headers.get('cookie') ?? '', scope.text(name)) ??
        (isRunningIn(scope) ? null : ''),
    },
    {
      name: 'setCookie',
      params: 'name, value, secure?, httpOnly?, maxAgeSeconds?, domain?, path?',
      summary: 'Adds a cookie to the response, by default for the whole site and until the browser closes.',
      run: setCookie,
    },
    {
      name: 'setResponseHeader',
      params: 'name, value, override?',
      summary: 'Adds a header to the response, or with `override` replaces it. A line break is an error.',
      onNull: 'usage',
      run(scope, given, value, override = false) {
        const name = headerName(scope.text(given));
        const text = headerValue(name, scope.text(value));
        if (toFlag(override)) removeHeader(scope, name);
        scope.run.response.headers.push([name, text]);
        return '';
      },
    },
    {
      name: 'removeResponseHeader',
      params: 'name',
      summary: 'Takes back the headers of that name that scripts have set.',
      onNull: 'usage',
      run: (scope, name) => removeHeader(scope, scope.text(name)),
    },
    {
      name: 'setResponseCode',
      params: 'status',
      summary: 'Sets the HTTP status of the response, from 200 to 599.',
      onNull: 'empty',
      run(scope, value) {
        const status = toNumber(value) ?? 0;
        if (!Number.isInteger(status) || status < 200 || status > 599)
          throw new BadArguments('the status must be a number from 200 to 599');
        scope.run.response.status = status;
        return '';
      },
    },
    {
      name: 'getSessionAttribute',
      params: 'key',
      summary: 'A value of the session, or null.',
      onNull: 'null',
      run: (scope, key) => scope.run.request?.session?.attributes.get(scope.text(key)) ?? null,
    },
    {
      name: 'setSessionAttribute',
      params: 'key, value',
      summary: 'Keeps a value in the session. Without a session it has no effect.',
      onNull: 'null',
      run: setAttribute,
    },
    {
      name: 'removeSessionAttribute',
      params: 'key',
      summary: 'Removes a value from the session.',
      onNull: 'null',
      run: (scope, key) => setAttribute(scope, key, null),
    },
  ],
};

function setCookie(scope: Scope, name: Value, value: Value, ...options: Value[]): Value {
  if (name === null || value === null) return null;
  const [secure = null, httpOnly = null, maxAge = null, domain = null, path = null] = options;
  if (maxAge !== null && toNumber(maxAge) === null) throw new BadArguments('maxAgeSeconds must be a number');
  const cookie = formatCookie(scope.text(name), scope.text(value), {
    secure: toFlag(secure),
    httpOnly: toFlag(httpOnly),
    maxAge: toNumber(maxAge),
    domain: scope.text(domain),
    path: scope.text(path) || encodeURI(scope.engine.settings.base) || '/',
  });
  scope.run.response.headers.push(['Set-Cookie', cookie]);
  return '';
}

function removeHeader({ run: { response } }: Scope, name: string): Value {
  response.headers = response.headers.filter(([known]) => known.toLowerCase() !== name.toLowerCase());
  return '';
}

function setAttribute(scope: Scope, key: Value, value: Value): Value {
  const session = scope.run.request?.session;
  if (session) new Session(session).set(scope.text(key), value);
  return '';
}
