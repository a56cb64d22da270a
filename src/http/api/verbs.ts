import { CorbelError } from '../../problems/error.ts';
import type { Exchange } from '../exchange.ts';
import { errorResponse } from './envelope.ts';

/** Answers OPTIONS and wrong verbs itself, and hands the right ones on, with HEAD as GET. */
export function answerByVerb(
  exchange: Exchange,
  verbs: string[],
  answer: (verb: string) => Response | Promise<Response>,
): Response | Promise<Response> {
  const { method } = exchange.request;
  const allowed = [...verbs, ...(verbs.includes('GET') ? ['HEAD'] : []), 'OPTIONS'];
  const allow = allowed.join(', ');
  if (method === 'OPTIONS') return new Response(null, { headers: { Allow: allow } });
  if (allowed.includes(method)) return answer(method === 'HEAD' ? 'GET' : method);
  const details = { status: 405, hint: `Use one of: ${verbs.join(', ')}.` };
  const response = errorResponse(
    exchange,
    new CorbelError('wrong-verb', `${method} is not possible here`, details),
  );
  response.headers.set('Allow', allow);
  return response;
}
