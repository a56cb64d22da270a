import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { type ActionMapping, isInputReference, wiredElement } from '../../render/events/mapping.ts';
import { ACTIONS, type Action } from '../../render/forms/settings.ts';
import type { Place } from '../../render/parts/probe.ts';
import { compileStructrValue } from '../../render/parts/structr-value.ts';
import { rendererOf } from '../../render/renderer.ts';
import type { Element } from '../../render/tree.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { apiPath, errorResponse, resultResponse } from '../api/envelope.ts';
import { asObject } from '../api/input.ts';
import { answerByVerb } from '../api/verbs.ts';
import { readJson } from '../body.ts';
import type { Exchange, Route } from '../exchange.ts';
import { referringUrl, searchPages } from '../pages/partial.ts';
import { eventInput } from './event-input.ts';
import { methodNamed, type Order, perform, targetWithId } from './perform.ts';

/** What a mapping says at one place of its trigger, and the trigger's `name` there. Empty stands for nothing. */
type Terms = Record<'idExpression' | 'dataType' | 'method' | 'name', string>;

/** Answers `POST /structr/rest/DOMElement/<id>/event`. */
export const eventRoute: Route = (exchange) => {
  if (!exchange.path?.includes('/DOMElement/')) return undefined;
  const [type, id = '', name, surplus] = apiPath(exchange) ?? [];
  const isEvent = type === 'DOMElement' && name === 'event' && surplus === undefined;
  return isEvent ? answerOrRefuse(exchange, id) : undefined;
};

async function answerOrRefuse(exchange: Exchange, id: string): Promise<Response> {
  try {
    return await answerByVerb(exchange, ['POST'], () => answerEvent(exchange, id));
  } catch (thrown) {
    return errorResponse(exchange, thrown);
  }
}

async function answerEvent(exchange: Exchange, id: string): Promise<Response> {
  const body = asObject(await readJson(exchange.request));
  const scope = exchange.scope('api');
  const subject = String(body.get('structrIdExpression') || body.get('structrTarget') || '');
  const { trigger, mapping, terms } = findTrigger(exchange, id, subject, body);
  const action = ACTIONS.find((known) => known === mapping.action);
  if (!action) {
    const message = `the action "${mapping.action}" is not one that the server runs`;
    throw new CorbelError('not-supported', message, { status: 422 });
  }
  const order = subjectOf(scope, action, terms, subject);
  const result = await perform(exchange, scope, {
    ...order,
    input: eventInput({ trigger, mapping, ownName: terms.name }, order, body),
  });

  return resultResponse(scope, replyFor(scope, action, result));
}

/** The trigger as a page shows it to the viewer, at a place where its mapping names the same as the client. */
function findTrigger(
  exchange: Exchange,
  id: string,
  subject: string,
  body: ValueMap,
): { trigger: Element; mapping: ActionMapping; terms: Terms } {
  const { engine, data } = exchange.scope('page');
  const part = rendererOf(engine).shared.partOf(engine.graph.get(id));
  const mapping = part?.kind === 'element' ? wiredElement(part)?.wiring?.mapping : undefined;
  const missing = new CorbelError('not-found', 'no element with this action is on a page', { status: 404 });
  if (!part || !mapping) throw missing;
  let terms: Terms | undefined;
  const termsAt = compileTerms(exchange, part as Element, mapping);
  const accepts = ({ scope }: Place): boolean => {
    terms = termsAt(scope);
    return allows(mapping, terms, subject, body);
  };
  const params = referringUrl(exchange)?.searchParams ?? new URLSearchParams();
  const search = { part, stage: 'shown', accepts } as const;
  const current = data.byId(String(body.get('currentObjectId') ?? subject));
  const place =
    searchPages(exchange, params, null, search) ??
    (current && searchPages(exchange, params, current, search));
  if (place && terms) return { trigger: place.part as Element, mapping, terms };
  if (!terms) throw missing;
  throw new CorbelError('wrong-subject', 'the page offers this action for nothing of that name', {
    status: 403,
  });
}

function compileTerms({ site }: Exchange, trigger: Element, mapping: ActionMapping): (scope: Scope) => Terms {
  const named = (trigger.master ?? trigger).attributes.find(({ name }) => name === 'name')?.value;
  const sources = [mapping.idExpression, mapping.dataType, mapping.method, named];
  const scripts = sources.map((source) => source && compileStructrValue(site.engine, trigger, source));
  return (scope) => {
    const [idExpression = '', dataType = '', method = '', name = ''] = scripts.map((run) =>
      run?.(scope)?.trim(),
    );
    return { idExpression, dataType, method, name };
  };
}

function allows(mapping: ActionMapping, terms: Terms, subject: string, body: ValueMap): boolean {
  const { action } = mapping;
  if (action === 'create') return [terms.dataType, ''].includes(String(body.get('structrTarget') ?? ''));
  if (action === 'method' && ![terms.method, undefined].includes(body.get('structrMethod') as string))
    return false;
  if (action !== 'method' && action !== 'update' && action !== 'delete') return true;
  if (isChosenInBrowser(mapping)) return true;
  // The target is the expression as it was typed, which is all that there is where it gives nothing.
  return subject === terms.idExpression || (!terms.idExpression && subject === mapping.idExpression?.text);
}

/** Whether a mapping leaves the node to an input or a script of the page. */
function isChosenInBrowser({ action, idExpression }: ActionMapping): boolean {
  return idExpression ? isInputReference(idExpression.text.trim()) : action !== 'method';
}

function subjectOf(scope: Scope, action: Action, terms: Terms, named: string): Omit<Order, 'input'> {
  const { schema } = scope.data;
  if (action === 'create') return { action, type: requireType(schema, terms.dataType) };
  if (action !== 'method' && action !== 'update' && action !== 'delete') return { action };
  const subject = action === 'method' && !terms.idExpression ? '' : named;
  const type = action === 'method' ? schema.types.get(subject) : undefined;
  const target = type || (action === 'method' && !subject) ? undefined : targetWithId(scope, subject);
  if (target && schema.types.get(terms.dataType)?.subtypes.has(target.type) === false)
    throw new CorbelError('wrong-subject', `this action is for a ${terms.dataType}`, { status: 403 });
  const method = action === 'method' ? methodNamed(scope, terms.method, { target, type }) : undefined;
  return { action, type, target, method };
}

/** A visitor may be unable to read what they made, but a URL that follows needs its id. */
function replyFor({ data }: Scope, action: Action, result: Value): Value {
  if (action === 'delete') return null;
  if (action === 'method' || !(result instanceof Entity)) return result;
  if (action !== 'sign-in' && data.rights.allows(result, 'read')) return result;
  return new Map(Object.entries({ id: result.id, type: result.type.name }));
}
