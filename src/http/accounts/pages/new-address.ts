import { type AddressChange, changeAddress, findAddressChange } from '../../../accounts/address-change.ts';
import { errorResponse, resultResponse } from '../../api/envelope.ts';
import type { Exchange } from '../../exchange.ts';
import { readInput, textIn } from '../input.ts';
import { systemScope } from '../login.ts';
import { limit } from '../rate-limit.ts';
import { badKey } from '../redeem.ts';
import { showRefusal } from './form.ts';
import { show, type View } from './view.ts';
import type { Visit } from './visit.ts';

/** The page of the link that confirms a changed address. Only a post uses the key, and it signs nobody in. */
export async function newAddressPage(visit: Visit): Promise<Response> {
  const { exchange } = visit;
  const body = exchange.request.method === 'POST' ? await readInput(exchange.request) : undefined;
  return body ? exchange.site.engine.exclusively(() => answer(visit, body)) : answer(visit, undefined);
}

function answer(visit: Visit, body: Awaited<ReturnType<typeof readInput>> | undefined): Response {
  const { exchange } = visit;
  const key = (body && textIn(body.input, 'key')) || (exchange.url.searchParams.get('key') ?? '');
  if (body && !body.isForm) return answerAsJson(exchange, key);
  const change = lookUp(exchange, key);
  const links: View['links'] = [[visit.say('backToSite'), visit.home]];
  if (!change)
    return show(visit, { title: visit.say('badKeyTitle'), status: 400, intro: visit.say('badKey'), links });
  const title = visit.say('confirmTitle');
  const name = String(change.user.stored('name') ?? change.user.stored('eMail'));
  const view: View = {
    title,
    intro: visit.say('newAddressIntro', { name, eMail: change.eMail }),
    form: { hidden: { key }, fields: [], button: visit.say('confirm') },
  };
  if (!body) return show(visit, view);
  try {
    changeAddress(systemScope(exchange), change);
    return show(visit, { title, intro: visit.say('confirmed'), links });
  } catch (thrown) {
    return showRefusal(visit, view, body.input, thrown);
  }
}

function answerAsJson(exchange: Exchange, key: string): Response {
  try {
    const change = lookUp(exchange, key);
    if (!change) throw badKey();
    changeAddress(systemScope(exchange), change);
    return resultResponse(exchange.scope('api'), []);
  } catch (thrown) {
    return errorResponse(exchange, thrown);
  }
}

function lookUp(exchange: Exchange, key: string): AddressChange | undefined {
  const { engine } = exchange.site;
  const refund = limit(exchange, 'wrongKeys', engine.settings.accounts.limits.wrongKeys);
  const change = findAddressChange(engine, key);
  if (change) refund();
  return change;
}
