import { languageTag } from '../formats/locale.ts';
import { decodeUrl } from '../formats/url.ts';
import { templateText } from '../values/text.ts';
import type { Value, ValueMap } from '../values/value.ts';
import type { Keyword, Topic } from './function.ts';
import { applicationStoreOf } from './functions/stores.ts';
import { jsonDepthOf } from './json-depth.ts';
import type { Run, ScriptRequest } from './run.ts';
import type { Scope } from './scope.ts';
import { Session } from './session.ts';

/** The names that every script can read. */
export const keywordsTopic: Topic = {
  title: 'Keywords',
  keywords: [
    {
      name: 'this',
      summary: 'The owner of the script: the node of a method or property, or the element in a page.',
      read: (scope) => scope.self,
    },
    {
      name: 'me',
      returns: 'User',
      summary: 'The user who is signed in, or null.',
      read: (scope) => scope.data.user,
    },
    {
      name: 'now',
      summary: "The present moment, as a date. StructrScript in Structr's markup gets it as text.",
      read: (scope) => (scope.strict ? new Date() : templateText(new Date(), scope)),
    },
    {
      name: 'locale',
      returns: 'String',
      summary: 'The locale, such as `de_AT`.',
      read: ({ run }) => run.locale,
    },
    {
      name: 'lang',
      returns: 'String',
      summary: 'The locale as a language tag, such as `de-AT`.',
      read: ({ run }) => languageTag(run.locale),
    },
    {
      name: 'site',
      summary: 'The keys of `site.yaml`, with the `url` and `base` that are in force.',
      read: ({ engine }) => engine.shared(siteOf),
    },
    {
      name: 'isLive',
      returns: 'Boolean',
      summary: 'False in a build, whose pages may have no server behind them, and true everywhere else.',
      read: ({ run }) => run.purpose !== 'build',
    },
    {
      name: 'baseUrl',
      returns: 'String',
      summary: "The site's `url`, or else the origin of the request.",
      read: ({ engine, run }) => engine.settings.url ?? run.request?.url.origin ?? '',
    },
    {
      name: 'applicationRootPath',
      returns: 'String',
      summary: 'The base path: empty, or such as `/docs`.',
      read: ({ engine }) => engine.settings.base,
    },
    {
      name: 'tenantIdentifier',
      returns: 'String',
      summary: 'Always empty: a site has one tenant.',
      read: () => '',
    },
    {
      name: 'applicationStore',
      summary: 'A map that all requests share for as long as the site is open.',
      read: ({ engine }) => applicationStoreOf(engine),
    },
    {
      name: 'depth',
      returns: 'Integer',
      summary: 'How deeply the node is nested in JSON output; 0 elsewhere.',
      read: ({ run }) => run.local(jsonDepthOf).depth,
    },
    {
      name: 'request',
      summary: 'The query and form fields: `request.q` is text, a list if repeated, and null if absent.',
      read: ({ run }) => run.local(parametersOf),
    },
    {
      name: 'session',
      summary: "The session's attributes, and its `id`, `creationTime`, `lastAccessedTime` and `isNew`.",
      read: ({ run }) => run.local(sessionOf),
    },
    ofRequest('host', "The server's name.", ({ url }) => url.hostname),
    ofRequest('port', "The server's port.", ({ url }) =>
      Number(url.port || (url.protocol === 'https:' ? 443 : 80)),
    ),
    ofRequest('ip', "The server's address, as the request names it.", ({ url }) => url.hostname),
    ofRequest('pathInfo', 'The path of the URL, decoded and without the base path.', pathInfoOf),
    ofRequest('queryString', 'The query without its `?`, or null.', ({ url }) => url.search.slice(1) || null),
    ofRequest(
      'parameterMap',
      'The query and form fields, each as a list.',
      ({ params }) => new Map(Array.from(params.keys(), (key) => [key, params.getAll(key)])),
    ),
    ofRequest(
      'remoteAddress',
      "The header `X-Forwarded-For`, which the client can choose, or else the peer's address.",
      ({ headers, remoteAddress }) => headers.get('x-forwarded-for') ?? remoteAddress ?? null,
    ),
    ofRequest(
      'statusCode',
      'The status of the response so far.',
      (_request, { run }) => run.response.status ?? 200,
    ),
    ofRequest(
      'response',
      'The `status` and `headers` that scripts have set so far. Write to the body with `print`.',
      (_request, { run: { response } }) =>
        new Map<string, Value>([
          ['status', response.status ?? 200],
          ['headers', new Map(response.headers)],
        ]),
    ),
  ],
};

/** A keyword that is null without a request. */
function ofRequest(
  name: string,
  summary: string,
  read: (request: ScriptRequest, scope: Scope) => Value,
): Keyword {
  return { name, summary, read: (scope) => (scope.run.request ? read(scope.run.request, scope) : null) };
}

function siteOf({ settings }: Scope['engine']): ValueMap {
  return new Map(settings.values).set('url', settings.url ?? null).set('base', settings.base);
}

function parametersOf({ request }: Run): ValueMap {
  const parameters: ValueMap = new Map();
  for (const [key, value] of request?.params ?? []) {
    const earlier = parameters.get(key);
    if (Array.isArray(earlier)) earlier.push(value);
    else parameters.set(key, earlier === undefined ? value : [earlier, value]);
  }
  return parameters;
}

function sessionOf({ request }: Run): Value {
  return request?.session ? new Session(request.session) : null;
}

function pathInfoOf({ url: { pathname } }: ScriptRequest, { engine }: Scope): string {
  const { base } = engine.settings;
  const path = `${pathname}/`.startsWith(`${base}/`) ? pathname.slice(base.length) || '/' : pathname;
  return decodeUrl(path);
}
