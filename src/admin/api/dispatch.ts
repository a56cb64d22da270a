import { normalizeLocale } from '../../formats/locale.ts';
import { describeFailure } from '../../http/api/failure.ts';
import { answerByVerb } from '../../http/api/verbs.ts';
import type { Exchange } from '../../http/exchange.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Scope } from '../../script/scope.ts';
import { allowsCode } from '../host.ts';
import { Call, type Endpoint, type Guard, toJson } from './endpoint.ts';
import { SUBJECTS } from './subjects.ts';

/** Answers a request below `/admin/api/`. */
export async function answerApi(exchange: Exchange, segments: string[]): Promise<Response> {
  const response = await dispatch(exchange, segments).catch((thrown) => failure(exchange, thrown));
  if (!response.headers.has('Cache-Control')) response.headers.set('Cache-Control', 'private, no-store');
  return response;
}

async function dispatch(exchange: Exchange, segments: string[]): Promise<Response> {
  if (!exchange.identity.viewer.user) throw new CorbelError('signed-out', 'sign in first', { status: 401 });
  const { endpoints = [] } = (await SUBJECTS.get(segments[0] ?? '')?.()) ?? {};
  const matches = endpoints.flatMap((endpoint) => {
    const params = matchPath(endpoint, segments);
    return params ? [{ endpoint, params }] : [];
  });
  if (matches.length === 0)
    throw new CorbelError('not-found', `the admin has no endpoint "${segments.join('/')}"`, { status: 404 });
  const verbs = [...new Set(matches.map(({ endpoint }) => endpoint.verb))];
  return answerByVerb(exchange, verbs, async (verb) => {
    const { endpoint, params } = matches.find((each) => each.endpoint.verb === verb) as (typeof matches)[0];
    const scope = exchange.scope('api', localeOf(exchange));
    demandGuard(scope, endpoint.guard);
    const call = new Call(exchange, scope, params);
    // This lasts until the endpoint first waits. One that writes after reading a body asks for it again.
    const isChange = verb === 'PUT' || verb === 'DELETE';
    const result = await (isChange ? call.exclusively(() => endpoint.answer(call)) : endpoint.answer(call));
    return result instanceof Response ? result : Response.json(result ?? null);
  });
}

function matchPath({ path }: Endpoint, segments: string[]): Map<string, string> | undefined {
  const parts = path.split('/');
  const params = new Map<string, string>();
  for (const [index, part] of parts.entries()) {
    const segment = segments[index];
    if (part.startsWith('*')) return params.set(part.slice(1), segments.slice(index).join('/'));
    if (segment === undefined || (!part.startsWith(':') && part !== segment)) return undefined;
    if (part.startsWith(':')) params.set(part.slice(1), segment);
  }
  return parts.length === segments.length ? params : undefined;
}

function localeOf({ url }: Exchange): string | undefined {
  const given = url.searchParams.get('_locale');
  const locale = given ? normalizeLocale(given) : undefined;
  if (locale !== null) return locale;
  throw new CorbelError('unknown-locale', `"${given}" is no locale`, {
    status: 400,
    hint: 'Write it as de or de_AT.',
  });
}

function demandGuard({ data, engine }: Scope, guard: Guard): void {
  if (guard !== 'user' && !data.rights.isAdmin)
    throw new CorbelError('admins-only', 'only admins may do this', { status: 403 });
  if (guard === 'code' && !allowsCode(engine)) {
    const hint = 'Write "admin: { code: true }" into site.yaml.';
    throw new CorbelError('code-off', 'editing and running code is off on this server', {
      status: 403,
      hint,
    });
  }
}

/** The API's envelope, with the error's code as `reason`. Those who edit the code also learn where it failed. */
function failure(exchange: Exchange, thrown: unknown): Response {
  const { status, body } = describeFailure(exchange, thrown);
  const scope = exchange.scope('api');
  const envelope = toJson(scope, body) as Record<string, unknown>;
  if (!(thrown instanceof CorbelError)) return Response.json(envelope, { status });
  const { code: reason, message, hint, location } = thrown;
  const isDeveloper = scope.data.rights.isAdmin && allowsCode(scope.engine);
  return Response.json({ ...envelope, reason, ...(isDeveloper && { message, hint, location }) }, { status });
}
