import type { Value } from '../../values/value.ts';
import { BadArguments, type ScriptFunction, type Topic } from '../function.ts';
import { headerName, headerValue } from '../outside/headers.ts';
import { responseData, responseText, toMultipart, toPayload } from '../outside/http-bodies.ts';
import { addedHeaders, callHttp } from '../outside/http-call.ts';
import type { Scope } from '../scope.ts';

/** Requests to other servers. Each gives a record with `status`, `headers` and `body`. */
export const httpTopic: Topic = {
  title: 'Outbound HTTP',
  functions: [
    {
      name: 'GET',
      params: 'url, contentType?, user?, password?',
      summary:
        'Fetches a URL. Gives `status`, `headers` and `body`: text, or bytes for `application/octet-stream`.',
      run(scope, url, type = null, user = null, password?) {
        if (type === 'text/html' && user !== null && password === undefined)
          throw new BadArguments('Corbel cannot pick elements by a CSS selector');
        const wantsBytes = type === 'application/octet-stream';
        return callHttp(scope, {
          method: 'GET',
          url,
          user,
          password,
          read: wantsBytes ? ({ body }) => body : responseText,
        });
      },
    },
    {
      name: 'HEAD',
      params: 'url, user?, password?',
      summary: 'The `status` and `headers` of a URL.',
      run: (scope, url, user?, password?) => callHttp(scope, { method: 'HEAD', url, user, password }),
    },
    {
      name: 'POST',
      params: 'url, body, contentType?, charset?, user?, password?, options?',
      summary: 'Sends text, bytes or a map, by default as JSON. The `body` of the reply is text.',
      run(scope, url, body, type = null, charset = null, user?, password?, options?) {
        const payload = toPayload(scope, body, typeOf(scope, type), scope.text(charset));
        return callHttp(scope, { method: 'POST', url, payload, user, password, options, read: responseText });
      },
    },
    {
      name: 'POSTMultiPart',
      params: 'url, parts, contentType?',
      summary:
        'Sends a map of texts and files as a form. The reply is parsed if `contentType` is JSON, the default.',
      run(scope, url, parts, type = null) {
        if (!(parts instanceof Map)) throw new BadArguments('the parts must be a map');
        const payload = toMultipart(scope, parts);
        return callHttp(scope, {
          method: 'POST',
          url,
          payload,
          read: (reply) => responseData(reply, typeOf(scope, type)),
        });
      },
    },
    updating('PUT'),
    updating('PATCH'),
    {
      name: 'DELETE',
      params: 'url, contentType?',
      summary: 'Deletes a resource. The reply is parsed if `contentType` is JSON, the default.',
      run: (scope, url, type = null) =>
        callHttp(scope, { method: 'DELETE', url, read: (reply) => responseData(reply, typeOf(scope, type)) }),
    },
    {
      name: 'addHeader',
      params: 'name, value',
      summary: 'Sets a header for the later outbound calls of this request. Null removes it.',
      run(scope, given, value) {
        const [headers, name] = [scope.run.local(addedHeaders), headerName(scope.text(given))];
        if (value === null) headers.delete(name.toLowerCase());
        else headers.set(name.toLowerCase(), headerValue(name, scope.text(value)));
        return '';
      },
    },
    {
      name: 'clearHeaders',
      params: '',
      summary: 'Drops all headers that `addHeader` has set.',
      run(scope) {
        scope.run.local(addedHeaders).clear();
        return '';
      },
    },
  ],
};

function updating(method: string): ScriptFunction {
  return {
    name: method,
    params: 'url, body, contentType?, charset?',
    summary: `Sends a ${method} request. The reply is parsed if \`contentType\` is JSON, the default.`,
    run(scope, url, body, given = null, charset = null) {
      const type = typeOf(scope, given);
      const payload = toPayload(scope, body, type, scope.text(charset));
      return callHttp(scope, { method, url, payload, read: (reply) => responseData(reply, type) });
    },
  };
}

function typeOf(scope: Scope, contentType: Value): string {
  return scope.text(contentType) || 'application/json';
}
