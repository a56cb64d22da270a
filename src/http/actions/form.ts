import { mayCall, mayCreate } from '../../access/endpoints.ts';
import { CorbelError } from '../../problems/error.ts';
import { tryPage } from '../../render/document.ts';
import { type Claim, type Offer, TOKEN_FIELD } from '../../render/forms/offer.ts';
import { formsOf } from '../../render/forms/state.ts';
import { isAbort } from '../../render/rendering.ts';
import { isVisible, routerOf } from '../../render/urls/router.ts';
import { type PageTarget, pageTarget } from '../../render/urls/target.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Scope } from '../../script/scope.ts';
import { segmentsBelow } from '../api/envelope.ts';
import { verbOf } from '../api/resource.ts';
import type { Exchange, Route } from '../exchange.ts';
import { readToken, type Token } from '../pages/form-token.ts';
import { postedFields, withTexts } from '../pages/posted.ts';
import { beginVisit, findTarget, type Visit } from '../pages/visit.ts';
import { readFields, readFiles, refuseStrangeFields } from './fields.ts';
import { refusalResponse } from './form-refusal.ts';
import { successResponse } from './form-success.ts';
import { methodNamed, type Order, perform, targetWithId } from './perform.ts';

/** Answers the post of a hand-written form. */
export const formRoute: Route = (exchange) => {
  if (exchange.request.method !== 'POST') return undefined;
  const isApi = segmentsBelow(exchange, '/structr') ?? segmentsBelow(exchange, '/api');
  return isApi ? undefined : answerPost(exchange);
};

async function answerPost(exchange: Exchange): Promise<Response | undefined> {
  // A body that cannot be read is refused by whoever owns the URL.
  const posted = await postedFields(exchange).catch(() => new FormData());
  const text = posted.get(TOKEN_FIELD);
  if (typeof text !== 'string') return undefined;
  const visit = beginVisit(exchange, withTexts(exchange.url.searchParams, posted));
  const { scope } = visit;
  const token = readToken(scope, text);
  const page = pageOfForm(visit, token.claim);
  try {
    // From the test of the offer to the write, nothing may wait.
    const files = await readFiles(scope, posted, token.claim);
    const offer = acceptedOffer(exchange, page, token);
    refuseStrangeFields(posted, offer);
    const subject = subjectOf(scope, offer);
    const input = readFields(scope, posted, offer, subject);
    for (const name of files.keys()) if (!hasFileField(offer, name)) throw outOfDate();
    const result = await perform(exchange, scope, { ...subject, input, fixed: offer.values, files });
    return successResponse(visit, offer, result, page?.current ?? null);
  } catch (thrown) {
    return refusalResponse(exchange, { posted, token, page }, thrown);
  }
}

/** The page at the request's URL, or the error page that stood in for it, if that is the page of the form. */
function pageOfForm(visit: Visit, claim: Claim): PageTarget | undefined {
  const { scope, path } = visit;
  const found = findTarget(visit);
  if (found?.kind === 'page' && found.page.entity.id === claim.page) return found;
  const page = routerOf(scope.engine).pages.find(({ entity }) => entity.id === claim.page);
  if (!page?.entity.stored('showOnErrorCodes') || page.current) return undefined;
  return isVisible(scope, page) ? pageTarget(page, path) : undefined;
}

/** A token counts for the viewer who got it, and for as long as the page still shows them its form. */
function acceptedOffer(exchange: Exchange, page: PageTarget | undefined, token: Token): Offer {
  const { user } = exchange.identity.viewer;
  if (token.isForged) throw outOfDate();
  if (token.offer?.action === 'sign-out' && !user) return token.offer;
  if (token.offer?.user && !user)
    throw new CorbelError('signed-out', 'you are no longer signed in', { status: 401 });
  if (token.offer && token.offer.user !== (user?.id ?? null)) throw outOfDate();
  const present = page && offersOn(exchange, page)?.get(token.claim.key);
  if (!present) throw new CorbelError('form-gone', 'this form is no longer on the page', { status: 403 });
  const offer = token.offer ?? present;
  const terms = ({ action, type, method, isOpen, values }: Offer): string =>
    JSON.stringify([action, type, method, isOpen, ...values.keys()]);
  const names = new Set(present.fields.map(([name]) => name));
  // The author may have changed the form since.
  if (terms(offer) !== terms(present) || offer.fields.some(([name]) => !names.has(name))) throw outOfDate();
  return offer;
}

function offersOn(exchange: Exchange, page: PageTarget): Map<string, Offer> | undefined {
  const { scope } = beginVisit(exchange);
  try {
    tryPage(scope, page);
    return formsOf(scope.run).offers;
  } catch (thrown) {
    if (isAbort(thrown)) return undefined;
    throw thrown;
  }
}

function hasFileField({ fields }: Offer, wanted: string): boolean {
  return fields.some(([name, kind]) => name === wanted && kind.startsWith('file'));
}

function outOfDate(): CorbelError {
  return new CorbelError('stale-form', 'this form was out of date; please send it again', { status: 403 });
}

/** What a form works on. Unless it is open, it can create and call only what the API would let the viewer. */
function subjectOf(scope: Scope, offer: Offer): Omit<Order, 'input'> {
  const { data } = scope;
  const { action, isOpen } = offer;
  const target = offer.target === undefined ? undefined : targetWithId(scope, offer.target);
  const type = offer.type === undefined ? undefined : requireType(data.schema, offer.type);
  const method = offer.method === undefined ? undefined : methodNamed(scope, offer.method, { target, type });
  const mayUse = method
    ? mayCall(
        data,
        { kind: 'method', type: target?.type ?? type, method, onInstance: !!target },
        verbOf(method),
      )
    : !type || mayCreate(data, type);
  if (isOpen || mayUse) return { action, type, target, method };
  const what = method ? `call ${method.name}` : `create a ${type?.name}`;
  scope.run.report({
    level: 'warning',
    code: 'closed-form',
    message: `a form was shown to a visitor who may not ${what}`,
    location: data.graph.get(offer.page)?.home?.locate(),
    hint: 'Hide it with c:show, grant the right in the schema, or give the form c:open.',
  });
  throw new CorbelError('closed-form', `you may not ${what}`, { status: data.user ? 403 : 401 });
}
