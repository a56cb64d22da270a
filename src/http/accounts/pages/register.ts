import { registeredProperties } from '../../../accounts/registration.ts';
import { ownWord, type WordKey } from '../../../accounts/words.ts';
import type { ValueProperty } from '../../../schema/schema.ts';
import type { ValueMap } from '../../../values/value.ts';
import { seeOther } from '../../redirect.ts';
import { register, requestPasswordReset } from '../actions.ts';
import { isOffered } from '../gate.ts';
import { addressField, newPasswordField, runForm } from './form.ts';
import { type Field, show, type View } from './view.ts';
import type { Visit } from './visit.ts';

/** `/admin/register`. */
export async function registerPage(visit: Visit): Promise<Response> {
  const { exchange } = visit;
  const title = visit.say('register');
  if (!isOffered(exchange, 'registration')) return closed(visit, title);
  if (exchange.url.searchParams.has('sent')) return sent(visit, 'registered');
  const own = registeredProperties(exchange.site.engine).filter(({ name }) => name !== 'locale');
  const fields = [
    ...own.map((each) => propertyField(visit, each)),
    addressField(visit),
    newPasswordField(visit, 'password'),
  ];
  const view: View = {
    title,
    form: { fields, button: title },
    links: [[visit.say('haveAccount'), visit.to('sign-in')]],
  };
  return runForm(visit, view, async (input) => {
    await register(exchange, withContext(visit, input));
    return seeOther(visit.to('register', { sent: '1' }));
  });
}

/** `/admin/forgot-password`. */
export async function forgotPasswordPage(visit: Visit): Promise<Response> {
  const { exchange } = visit;
  const title = visit.say('forgotPassword');
  if (!isOffered(exchange, 'resetPassword')) return closed(visit, title);
  if (exchange.url.searchParams.has('sent')) return sent(visit, 'resetSent');
  const form = { fields: [addressField(visit)], button: visit.say('sendLink') };
  return runForm(
    visit,
    { title, intro: visit.say('forgotIntro'), form, links: wayBack(visit) },
    async (input) => {
      await requestPasswordReset(exchange, withContext(visit, input));
      return seeOther(visit.to('forgot-password', { sent: '1' }));
    },
  );
}

function propertyField(visit: Visit, { name, type, definition }: ValueProperty): Field {
  const spelledOut = name.replace(/(?<=.)\p{Lu}/gu, (capital) => ` ${capital.toLowerCase()}`);
  return {
    name,
    label:
      name === 'name'
        ? visit.say(name)
        : (ownWord(visit.scope, name) ?? spelledOut.replace(/^./, (first) => first.toUpperCase())),
    type: type.name === 'Boolean' ? 'checkbox' : type.isSecret ? 'password' : 'text',
    autocomplete: name === 'name' ? name : undefined,
    isRequired: !!definition.notNull,
  };
}

/** The mail speaks the page's language, and its link leads back to where the visitor came from. */
function withContext(visit: Visit, input: ValueMap): ValueMap {
  return new Map([['locale', visit.scope.run.locale], ['return', visit.back ?? ''], ...input]);
}

function sent(visit: Visit, text: WordKey): Response {
  return show(visit, { title: visit.say('checkInbox'), intro: visit.say(text), links: wayBack(visit) });
}

function closed(visit: Visit, title: string): Response {
  return show(visit, { title, status: 404, intro: visit.say('closed'), links: wayBack(visit) });
}

function wayBack(visit: Visit): NonNullable<View['links']> {
  return [[visit.say('backToSignIn'), visit.to('sign-in')]];
}
