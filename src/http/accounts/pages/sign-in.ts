import type { WordKey } from '../../../accounts/words.ts';
import { seeOther } from '../../redirect.ts';
import { signIn, signOut } from '../actions.ts';
import { isOffered } from '../gate.ts';
import { passwordField, runForm } from './form.ts';
import { type Field, show, type View } from './view.ts';
import type { Visit } from './visit.ts';

/** What `?done=` can report. */
const NOTICES: WordKey[] = ['confirmed', 'passwordSaved'];

/** `/admin/sign-in`. */
export function signInPage(visit: Visit): Promise<Response> {
  const { exchange } = visit;
  const name: Field = {
    name: 'name',
    label: visit.say('identifier'),
    type: 'text',
    autocomplete: 'username',
    isRequired: true,
  };
  const links: View['links'] = [];
  if (isOffered(exchange, 'resetPassword'))
    links.push([visit.say('forgotPassword'), visit.to('forgot-password')]);
  if (isOffered(exchange, 'registration')) links.push([visit.say('register'), visit.to('register')]);
  const form = { fields: [name, passwordField(visit, 'password')], button: visit.say('signIn') };
  return runForm(
    visit,
    { title: visit.say('signIn'), notice: noticeOf(visit), form, links },
    async (input) => {
      await signIn(exchange, input);
      return seeOther(visit.back ?? visit.to(''));
    },
  );
}

/** `/admin/account`: who is signed in. */
export function accountPage(visit: Visit, remark?: string): Response {
  const { user } = visit.exchange.identity.viewer;
  if (!user) return seeOther(visit.to('sign-in'));
  const who = visit.say('signedInAs', { name: String(user.stored('name') ?? user.stored('eMail')) });
  return show(visit, {
    title: visit.say('account'),
    intro: remark ? `${who} ${remark}` : who,
    notice: noticeOf(visit),
    form: { action: visit.to('sign-out'), fields: [], button: visit.say('signOut') },
    links: [
      [visit.say('backToSite'), visit.back ?? visit.home],
      [visit.say('changePassword'), visit.to('new-password')],
    ],
  });
}

/** `/admin/sign-out`. A GET only shows the button, as any other site can cause one. */
export function signOutPage(visit: Visit): Response {
  if (visit.exchange.request.method !== 'POST') return accountPage(visit);
  signOut(visit.exchange);
  return seeOther(visit.back ?? visit.to('sign-in'));
}

function noticeOf(visit: Visit): string | undefined {
  const key = NOTICES.find((each) => each === visit.exchange.url.searchParams.get('done'));
  return key && visit.say(key);
}
