import { CorbelError } from '../../problems/error.ts';
import { escapeAttribute } from '../../render/escape/characters.ts';
import { TOKEN_FIELD } from '../../render/forms/offer.ts';
import { formsOf, type Refusal } from '../../render/forms/state.ts';
import type { PageTarget } from '../../render/urls/target.ts';
import { toList, type ValueMap } from '../../values/value.ts';
import { describeFailure } from '../api/failure.ts';
import type { Exchange } from '../exchange.ts';
import type { Token } from '../pages/form-token.ts';
import { pageResponse, renderedResponse } from '../pages/page.ts';
import { withTexts } from '../pages/posted.ts';
import { signInUrl } from '../pages/route.ts';
import { beginVisit } from '../pages/visit.ts';
import { typedTexts } from './fields.ts';

/** A post, and the page of its form if the viewer can still see that. */
export interface Post {
  posted: FormData;
  token: Token;
  page: PageTarget | undefined;
}

/** The form's page again, with the reason and what was typed. If that no longer has the form, a page of our own. */
export function refusalResponse(exchange: Exchange, post: Post, thrown: unknown): Response {
  const { status, body } = describeFailure(exchange, thrown);
  const typed = typedTexts(post.posted, post.token.claim);
  const refusal = { key: post.token.claim.key, typed, ...explain(body, typed) };
  const isSignedOut = thrown instanceof CorbelError && thrown.code === 'signed-out';
  const visit = beginVisit(exchange, withTexts(exchange.url.searchParams, typed));
  const forms = Object.assign(formsOf(visit.scope.run), { refusal });
  try {
    // A page for visitors would give a token that no longer counts once they have signed in again.
    const response = post.page && !isSignedOut && pageResponse(visit, post.page, status);
    if (response && forms.offers.has(refusal.key)) return response;
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
  }
  const plain = beginVisit(exchange);
  plain.scope.run.response.status = status;
  return renderedResponse(plain, rescuePage(exchange, post, refusal, isSignedOut), 'text/html', 'never');
}

function explain(body: ValueMap, typed: URLSearchParams): Pick<Refusal, 'message' | 'errors'> {
  const errors = new Map<string, string>();
  let message = String(body.get('message'));
  for (const fault of toList(body.get('errors') ?? null) as ValueMap[]) {
    const [type, property] = [fault.get('type'), fault.get('property')];
    const inWords = (text: string): string => text.replaceAll(`${type}.${property} `, `${property} `);
    // A link to nothing is a fault of the other type, so its field is found by the value.
    const byValue =
      fault.get('token') === 'object_not_found' &&
      [...typed].find(([, text]) => text === fault.get('detail'));
    const fields = byValue ? [byValue[0]] : toList(property ?? fault.get('keys') ?? null).map(String);
    for (const field of fields)
      if (!errors.has(field)) errors.set(field, inWords(String(fault.get('message'))));
    message = inWords(message);
  }
  return { message, errors };
}

/** Shows the text, and only offers to send it again with a token that this site has signed. */
function rescuePage(
  exchange: Exchange,
  { posted, token }: Post,
  refusal: Refusal,
  isSignedOut: boolean,
): string {
  const text = escapeAttribute;
  const fields = Array.from(
    refusal.typed,
    ([name, value]) =>
      `<p><label>${text(name)}<br><textarea name="${text(name)}" rows="${value.length > 60 ? 8 : 2}">\n${text(value)}</textarea></label></p>`,
  );
  const signIn = `<p><a href="${text(signInUrl(exchange))}" target="_blank">Sign in</a> in a new tab, and then send it again.</p>`;
  const again = `<input type="hidden" name="${TOKEN_FIELD}" value="${text(String(posted.get(TOKEN_FIELD)))}"><button>Send again</button>`;
  return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Not sent</title>
<style>:root{color-scheme:light dark}body{font:1rem/1.5 system-ui;max-width:40rem;margin:2rem auto;padding:0 1rem}textarea{box-sizing:border-box;width:100%;font:inherit}</style>
<h1>Not sent</h1>
<p role="alert">This was not saved: ${text(refusal.message)}.${fields.length > 0 ? ' What you typed is below.' : ''}</p>
${isSignedOut ? signIn : ''}
<form method="post">${fields.join('\n')}${token.offer ? again : ''}</form>
</html>
`;
}
