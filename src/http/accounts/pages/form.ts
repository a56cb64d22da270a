import type { WordKey } from '../../../accounts/words.ts';
import { CorbelError, type Fault } from '../../../problems/error.ts';
import type { ValueMap } from '../../../values/value.ts';
import { fieldError, readInput, textIn } from '../input.ts';
import { type Field, show, type View } from './view.ts';
import type { Visit } from './visit.ts';

/** What to say for the code of an error, or the token of a fault. */
const REFUSALS = new Map<string, WordKey>([
  ['login-failed', 'loginFailed'],
  ['too-many-requests', 'tooMany'],
  ['not-offered', 'closed'],
  ['must_not_be_empty', 'required'],
  ['must_match_configured_regex', 'badAddress'],
  ['must_be_longer_than', 'tooShort'],
  ['already_taken', 'taken'],
  ['wrong_password', 'wrongPassword'],
]);

/** Shows a form, or takes its post. A refused post shows it again, with the reasons and what was typed. */
export async function runForm(
  visit: Visit,
  view: View,
  submit: (input: ValueMap) => Promise<Response>,
): Promise<Response> {
  const { request } = visit.exchange;
  if (request.method !== 'POST') return show(visit, view);
  const { input } = await readInput(request);
  try {
    return await submit(input);
  } catch (thrown) {
    return showRefusal(visit, view, input, thrown);
  }
}

/** A form again, with why its post was refused. Anything but a refusal is thrown on. */
export function showRefusal(visit: Visit, view: View, input: ValueMap, thrown: unknown): Response {
  if (!(thrown instanceof CorbelError) || thrown.status >= 500) throw thrown;
  if (thrown.location && thrown.faults.length === 0) throw thrown;
  const explain = (code: string, message: string): string => {
    const key = REFUSALS.get(code);
    return key ? visit.say(key) : message;
  };
  const faultAt = (name: string): Fault | undefined =>
    thrown.faults.find(({ property }) => property === name);
  const fields = (view.form?.fields ?? []).map((field): Field => {
    const fault = faultAt(field.name);
    const value = field.type === 'password' ? undefined : textIn(input, field.name);
    return { ...field, value, error: fault && explain(fault.token, fault.message) };
  });
  const error = fields.some((field) => field.error) ? undefined : explain(thrown.code, thrown.message);
  const form = view.form && { ...view.form, fields };
  return show(visit, { ...view, status: thrown.status, notice: undefined, error, form });
}

/** Throws unless a field was filled in. */
export function demandFilled(input: ValueMap, name: string): void {
  if (!textIn(input, name)) throw fieldError(name, 'must_not_be_empty', `the ${name} is missing`);
}

/** The field `eMail`. */
export function addressField(visit: Visit): Field {
  return { name: 'eMail', label: visit.say('eMail'), type: 'email', autocomplete: 'email', isRequired: true };
}

/** The field `password`, for choosing one. */
export function newPasswordField(visit: Visit, label: WordKey): Field {
  const minLength = visit.scope.engine.settings.accounts.minPasswordLength;
  const hint = visit.say('passwordHint', { count: minLength });
  return {
    name: 'password',
    label: visit.say(label),
    type: 'password',
    autocomplete: 'new-password',
    isRequired: true,
    minLength,
    hint,
  };
}

/** A field for the password that someone has. */
export function passwordField(visit: Visit, name: 'password' | 'currentPassword'): Field {
  return {
    name,
    label: visit.say(name),
    type: 'password',
    autocomplete: 'current-password',
    isRequired: true,
  };
}
